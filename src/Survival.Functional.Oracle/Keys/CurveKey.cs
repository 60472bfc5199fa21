using static Survival.Functional.Oracle.Conventions;

namespace Survival.Functional.Oracle;

/// <summary>The answers for one group's product-limit curve, at any time.</summary>
internal sealed class CurveKey(RiskTable table, Func<RiskTable, int, double> timeOf, int[] claimed, Question question) : AnswerKey
{
    public const string SinceRowBefore = "counts since the row before";
    public const string ErrorOfLog = "standard error of ln S";
    public const string ObservedOnly = "rows only at the data's times";

    private const string ZeroPast = "zero past the data";
    private const string ErrorOfHazard = "standard error of the cumulative hazard";
    private const string MinusLog = "hazard as -ln S";
    private const string GreenwoodForHazard = "Greenwood's variance for the hazard";

    private readonly Dictionary<string, ProvedCurve> curves = [];
    private double[]? listed;

    public static ValueList<string> Columns { get; } = ["at_risk", "events", "censored", "survival", "std_err", "lower", "upper", "cum_hazard", "cum_hazard_std_err"];

    public override IEnumerable<string> KnownConventions =>
        [LeftContinuous, CensoringsFirst, EntrantsFirst, Carried, ZeroPast, SinceRowBefore, ErrorOfLog, ErrorOfHazard, VarianceForError, MinusLog, GreenwoodForHazard, .. Scales];

    public override IEnumerable<Place> Required =>
        (question.Settings.Times?.Select(table.Recognise) ?? Curve(ConventionSet.Ours).DeathRows().Select(row => table.Times[row]))
        .Select(time => new Place(time));

    public static Form Form(Question question)
    {
        var times = question.TimesInData();
        return new(["time"], Columns, (rows, isSmall, claimed) => new CurveKey(new(rows, isSmall), times, claimed, question)) { Relative = 1e-14 };
    }

    public override Place PlaceOf(int row) => new(timeOf(table, row));

    public override bool IsObserved(double time) => Array.BinarySearch(table.Times, time) >= 0;

    public override Figures? At(int row, ConventionSet conventions)
    {
        var (time, curve) = (timeOf(table, row), Curve(conventions));
        if (conventions.Has(ObservedOnly) && question.Settings.Times is null && time != 0 && !IsObserved(time))
        {
            return null;
        }

        var (counts, last) = (table.At(time), table.RowUpTo(time));
        var isPast = time > table.Times[^1] && !conventions.Has(Carried);
        last -= conventions.Has(LeftContinuous) && IsObserved(time) ? 1 : 0;
        var (survival, isKnown) = isPast && conventions.Has(ZeroPast) ? (0, true) : (curve.Survival(last), !isPast || curve.Survival(last).IsZero);
        Real Variance() => survival.IsZero ? 0 : curve.Variance(last);
        Answer LogError() => survival.IsZero ? default : Answer.Root(curve.Greenwood(last));
        return column => column switch
        {
            "at_risk" => counts.Survivors + counts.Deaths + (
                conventions.Has(EntrantsFirst) ? counts.Entries
                : conventions.Has(CensoringsFirst) && !counts.Deaths.IsZero ? -counts.Losses : 0),
            "events" => conventions.Has(SinceRowBefore) || question.Settings.Times is not null ? Since(time, table.Deaths) : counts.Deaths,
            "censored" => conventions.Has(SinceRowBefore) || question.Settings.Times is not null ? Since(time, table.Losses) : counts.Losses,
            _ when !isKnown => default,
            "survival" => survival,
            "std_err" => conventions.Has(ErrorOfLog) ? LogError()
                : conventions.Has(ErrorOfHazard) ? Answer.Root(curve.HazardVariance(last)) with { MayBeEmpty = survival.IsZero }
                : Error(survival, Variance(), conventions),
            "lower" or "upper" => Limit(survival, Variance(), column, conventions, question.Limits),
            _ when isPast => default,
            "cum_hazard" => !conventions.Has(MinusLog) ? curve.Hazard(last) : survival.IsZero ? default(Answer) : -survival.Log(),
            _ => conventions.Has(GreenwoodForHazard) ? LogError() : Error(1, curve.HazardVariance(last), conventions),
        };
    }

    private ProvedCurve Curve(ConventionSet conventions) =>
        conventions.Among(CensoringsFirst, EntrantsFirst) is var rule && curves.TryGetValue(rule, out var known)
        ? known
        : curves[rule] = new(table, ContestOf(rule));

    private Real Since(double time, Func<int, Real> count)
    {
        listed ??= [.. claimed.Select(row => timeOf(table, row)).Distinct().Order()];
        var first = Array.BinarySearch(listed, time) is > 0 and var place ? table.RowUpTo(listed[place - 1]) + 1 : 0;
        return Real.Sum(Enumerable.Range(first, table.RowUpTo(time) + 1 - first), count);
    }
}
