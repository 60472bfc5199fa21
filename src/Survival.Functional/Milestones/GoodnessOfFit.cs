using MathNet.Numerics;

namespace Survival.Functional;

/// <summary>Pearson's test of a fitted normal distribution. Neighbouring ages are pooled until each count has a variance of at least 1.</summary>
/// <param name="Statistic">Σ (observed − expected)²/variance over the pooled groups.</param>
/// <param name="DegreesOfFreedom">The number of pooled groups less that of the parameters.</param>
/// <param name="PValue">The upper tail of χ².</param>
public sealed record GoodnessOfFit(double Statistic, int DegreesOfFreedom, double PValue)
{
    private const double FewPerCell = 5;
    private const double GroupsOfIndividuals = 10;

    /// <summary>The statistic, its degrees of freedom and the p-value, rounded for people.</summary>
    public override string ToString() => Invariant($"χ² = {Rounded.Text(Statistic)} on {DegreesOfFreedom} df, {Rounded.PValue(PValue)}");

    /// <summary>The test, or <c>null</c> if pooling leaves no degree of freedom.</summary>
    internal static GoodnessOfFit? Of(BinomialCell[] cells, int parameters = 2)
    {
        // Exact ages give cells of one or two people. A few large groups then have more power than many small ones.
        var isThin = cells.Sum(cell => cell.Trials) < FewPerCell * cells.Count(cell => cell.Trials > 0)
            || cells.Count(cell => cell.Trials == 1) > cells.Length / 2;
        var enough = Math.Max(1, isThin ? cells.Sum(cell => cell.Variance) / GroupsOfIndividuals : 0);

        var groups = new List<(double Excess, double Variance)>();
        var (excess, variance) = (0.0, 0.0);
        foreach (var cell in cells)
        {
            (excess, variance) = (excess + cell.Excess, variance + cell.Variance);
            if (variance >= enough)
            {
                groups.Add((excess, variance));
                (excess, variance) = (0, 0);
            }
        }

        if (groups.Count <= parameters)
        {
            return null;
        }

        groups[^1] = (groups[^1].Excess + excess, groups[^1].Variance + variance);
        var (statistic, freedom) = (groups.Sum(group => group.Excess * group.Excess / group.Variance), groups.Count - parameters);
        return new(statistic, freedom, SpecialFunctions.GammaUpperRegularized(freedom / 2.0, statistic / 2));
    }
}

/// <summary>A count with the probability that a model gives it.</summary>
internal readonly record struct BinomialCell(double Trials, double Successes, double Probability)
{
    public double Excess => Successes - (Trials * Probability);

    public double Variance => Trials * Probability * (1 - Probability);
}
