using Fractions;

namespace Survival.Functional.Oracle;

/// <summary>One group's part in an exact log-rank test.</summary>
/// <param name="Name">The group's name.</param>
/// <param name="Observed">Its number of events.</param>
/// <param name="Expected">The number expected if all groups had one hazard.</param>
/// <param name="Variance">The variance of the difference.</param>
public sealed record ExactGroupScore(string Name, Fraction Observed, Fraction Expected, Fraction Variance);

/// <summary>The log-rank test in fractions.</summary>
/// <param name="Statistic">The chi-square statistic; <c>null</c> if the data allow no comparison.</param>
/// <param name="DegreesOfFreedom">The rank of the covariance matrix.</param>
/// <param name="Groups">The groups, in the order in which they first occur.</param>
public sealed record ExactLogRank(Fraction? Statistic, int DegreesOfFreedom, ValueList<ExactGroupScore> Groups)
{
    /// <summary>The statistic and its degrees of freedom.</summary>
    public override string ToString() => Invariant($"χ² = {Statistic?.Text() ?? "undefined"} on {DegreesOfFreedom} df");
}

public static partial class Exact
{
    /// <summary>The log-rank test: (O − E)ᵀ V⁻ (O − E), with the hypergeometric mean and covariance summed over the times of death.</summary>
    /// <remarks>The hypergeometric distribution counts items, so fractional weights are refused.</remarks>
    public static ExactLogRank LogRank(IEnumerable<GroupedObservation> observations)
    {
        ArgumentNullException.ThrowIfNull(observations);
        var rows = observations.ToArray();
        var pooled = ExactSample.Of(rows.Select(row => row.Observation));
        var groups = rows.Where(row => ExactSample.IsEverAtRisk(row.Observation)).GroupBy(row => row.Group, Whole).ToArray();
        var samples = Array.ConvertAll(groups, ExactSample.Of);
        var deathTimes = pooled.Times.Where(time => pooled.Deaths(time).IsPositive).ToArray();

        Fraction Covariance(ExactSample first, ExactSample second, double time)
        {
            var (n, d) = (pooled.AtRisk(time), pooled.Deaths(time));
            return n == 1 ? 0 : d * (n - d) / (n - 1) * (first.AtRisk(time) / n) * ((first == second ? 1 : 0) - (second.AtRisk(time) / n));
        }

        var covariance = Array.ConvertAll(samples, first => Array.ConvertAll(samples, second => deathTimes.Total(time => Covariance(first, second, time))));
        ValueList<ExactGroupScore> scores = [.. samples.Select((sample, g) => new ExactGroupScore(
            groups[g].Key,
            deathTimes.Total(sample.Deaths),
            deathTimes.Total(time => pooled.Deaths(time) * sample.AtRisk(time) / pooled.AtRisk(time)),
            covariance[g][g]))];
        var (statistic, rank) = QuadraticForm([.. scores.Select(group => group.Observed - group.Expected)], covariance);
        return new(rank > 0 ? statistic : null, rank, scores);
    }

    private static Observation Whole(GroupedObservation row) => double.IsInteger(row.Observation.Weight)
        ? row.Observation
        : throw Require.Refusal($"Group {row.Group}: the exact log-rank test needs whole weights, which {row.Observation} does not have.");

    // Gaussian elimination. In a covariance matrix a zero pivot has a zero row, which adds nothing to the form or the rank.
    private static (Fraction Value, int Rank) QuadraticForm(Fraction[] u, Fraction[][] v)
    {
        var (value, rank) = (Fraction.Zero, 0);
        foreach (var pivot in Enumerable.Range(0, u.Length).Where(pivot => !v[pivot][pivot].IsZero))
        {
            (value, rank) = (value + (u[pivot] * u[pivot] / v[pivot][pivot]), rank + 1);
            for (var row = pivot + 1; row < u.Length; row++)
            {
                var multiple = v[row][pivot] / v[pivot][pivot];
                u[row] -= multiple * u[pivot];
                v[row] = [.. v[row].Zip(v[pivot], (entry, above) => entry - (multiple * above))];
            }
        }

        return (value, rank);
    }
}
