using static Survival.Functional.Oracle.Conventions;

namespace Survival.Functional.Oracle;

/// <summary>The answers for one group's row of a summary.</summary>
internal sealed class SummaryKey(RiskTable table, Func<int, ConventionSet, double> tauOf, ProvedLimits limits) : AnswerKey
{
    public const string ToLongest = "restricted mean to the last time of any group";

    private const string Lowest = "median at the start of a flat stretch";
    private const string Highest = "median at the end of a flat stretch";
    private const string ToLastTime = "median midway to the last time when the curve ends at one half";
    private const string ByEvents = "variance of the mean times D/(D − 1)";
    private const string PlainReversal = "events at risk of a tied censoring";
    private const string ObservedTimes = "median of the observed times for follow-up";
    private const string LogRate = "limits of the rate on the log scale";

    private readonly Dictionary<string, ProvedCurve> curves = [];
    private (double Limit, ProvedCurve Curve, (Real Mean, Real Variance) Found)? lastMean;

    public static ValueList<string> Columns { get; } =
    [
        "n", "events", "median", "median_lower", "median_upper", "rmst", "rmst_std_err", "rmst_lower", "rmst_upper", "survival_at_tau",
        "median_follow_up", "time_at_risk", "event_rate", "event_rate_lower", "event_rate_upper", "records", "most_at_risk", "first_at_risk",
    ];

    public override IEnumerable<string> KnownConventions =>
    [
        Lowest, Highest, ToLastTime, CensoringsFirst, EntrantsFirst, Carried, ByEvents, VarianceForError, PlainReversal, ObservedTimes,
        LogRate, ToLongest, .. Scales,
    ];

    public override IEnumerable<string[]> UsualPairs => [[PlainReversal, ToLastTime], [ToLongest, Carried]];

    public override IEnumerable<Place> Required => [default];

    public static Form Form(Question question)
    {
        var given = question.Settings.Time;
        var taus = question.Has("tau") ? question.Times("tau") : null;
        var lastTimes = new Dictionary<string, List<double>>();

        // A limit that was asked for is checked like any cell. Otherwise the table's own is taken as the question.
        return new(given is null ? ["group", "tau"] : ["group"], given is null ? Columns : [.. Columns, "tau"], (rows, isSmall, _) =>
        {
            var table = new RiskTable(rows, isSmall);
            var ends = lastTimes[rows[0].Case ?? ""] = lastTimes.GetValueOrDefault(rows[0].Case ?? "") ?? [];
            ends.Add(table.Times[^1]);
            double Tau(int row, ConventionSet conventions) =>
                given ?? (taus is not null ? table.Recognise(taus[row]) : conventions.Has(ToLongest) ? ends.Max() : ends.Min());
            return new SummaryKey(table, Tau, question.Limits);
        });
    }

    public override Place PlaceOf(int row) => default;

    public override Figures At(int row, ConventionSet conventions)
    {
        var rule = conventions.Among(CensoringsFirst, EntrantsFirst);
        var curve = Curve(rule, ContestOf(rule));
        var tau = tauOf(row, conventions);
        Real Events(double upTo) => Real.Sum(Enumerable.Range(0, table.RowUpTo(upTo) + 1), table.Deaths);
        return column => column switch
        {
            "n" => Real.Sum(table.Rows, item => table.Number(item.Observation.Weight)),
            "events" => Events(double.MaxValue),
            "records" => table.Rows.Length,
            "most_at_risk" => Enumerable.Range(0, table.Count).Select(table.AtRisk).MaxBy(count => count.Nearest),
            "first_at_risk" => table.AtRisk(table.RowUpTo(table.Rows.Min(item => item.Observation.Time))),
            "median" => Median(curve, conventions),
            "median_lower" => FirstAtOrBelowHalf(curve, 0, -1, conventions),
            "median_upper" => curve.MedianRow() is { } crossing ? FirstAtOrBelowHalf(curve, crossing.Row, 1, conventions) : default,
            "median_follow_up" => Median(FollowUp(conventions), conventions),
            "tau" => table.Number(tau),
            "time_at_risk" => TimeAtRisk(),
            "event_rate" or "event_rate_lower" or "event_rate_upper" => Rate(Events(double.MaxValue), column, conventions),
            _ when !curve.IsDefinedAt(tau) && !conventions.Has(Carried) => default,
            "survival_at_tau" => curve.Survival(table.RowUpTo(tau)),
            "rmst" => Mean(curve, tau).Mean,
            _ when conventions.Has(ByEvents) && (Events(tau) - 1).Sign != 1 => default,
            _ when Mean(curve, tau).Variance * (conventions.Has(ByEvents) ? Events(tau) / (Events(tau) - 1) : 1) is var variance =>
                column == "rmst_std_err" ? Error(1, variance, conventions) : limits.Plain(Mean(curve, tau).Mean, variance.Sqrt(), Side(column)),
            _ => default,
        };
    }

    private ProvedCurve Curve(string name, Contest contest) => curves.TryGetValue(name, out var known) ? known : curves[name] = new(table, contest);

    private (Real Mean, Real Variance) Mean(ProvedCurve curve, double tau) =>
        (lastMean = lastMean is { } known && known.Limit == tau && known.Curve == curve ? known : (tau, curve, curve.RestrictedMean(tau))).Value.Found;

    private ProvedCurve FollowUp(ConventionSet conventions) => conventions.Among(PlainReversal, ObservedTimes) switch
    {
        PlainReversal => Curve(PlainReversal, (counts, row) => (counts.Losses(row), counts.Staying(row) + counts.Deaths(row))),
        ObservedTimes => Curve(ObservedTimes, (counts, row) => (counts.Losses(row) + counts.Deaths(row), counts.Staying(row))),
        _ => Curve("censorings", (counts, row) => (counts.Losses(row), counts.Staying(row))),
    };

    private Real TimeAtRisk() => Real.Sum(table.Rows, item => table.Number(item.Observation.Weight) * (table.Number(item.Observation.Time) - table.Number(item.Observation.Entry)));

    private Answer Median(ProvedCurve curve, ConventionSet conventions)
    {
        if (curve.MedianRow() is not var (row, isFlat))
        {
            return default;
        }

        var next = isFlat ? curve.DeathRows(row + 1).Select(later => (double?)table.Times[later]).FirstOrDefault() : table.Times[row];
        var (start, end) = (table.Number(table.Times[row]), table.Number(next ?? table.Times[conventions.Has(ToLastTime) ? ^1 : row]));
        return conventions.Has(Lowest) ? start : !conventions.Has(Highest) ? (start + end) / 2 : next is null ? default(Answer) : end;
    }

    // Brookmeyer and Crowley: the first event time at which a pointwise limit is one half or less.
    private Answer FirstAtOrBelowHalf(ProvedCurve curve, int from, int side, ConventionSet conventions)
    {
        foreach (var row in curve.DeathRows(from).TakeWhile(row => !curve.Survival(row).IsZero))
        {
            var limit = limits.OfProbability(curve.Survival(row), curve.Variance(row).Sqrt(), side, ScaleOf(conventions, limits));
            if (((2 * limit) - 1).Sign is not 1 and var found)
            {
                return found is null ? Real.Unknown : table.Number(table.Times[row]);
            }
        }

        return default;
    }

    private Answer Rate(Real events, string column, ConventionSet conventions)
    {
        var time = TimeAtRisk();
        return time.IsZero ? default(Answer)
            : column == "event_rate" ? events / time
            : !conventions.Has(LogRate) ? PoissonRate.Limit(events, time, Side(column), limits)
            : events.IsZero ? events
            : events / time * limits.Plain(0, 1 / events.Sqrt(), Side(column)).Exp();
    }
}
