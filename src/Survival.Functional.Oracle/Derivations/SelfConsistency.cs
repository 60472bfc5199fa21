using Fractions;

namespace Survival.Functional.Oracle;

/// <summary>Efron's equation S(t) = [ #{Yᵢ &gt; t} + Σ over censored Yᵢ ≤ t of S(t)/S(Yᵢ) ] / N, and its iteration. Late entry is refused.</summary>
public static class SelfConsistency
{
    private const string Name = "Self-consistency";
    private const double Tolerance = 1e-10;
    private const double LeastVisibleChange = 1e-16;

    /// <summary>Iterates at most 100,000 times, from the curve that takes every observed time for an event.</summary>
    public static IteratedCurve Fit(IEnumerable<Observation> observations) => Fit(observations, 100_000);

    /// <summary>Iterates at most the given number of times. The residual is the largest change in the last iteration.</summary>
    /// <remarks>
    /// An iteration may close as little as the share n/N of the remaining gap, where n items have the last time.
    /// So it has converged only when the change is under 1e-10 · n/N, and never if rounding could hide a change of that size.
    /// </remarks>
    public static IteratedCurve Fit(IEnumerable<Observation> observations, int iterationLimit)
    {
        Require.Positive(iterationLimit, "greatest number of iterations");
        var sample = ExactSample.Of(observations).WithoutLateEntry(Name);
        double[] Shares(Func<double, Fraction> count) => Array.ConvertAll(sample.Times, time => (count(time) / sample.Size).Nearest());

        var (later, lost) = (Shares(time => ObservedAfter(sample, time)), Shares(sample.Losses));
        var enough = Tolerance * Shares(sample.AtRisk)[^1];
        var (survival, iterations, change) = (later, 0, double.PositiveInfinity);
        while (change > enough && iterations < iterationLimit)
        {
            var (next, earlierLosses) = (new double[survival.Length], 0.0);
            for (var j = 0; j < next.Length; j++)
            {
                // For a loss at t itself S(t)/S(Yᵢ) is 1, also where the starting curve is 0.
                next[j] = later[j] + lost[j] + (survival[j] * earlierLosses);
                earlierLosses += survival[j] > 0 ? lost[j] / survival[j] : 0;
            }

            (survival, iterations, change) = (next, iterations + 1, next.Zip(survival, (now, before) => Math.Abs(now - before)).Max());
        }

        return new(Name, sample, survival, iterations, change, converged: change <= enough && enough >= LeastVisibleChange);
    }

    /// <summary>The equation's right side at a time, exactly, for any survival function. A self-consistent one gets its own value back.</summary>
    public static Fraction RightSide(IEnumerable<Observation> observations, Func<double, Fraction> survival, double time)
    {
        ArgumentNullException.ThrowIfNull(survival);
        var sample = ExactSample.Of(observations).WithoutLateEntry(Name);
        Fraction ChanceOfOutliving(Observation loss) => survival(loss.Time).IsPositive
            ? survival(time) / survival(loss.Time)
            : throw Require.Refusal($"The survival function is not above 0 at {loss.Time}, where an item was seen alive.");

        var losses = sample.Items.Where(item => !item.IsEvent && item.Time <= time);
        return (ObservedAfter(sample, Require.NonNegative(time, "time")) + losses.Total(loss => sample.WeightOf(loss) * ChanceOfOutliving(loss))) / sample.Size;
    }

    private static Fraction ObservedAfter(ExactSample sample, double time) => sample.AtRisk(time) - sample.Deaths(time) - sample.Losses(time);
}
