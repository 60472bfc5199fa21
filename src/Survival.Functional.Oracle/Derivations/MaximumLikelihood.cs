using MathNet.Numerics.LinearAlgebra;

namespace Survival.Functional.Oracle;

/// <summary>The distribution, among all there are, under which a sample is most likely (Kaplan and Meier, equation 5a).</summary>
public static class MaximumLikelihood
{
    private const string Name = "Maximum likelihood";
    private const int MostTimes = 200;

    /// <summary>Maximises the likelihood numerically, with no use of risk sets or products.</summary>
    /// <remarks>
    /// The residual is the steepest slope toward any other distribution. Without late entry it bounds what any could add to the log-likelihood per item.
    /// An entrant counts given survival to its entry, and the curve given survival to the first. More than 200 distinct times are refused, because the maximiser is dense.
    /// </remarks>
    public static IteratedCurve Fit(IEnumerable<Observation> observations)
    {
        var sample = ExactSample.Of(observations).Connected(Name);
        double[] times = [.. sample.Times.Union(sample.Items.Select(item => item.Entry).Where(entry => entry > 0)).Order()];
        if (times.Length > MostTimes)
        {
            throw Require.Refusal($"The general maximiser takes at most {MostTimes} distinct times; there are {times.Length}.");
        }

        // The likelihood sees a distribution only through its mass in these cells: each time itself, and the gaps before, between and after.
        // A death lies in its own cell, a loss in any later one, and an entrant in any after its entry. None lies before the first entry.
        var unseen = sample.Items.Any(item => item.Entry == 0) ? 0 : 2;
        int CellOf(double time) => (2 * Array.BinarySearch(times, time)) + 1 - unseen;
        Weighted Sets(Func<Observation, (int From, int To)> cells)
        {
            var sets = sample.Items.GroupBy(cells).ToArray();
            return new(
                Matrix<double>.Build.Dense(sets.Length, (2 * times.Length) + 1 - unseen, (row, cell) => cell >= sets[row].Key.From && cell <= sets[row].Key.To ? 1 : 0),
                Vector<double>.Build.Dense([.. sets.Select(same => (same.Total(sample.WeightOf) / sample.Size).Nearest())]));
        }

        var best = SimplexMaximiser.Maximise(
            Sets(item => item.IsEvent ? (CellOf(item.Time), CellOf(item.Time)) : (CellOf(item.Time) + 1, int.MaxValue)),
            Sets(item => (item.Entry > 0 ? CellOf(item.Entry) + 1 : 0, int.MaxValue)));
        return new(Name, sample, sample.Times.Select(time => best.Point.Skip(CellOf(time) + 1).Sum()), best.Iterations, best.Gap, best.Converged);
    }
}
