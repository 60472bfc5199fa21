namespace Survival.Functional;

/// <summary>A difference or a ratio, with the Wald test that it is 0 or 1.</summary>
/// <param name="Estimate">The value and its limits: plain for a difference, on the log scale for a ratio.</param>
/// <param name="Statistic">The chi-square statistic, on one degree of freedom; <c>null</c> if the standard error is 0.</param>
/// <param name="PValue">The two-sided p-value; <c>null</c> where the statistic is.</param>
public sealed record Contrast(Estimate Estimate, double? Statistic, double? PValue)
{
    /// <summary>The estimate and the p-value, rounded for people.</summary>
    public override string ToString() => $"{Estimate}, {Rounded.PValue(PValue)}";
}

/// <summary>One group against the reference group.</summary>
/// <param name="Name">The group's name.</param>
/// <param name="Estimate">The group's own restricted mean or survival.</param>
/// <param name="Difference">The group's value less the reference's.</param>
/// <param name="Ratio">The group's value over the reference's; <c>null</c> if either is 0.</param>
public sealed record GroupContrast(string Name, Estimate Estimate, Contrast Difference, Contrast? Ratio)
{
    /// <summary>The name and the difference, rounded for people.</summary>
    public override string ToString() => $"{Name}: difference {Difference}";
}

/// <summary>Each group's restricted mean, or survival at a time, against a reference group's. Immutable and equal by value.</summary>
public sealed partial record GroupContrasts : SurvivalResult
{
    private const double Cancellation = 1e-13;

    private readonly (string InTables, string InHeadline) measure;

    internal GroupContrasts(
        Grouped<SurvivalCurve> curves,
        string reference,
        double time,
        (string, string) measure,
        Func<SurvivalCurve, (Estimate Estimate, Dictionary<string, double> ByCluster)> estimateOf,
        double largest = double.MaxValue)
    {
        ArgumentNullException.ThrowIfNull(reference);
        (this.measure, Time, Confidence) = (measure, time, curves[reference].Confidence);
        var (baseline, shared) = estimateOf(curves[reference]);
        Reference = new(reference, baseline);
        Groups =
        [
            .. from other in curves.Groups
               where other.Name != reference
               let own = estimateOf(other.Value)
               select Against(other.Name, own.Estimate, own.ByCluster.Sum(cluster => cluster.Value * shared.GetValueOrDefault(cluster.Key)), largest),
        ];
        ValueList<string> certain = [.. Groups.Select(group => new Group<Estimate>(group.Name, group.Estimate)).Prepend(Reference)
            .Where(group => group.Value.StandardError == 0).Select(group => group.Name)];
        Notices = certain.Count == 0 ? curves.Notices :
        [
            .. curves.Notices,
            new("no-variance", Invariant($"By {time} the groups {certain} have a standard error of 0, as when none or all have had the event; limits are too narrow or tests undefined.")),
        ];
    }

    /// <summary>The limit of the restricted means, or the time of the survival.</summary>
    public double Time { get; }

    /// <summary>The level of the limits.</summary>
    public Confidence Confidence { get; }

    /// <summary>The reference group and its own estimate.</summary>
    public Group<Estimate> Reference { get; }

    /// <summary>The other groups, in the order of their names. The p-values are not corrected for their number.</summary>
    public ValueList<GroupContrast> Groups { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline =>
        $"{measure.InHeadline} {Rounded.Text(Time)} against group {TextRenderer.Printable(Reference.Name)}, which has {Reference.Value}; {Confidence.Percent} limits";

    /// <summary>Two rows for each group: its difference and its ratio.</summary>
    public override Table ToTable() => Table.Of(
        Groups.SelectMany(group => new (string Kind, GroupContrast Group, Contrast? Of)[] { ("difference", group, group.Difference), ("ratio", group, group.Ratio) }).ToArray(),
        ["test", "statistic", "df", "p_value", "group", "reference", "time", "estimate", "std_err", "lower", "upper", "group_value", "reference_value"],
        row =>
        [
            $"{measure.InTables}-{row.Kind}", row.Of?.Statistic, row.Of?.Statistic is null ? 0 : 1, row.Of?.PValue, row.Group.Name, Reference.Name, Time,
            row.Of?.Estimate.Value, row.Of?.Estimate.StandardError, row.Of?.Estimate.Lower, row.Of?.Estimate.Upper, row.Group.Estimate.Value, Reference.Value.Value,
        ]);

    private static double? Combined(double? first, double? second, double covariance) => first is not { } a || second is not { } b ? null
        : covariance == 0 ? double.Hypot(a, b)
        : (a * a) + (b * b) - (2 * covariance) is var variance && variance > Cancellation * covariance ? Math.Sqrt(variance) : 0;

    private static Contrast Tested(Estimate estimate, ChiSquare test) => new(estimate, test.Statistic, test.PValue);

    private GroupContrast Against(string name, Estimate own, double covariance, double largest)
    {
        var other = Reference.Value;
        var difference = Limits.Normal(own.Value - other.Value, Combined(own.StandardError, other.StandardError, covariance), Confidence);
        var (ratio, logError) = (own.Value / other.Value, Combined(own.StandardError / own.Value, other.StandardError / other.Value, covariance / own.Value / other.Value));
        return new(
            name,
            own,
            Tested(
                difference with { Lower = difference.Lower < -largest ? -largest : difference.Lower, Upper = difference.Upper > largest ? largest : difference.Upper },
                ChiSquare.Wald(difference.Value, difference.StandardError)),
            ratio is > 0 and <= double.MaxValue ? Tested(Limits.Positive(ratio, ratio * logError, Confidence), ChiSquare.Wald(Math.Log(ratio), logError)) : null);
    }
}
