using Fractions;

namespace Survival.Functional.Oracle;

/// <summary>Efron's equation S(t) = [ #{Yᵢ &gt; t} + Σ over censored Yᵢ ≤ t of S(t)/S(Yᵢ) ] / N, and its iteration.</summary>
/// <remarks>An item that enters late stands also for the (1 − S)/S like it that died unseen before its entry, which join both the sum and N (Turnbull 1976).</remarks>
public static class SelfConsistency
{
    private const string Name = "Self-consistency";
    private const double Tolerance = 1e-10;
    private const double LeastVisibleChange = 1e-16;

    /// <summary>Iterates at most 100,000 times, from the curve that takes every observed time for an event.</summary>
    public static IteratedCurve Fit(IEnumerable<Observation> observations) => Fit(observations, 100_000);

    /// <summary>Iterates at most the given number of times. The residual is the largest change in the last iteration.</summary>
    /// <remarks>
    /// An iteration may close as little as the share n/N of the remaining gap, where n is the smallest risk set and N counts the unseen too.
    /// So it has converged only when the change is under 1e-10 · n/N, and never if rounding could hide a change of that size.
    /// </remarks>
    public static IteratedCurve Fit(IEnumerable<Observation> observations, int iterationLimit)
    {
        Require.Positive(iterationLimit, "greatest number of iterations");
        var sample = ExactSample.Of(observations).Connected(Name);
        double[] Shares(Func<double, Fraction> count) => Array.ConvertAll(sample.Times, time => (count(time) / sample.Size).Nearest());

        var (later, lost) = (Shares(time => ObservedAfter(sample, time)), Shares(sample.Losses));
        var entrants = sample.Items.Where(item => item.Entry > 0).GroupBy(item => Search.First(later.Length, j => sample.Times[j] > item.Entry) - 1)
            .Where(same => same.Key >= 0).ToDictionary(same => same.Key, same => (same.Total(sample.WeightOf) / sample.Size).Nearest());
        var fewest = Shares(sample.AtRisk).Min();
        var enough = Tolerance * fewest;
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

            // Backward: the unseen of later entries, and those of them who outlived this time.
            var (perSurvival, entering) = (0.0, 0.0);
            for (var j = next.Length - 1; j >= 0 && entrants.Count > 0; j--)
            {
                (perSurvival, entering) = entrants.TryGetValue(j, out var share) ? (perSurvival + (share / survival[j]), entering + share) : (perSurvival, entering);
                next[j] += (survival[j] * perSurvival) - entering;
            }

            var size = 1 + (perSurvival - entering);
            (next, enough) = (Array.ConvertAll(next, value => value / size), Tolerance * fewest / size);
            (survival, iterations, change) = (next, iterations + 1, next.Zip(survival, (now, before) => Math.Abs(now - before)).Max());
        }

        return new(Name, sample, survival, iterations, change, converged: change <= enough && enough >= LeastVisibleChange);
    }

    /// <summary>The equation's right side at a time, exactly, for any survival function. A self-consistent one gets its own value back.</summary>
    public static Fraction RightSide(IEnumerable<Observation> observations, Func<double, Fraction> survival, double time)
    {
        ArgumentNullException.ThrowIfNull(survival);
        var sample = ExactSample.Of(observations).Connected(Name);
        Fraction Alive(double at) => survival(at) is { IsPositive: true } chance ? chance : throw Require.Refusal($"The survival function is not above 0 at {at}, where an item was seen alive.");

        var losses = sample.Items.Where(item => !item.IsEvent && item.Time <= time);
        var entrants = sample.Items.Where(item => item.Entry > 0).ToArray();
        var seen = ObservedAfter(sample, Require.NonNegative(time, "time")) + losses.Total(loss => sample.WeightOf(loss) * survival(time) / Alive(loss.Time));
        var unseen = entrants.Where(item => item.Entry > time).Total(item => sample.WeightOf(item) * ((survival(time) / Alive(item.Entry)) - 1));
        return (seen + unseen) / (sample.Size + entrants.Total(item => sample.WeightOf(item) * ((1 / Alive(item.Entry)) - 1)));
    }

    private static Fraction ObservedAfter(ExactSample sample, double time) => sample.LeavingAfter(time);
}
