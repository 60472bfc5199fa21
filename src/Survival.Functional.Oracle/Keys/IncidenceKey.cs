using static Survival.Functional.Oracle.Conventions;

namespace Survival.Functional.Oracle;

/// <summary>The answers for one group's incidences, of any cause at any time. A cause that does not occur has the incidence 0.</summary>
internal sealed class IncidenceKey(RiskTable table, Func<RiskTable, int, double> timeOf, string[] causes, Question question) : AnswerKey
{
    private const string OneMinusKaplanMeier = "one minus Kaplan–Meier";
    private const string Aalen = "Aalen's variance";
    private const string Jackknife = "jackknife variance";

    private readonly ProvedCurve curve = new(table, ProvedCurve.Usual);
    private readonly Dictionary<string, ProvedIncidence> incidences = [];

    public static ValueList<string> Columns { get; } = ["incidence", "std_err", "lower", "upper", "at_risk", "events", "censored"];

    public override IEnumerable<string> KnownConventions => [OneMinusKaplanMeier, LeftContinuous, Carried, Aalen, Jackknife, VarianceForError, .. Scales];

    public override IEnumerable<Place> Required => table.Causes.SelectMany(cause => (question.Settings.Times?.Select(table.Recognise) ?? Of(cause).EventTimes).Select(time => new Place(time, cause)));

    public static Form Form(Question question)
    {
        var (times, causes) = (question.TimesInData(), question.Labels("cause"));
        return new(["time", "cause"], Columns, (rows, isSmall, _) => new IncidenceKey(new(WithCauses(rows), isSmall), times, causes, question));
    }

    public static SampleRow[] WithCauses(SampleRow[] rows) => Array.FindIndex(rows, row => row is { Cause: null, Observation.IsEvent: true }) is >= 0 and var index
        ? throw Require.Refusal($"The event {rows[index]} has no cause.")
        : rows;

    public override Place PlaceOf(int row) => new(timeOf(table, row), causes[row]);

    public override bool IsObserved(double time) => Array.BinarySearch(table.Times, time) >= 0;

    public override Figures At(int row, ConventionSet conventions)
    {
        var (time, own) = (timeOf(table, row), Of(causes[row]));
        var (counts, now) = (table.At(time), table.RowUpTo(time));
        var last = now - (conventions.Has(LeftContinuous) && IsObserved(time) ? 1 : 0);
        var (value, variance) = conventions.Among(OneMinusKaplanMeier, Aalen, Jackknife) switch
        {
            OneMinusKaplanMeier => (1 - own.CauseSpecific.Survival(last), own.CauseSpecific.Variance(last)),
            Aalen => (own.After(last).Value, own.AalenVariance(last)),
            Jackknife => (own.After(last).Value, own.JackknifeVariance(last)),
            _ => own.After(last),
        };
        return column => column switch
        {
            "at_risk" => counts.Survivors + counts.Deaths,
            "events" => IsObserved(time) ? own.DeathsIn(now) : 0,
            "censored" => counts.Losses,
            _ when !curve.IsDefinedAt(time) && !conventions.Has(Carried) => default,
            "incidence" => value,
            "std_err" => Error(1 - value, variance, conventions),
            _ => Limit(value, variance, column, conventions, question.Limits),
        };
    }

    private ProvedIncidence Of(string cause) => incidences.TryGetValue(cause, out var known) ? known : incidences[cause] = new(curve, cause);
}
