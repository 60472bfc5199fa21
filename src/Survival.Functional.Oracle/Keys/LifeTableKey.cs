using static Survival.Functional.Oracle.Conventions;

namespace Survival.Functional.Oracle;

/// <summary>The answers for one group's life table. A row is known by its start, or else by its end.</summary>
internal sealed class LifeTableKey : AnswerKey
{
    private const string AtStart = "survival at the start of the interval";
    private const string OtherSide = "intervals closed on the other side";
    private const string OtherVariance = "the other of Greenwood's and Breslow and Crowley's variances";

    private static readonly Dictionary<string, IntervalRule> Rules = new[]
    {
        IntervalRule.Actuarial, IntervalRule.DeathsFirst, IntervalRule.LossesFirst, IntervalRule.JointRisk, IntervalRule.AdjustedProductLimit,
    }.ToDictionary(rule => $"the {rule.Name} rule");

    private static readonly string[] Diagnostics = ["sampling_variance", "range", "grouping_variance", "range_ratio", "variance_ratio"];

    private readonly Question question;
    private readonly Func<bool, ProvedInterval[]> intervalsOf;
    private readonly Dictionary<string, ProvedLifeTable> tables = [];
    private readonly double[] claimed;
    private readonly double[] known;

    private LifeTableKey(Question question, Func<bool, ProvedInterval[]> intervalsOf)
    {
        (this.question, this.intervalsOf) = (question, intervalsOf);
        claimed = question.Has("start") || !question.Has("end") ? question.Times("start") : Array.ConvertAll(question.Claimed.Numbers("end")!, end => Limits.Finite(end) ?? double.MaxValue);
        known = Array.ConvertAll(Table(ConventionSet.Ours).Intervals, at => question.Has("start") ? at.Start : at.End ?? double.MaxValue);
    }

    public static ValueList<string> Columns { get; } =
    [
        "end", "at_risk", "events", "censored", "survival", "std_err", "lower", "upper", "hazard", "hazard_std_err", "density", "density_std_err",
        "median_residual", "median_residual_std_err", "effective_at_risk", "conditional_survival", "lower_bound", "upper_bound", "entered",
        .. Diagnostics, "person_time", "rate", "rate_lower", "rate_upper",
    ];

    public override IEnumerable<string> KnownConventions => [AtStart, OtherSide, OtherVariance, .. Rules.Keys, VarianceForError, .. Scales];

    public override IEnumerable<Place> Required => Table(ConventionSet.Ours).Intervals
        .Where(at => at is { End: not null, Deaths.IsZero: false })
        .Select(at => new Place(at.Start));

    public static Form Form(Question question) => new(["start"], Columns, (rows, isSmall, _) =>
    {
        var breaks = question.Settings.Breaks ?? throw new InvalidInputException("The table cannot be compared: a life table of rows needs its breaks.");
        var other = breaks.WithClosure(breaks.Closure == IntervalClosure.Left ? IntervalClosure.Right : IntervalClosure.Left);
        return new LifeTableKey(question, isOtherSide => ProvedInterval.Of(rows, isSmall, isOtherSide ? other : breaks));
    });

    public static AnswerKey Of(Question question, IntervalCounts[] counts) =>
        counts.Select((row, index) => row.Fault(index > 0 ? counts[index - 1] : null)).Index().FirstOrDefault(row => row.Item is not null) is (var place, { } fault)
            ? throw Require.Refusal($"Row {place + 1}: {fault}.")
            : new LifeTableKey(question, _ => Array.ConvertAll(counts, ProvedInterval.Of));

    public override Place PlaceOf(int row) => new(IndexOf(row) is { } index ? Table(ConventionSet.Ours).Intervals[index].Start : claimed[row]);

    public override Figures? At(int row, ConventionSet conventions)
    {
        var table = Table(conventions);
        if (IndexOf(row) is not { } index || index >= table.Intervals.Length)
        {
            return null;
        }

        var (at, shown) = (table.Intervals[index], conventions.Has(AtStart) ? index - 1 : index);
        Answer Of((Real Value, Real Variance)? estimate, string column) => estimate is not var (value, variance) ? default
            : column.EndsWith("std_err", StringComparison.Ordinal) ? Error(variance, variance, conventions) : value;
        return column => column switch
        {
            "end" => at.End is { } end ? Real.Of(end, isSmallSample: true) : default(Answer),
            "at_risk" => at.AtRisk,
            "events" => at.Deaths,
            "censored" => at.Losses,
            "entered" => new(at.Entries) { MayBeEmpty = at.Entries.IsZero },
            "survival" or "std_err" or "lower" or "upper" => shown >= table.Count ? default
                : column == "survival" ? table.Survival(shown)
                : column == "std_err" ? Error(table.Survival(shown), table.Variance(shown), conventions)
                : Limit(table.Survival(shown), table.Variance(shown), column, conventions, question.Limits),
            "person_time" or "rate" or "rate_lower" or "rate_upper" => Rate(at, column),
            _ when Diagnostics.Contains(column) => Grouping(at, column),
            _ when index >= table.Count => default,
            "effective_at_risk" => table.Factor(index).Effective,
            "lower_bound" => table.Bounds(index).Least,
            "upper_bound" => table.Bounds(index).Most,
            _ when at.Present.IsZero => default,
            "conditional_survival" => table.Factor(index).P,
            "hazard" or "hazard_std_err" => Of(table.Hazard(index), column),
            "density" or "density_std_err" => Of(table.Density(index), column),
            _ => Of(table.MedianResidualLife(index), column),
        };
    }

    // Kaplan and Meier's equations 4e to 4i, with M = 2n − δ − λ.
    private static Answer Grouping(ProvedInterval at, string column)
    {
        if (at.AtRisk.IsZero || at.End is null || !at.Entries.IsZero)
        {
            return default;
        }

        var square = (at.AtRisk + at.Remaining).Squared();
        var exits = at.Deaths + at.Losses + 1;
        return column switch
        {
            "sampling_variance" => 4 * at.Deaths / square,
            "range" => 4 * at.Deaths * at.Losses / square,
            "grouping_variance" => 4 * at.Deaths * at.Losses * exits / (3 * square.Squared()),
            "range_ratio" => at.Deaths * at.Losses.Squared() / square,
            _ => at.Losses * exits / (3 * square),
        };
    }

    private Answer Rate(ProvedInterval at, string column)
    {
        if (at is not { DeathAges: { } deaths, LossAges: { } losses, EntryAges: { } entries })
        {
            return default;
        }

        var time = at.Width * (at.Remaining + deaths + losses - entries);
        return column == "person_time" ? time
            : time.IsZero ? default(Answer)
            : column == "rate" ? at.Deaths / time
            : PoissonRate.Limit(at.Deaths, time, Side(column), question.Limits);
    }

    // A break may be printed with 15 digits.
    private int? IndexOf(int row) =>
        Search.First(known.Length, index => known[index] >= claimed[row] * (1 - 1e-14)) is var found && found < known.Length && known[found] * (1 - 1e-14) <= claimed[row] ? found : null;

    private ProvedLifeTable Table(ConventionSet conventions)
    {
        var (rule, name) = (question.Settings.Rule, conventions.Among([OtherSide, OtherVariance, .. Rules.Keys]));
        var other = rule.Variance == LifeTableVariance.Greenwood && rule.Share is not null ? LifeTableVariance.BreslowCrowley : LifeTableVariance.Greenwood;
        return tables.TryGetValue(name, out var table) ? table : tables[name] = new(
            name is None or OtherSide ? intervalsOf(name == OtherSide) : Table(ConventionSet.Ours).Intervals,
            name == OtherVariance ? rule.WithVariance(other) : Rules.GetValueOrDefault(name, rule));
    }
}
