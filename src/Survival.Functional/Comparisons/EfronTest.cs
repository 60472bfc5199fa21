namespace Survival.Functional;

/// <summary>Efron's Wilcoxon statistic for two censored samples (Breslow and Crowley, equation 8.5). Equal by value.</summary>
/// <remarks>Unlike Gehan's statistic, what it estimates does not depend on how the samples are censored.</remarks>
public sealed partial record EfronTest : SurvivalResult
{
    // A standard error that should be 0 may be left with the rounding of the curves' products.
    private const double Rounding = 1e-14;

    internal EfronTest(Grouped<SurvivalCurve> curves, double limit)
    {
        var (first, second) = (curves.Groups[0].Value, curves.Groups[1].Value);
        Limit = limit;
        if (first.EventTable.Members?.Select(item => item.Cluster).Intersect((second.EventTable.Members ?? []).Select(item => item.Cluster)).FirstOrDefault() is { } shared)
        {
            throw Require.Refusal($"The cluster {shared} is in both groups, but Efron's variance is that of independent samples; use the log-rank test or a contrast.");
        }

        // Each statistic is linear in one curve when the other is held fixed, and the samples are independent.
        var failedByLimit = Failed(second, limit);
        W = Combine(second.Integral(time => Failed(first, time), limit, 0), first.Integral(time => failedByLimit - FailedBefore(second, time), limit, 0), first.Confidence);
        Probability = Combine(Outlives(second, first, limit), Outlives(first, second, limit), first.Confidence);

        var wald = ChiSquare.Wald(Probability.Value - 0.5, Probability.StandardError > Rounding ? Probability.StandardError : 0);
        (Statistic, PValue) = (wald.Statistic, wald.PValue);
        Notices = Statistic is null
            ? [.. curves.Notices, new("no-variance", "The samples have no events in the range or do not overlap, so the test has no variance to judge by.")]
            : curves.Notices;
    }

    /// <summary>The end of the range compared.</summary>
    public double Limit { get; }

    /// <summary>∫ F dG up to the limit: the chance that an item of the second sample has its event by then, and one of the first no later.</summary>
    public Estimate W { get; }

    /// <summary>The chance that an item of the second sample outlives one of the first. Ties, and pairs that both outlive the limit, count one half.</summary>
    public Estimate Probability { get; }

    /// <summary>Wald's χ² for <see cref="Probability"/> being one half; <c>null</c> if its variance is 0.</summary>
    public double? Statistic { get; }

    /// <summary>Always 1.</summary>
    public int DegreesOfFreedom { get; } = 1;

    /// <summary>The two-sided p-value; <c>null</c> where the statistic is.</summary>
    public double? PValue { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline =>
        $"Efron's test up to {Rounded.Text(Limit)}: the second outlives the first with probability {Probability}, {Rounded.PValue(PValue)}";

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(
        [this],
        ["test", "statistic", "df", "p_value", "probability", "std_err", "lower", "upper", "w", "w_std_err", "tau"],
        _ => ["efron", Statistic, DegreesOfFreedom, PValue, Probability.Value, Probability.StandardError, Probability.Lower, Probability.Upper, W.Value, W.StandardError, Limit]);

    private static double Failed(SurvivalCurve curve, double time) => 1 - curve.SurvivalIn(curve.EventTable.LastRowUpTo(time));

    private static double FailedBefore(SurvivalCurve curve, double time) => 1 - curve.SurvivalIn(curve.EventTable.LastRowBefore(time));

    private static Estimate Outlives(SurvivalCurve curve, SurvivalCurve other, double limit) =>
        curve.Integral(time => (FailedBefore(other, time) + Failed(other, time)) / 2, limit, remainder: (Failed(other, limit) + 1) / 2);

    private static Estimate Combine(Estimate value, Estimate otherPart, Confidence confidence) => Limits.Survival(
        Math.Clamp(value.Value, 0, 1), Math.Sqrt(value.Variance + otherPart.Variance ?? double.NaN), new Confidence(confidence.Level, LimitScale.Plain));
}
