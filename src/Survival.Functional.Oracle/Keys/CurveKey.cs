using static Survival.Functional.Oracle.Conventions;

namespace Survival.Functional.Oracle;

/// <summary>The answers for one group's product-limit curve, at any time.</summary>
internal sealed class CurveKey(RiskTable table, double[] times, int[] claimed, Question question) : AnswerKey
{
    private const string ZeroPast = "zero past the data";
    private const string SinceRowBefore = "counts since the row before";
    private const string ErrorOfLog = "standard error of ln S";
    private const string ErrorOfHazard = "standard error of the cumulative hazard";
    private const string MinusLog = "hazard as -ln S";
    private const string GreenwoodForHazard = "Greenwood's variance for the hazard";

    private readonly Dictionary<string, ProvedCurve> curves = [];
    private double[]? listed;

    public static ValueList<string> Columns { get; } = ["at_risk", "events", "censored", "survival", "std_err", "lower", "upper", "cum_hazard", "cum_hazard_std_err"];

    public override IEnumerable<string> KnownConventions =>
        [LeftContinuous, CensoringsFirst, EntrantsFirst, Carried, ZeroPast, SinceRowBefore, ErrorOfLog, ErrorOfHazard, VarianceForError, MinusLog, GreenwoodForHazard, .. Scales];

    public override IEnumerable<Place> Required => (question.Settings.Times?.Select(table.Recognise) ?? Curve(None).DeathRows().Select(row => table.Times[row])).Select(time => new Place(time));

    public static Form Form(Question question)
    {
        var times = question.Times("time");
        return new(["time"], Columns, (rows, isSmall, claimed) => new CurveKey(new(rows, isSmall), times, claimed, question)) { Relative = 1e-14 };
    }

    public override Place PlaceOf(int row) => new(table.Recognise(times[row]));

    public override bool IsObserved(double time) => Array.BinarySearch(table.Times, time) >= 0;

    public override Figures At(int row, string convention)
    {
        var (time, curve) = (table.Recognise(times[row]), Curve(convention));
        var (counts, last) = (table.At(time), table.RowUpTo(time));
        var isPast = time > table.Times[^1] && convention != Carried;
        last -= convention == LeftContinuous && IsObserved(time) ? 1 : 0;
        var (survival, isKnown) = isPast && convention == ZeroPast ? (0, true) : (curve.Survival(last), !isPast || curve.Survival(last).IsZero);
        Real Variance() => survival.IsZero ? 0 : curve.Variance(last);
        Answer LogError() => survival.IsZero ? new(0) { MayBeEmpty = true } : Answer.Root(curve.Greenwood(last));
        return column => column switch
        {
            "at_risk" => counts.Survivors + counts.Deaths + (convention == EntrantsFirst ? counts.Entries : convention == CensoringsFirst && !counts.Deaths.IsZero ? -counts.Losses : 0),
            "events" => convention == SinceRowBefore || question.Settings.Times is not null ? Since(time, table.Deaths) : counts.Deaths,
            "censored" => convention == SinceRowBefore || question.Settings.Times is not null ? Since(time, table.Losses) : counts.Losses,
            _ when !isKnown => default,
            "survival" => survival,
            "std_err" => convention == ErrorOfLog ? LogError()
                : convention == ErrorOfHazard ? Answer.Root(curve.HazardVariance(last)) with { MayBeEmpty = survival.IsZero }
                : Error(survival, Variance(), convention),
            "lower" or "upper" => Limit(survival, Variance(), column, convention, question.Limits),
            _ when isPast => default,
            "cum_hazard" => convention != MinusLog ? curve.Hazard(last) : survival.IsZero ? default(Answer) : -survival.Log(),
            _ => convention == GreenwoodForHazard ? (survival.IsZero ? default : LogError()) : Error(1, curve.HazardVariance(last), convention),
        };
    }

    private ProvedCurve Curve(string convention) => (convention is CensoringsFirst or EntrantsFirst ? convention : None) is var rule && curves.TryGetValue(rule, out var known)
        ? known
        : curves[rule] = new(table, ContestOf(rule));

    private Real Since(double time, Func<int, Real> count)
    {
        listed ??= [.. claimed.Select(row => table.Recognise(times[row])).Distinct().Order()];
        var first = Array.BinarySearch(listed, time) is > 0 and var place ? table.RowUpTo(listed[place - 1]) + 1 : 0;
        return Real.Sum(Enumerable.Range(first, table.RowUpTo(time) + 1 - first), count);
    }
}
