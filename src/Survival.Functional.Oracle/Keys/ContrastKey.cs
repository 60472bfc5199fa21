using static Survival.Functional.Oracle.Conventions;

namespace Survival.Functional.Oracle;

/// <summary>The answers for the differences and ratios of restricted means, or of survival at a time.</summary>
internal sealed class ContrastKey : AnswerKey
{
    private const string Reversed = "reference and group exchanged";

    private readonly Question question;
    private readonly Func<int, (string Group, bool IsRatio)> rowOf;
    private readonly Dictionary<string, (Real Value, Real Variance)> estimates;
    private readonly string reference;
    private readonly Real time;

    private ContrastKey(Question question, Arms arms, int[] claimed)
    {
        var (groups, tests, settings) = (question.Labels("group"), question.Labels("test"), question.Settings);
        var curves = Array.ConvertAll(arms.Pooled, table => new ProvedCurve(table!, ProvedCurve.Usual));
        var shortest = curves.MinBy(curve => curve.Table.Times[^1])!.Table;
        var limit = settings.Time ?? (claimed.Length > 0 && question.Has("time") ? shortest.Recognise(question.Times("time")[claimed[0]]) : shortest.Times[^1]);
        (this.question, reference, time) = (question, settings.Reference ?? arms.Names[0], shortest.Number(limit));
        if (arms.Strata.Length > 1 || !arms.Names.Contains(reference) || !curves.All(curve => curve.IsDefinedAt(limit)))
        {
            throw Require.Refusal($"The table cannot be compared: a contrast needs no strata, the group {reference}, and every curve to reach {limit}.");
        }

        rowOf = row => (groups[row], tests[row].EndsWith("ratio", StringComparison.OrdinalIgnoreCase));
        estimates = arms.Names.Zip(curves).ToDictionary(group => group.First, group => settings.Comparison == ComparisonTable.RestrictedMean
            ? group.Second.RestrictedMean(limit)
            : (group.Second.Survival(group.Second.Table.RowUpTo(limit)), group.Second.Variance(group.Second.Table.RowUpTo(limit))));
    }

    public static ValueList<string> Columns { get; } = [.. GrayKey.Columns, "time", "estimate", "std_err", "lower", "upper", "group_value", "reference_value"];

    public override IEnumerable<string> KnownConventions => [Reversed, VarianceForError];

    public override IEnumerable<Place> Required => estimates.Keys.Where(name => name != reference).Select(name => new Place(null, name));

    public static Form Form(Question question) =>
        new(["group"], Columns, (rows, isSmall, claimed) => new ContrastKey(question, new(rows, isSmall, question.Settings), claimed))
        {
            IsByGroup = false,
            Labels = ["test", "reference"],
        };

    public override Place PlaceOf(int row) => new(null, rowOf(row).Group);

    public override string VariantOf(int row) => rowOf(row).IsRatio ? "ratio" : "difference";

    public override string? LabelInstead(int row, string column, string label)
    {
        var quantity = question.Settings.Comparison == ComparisonTable.RestrictedMean ? "rmst" : "survival";
        return column == "test" ? Unless(label, $"{quantity}-{VariantOf(row)}", VariantOf(row)) : label == reference ? null : reference;
    }

    public override Figures? At(int row, ConventionSet conventions)
    {
        var (group, isRatio) = rowOf(row);
        if (group == reference || !estimates.TryGetValue(group, out var own))
        {
            return null;
        }

        var (first, second) = conventions.Has(Reversed) ? (estimates[reference], own) : (own, estimates[reference]);
        var isDefined = !isRatio || !(first.Value.IsZero || second.Value.IsZero);

        // A ratio is tested, and has its limits, on the log scale.
        var (value, variance) = isRatio
            ? (first.Value / second.Value, (first.Variance / first.Value.Squared()) + (second.Variance / second.Value.Squared()))
            : (first.Value - second.Value, first.Variance + second.Variance);
        Real Bounded(Real limit) => question.Settings.Comparison == ComparisonTable.Survival ? Real.Max(-1, Real.Min(1, limit)) : limit;
        return column => column switch
        {
            "time" => time,
            "group_value" => own.Value,
            "reference_value" => estimates[reference].Value,
            "statistic" or "df" or "p_value" => Arms.Figure(!isDefined || variance.IsZero ? null : ((isRatio ? value.Log() : value).Squared() / variance, 1), column),
            _ when !isDefined => default,
            "estimate" => value,
            "std_err" => Error(1, isRatio ? value.Squared() * variance : variance, conventions),
            _ => isRatio ? value * question.Limits.Plain(0, variance.Sqrt(), Side(column)).Exp() : Bounded(question.Limits.Plain(value, variance.Sqrt(), Side(column))),
        };
    }
}
