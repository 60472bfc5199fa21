using MathNet.Numerics.LinearAlgebra;

namespace Survival.Functional.Oracle;

/// <summary>The distribution, among all there are, under which a sample is most likely (Kaplan and Meier, equation 5a).</summary>
public static class MaximumLikelihood
{
    private const string Name = "Maximum likelihood";
    private const int MostTimes = 200;

    /// <summary>Maximises the likelihood numerically, with no use of risk sets or products.</summary>
    /// <remarks>
    /// The residual bounds what any distribution could add to the log-likelihood per item.
    /// Late entry is refused, and so are more than 200 distinct times, because the maximiser is dense.
    /// </remarks>
    public static IteratedCurve Fit(IEnumerable<Observation> observations)
    {
        var sample = ExactSample.Of(observations).WithoutLateEntry(Name);
        var times = sample.Times.Length <= MostTimes ? sample.Times
            : throw Require.Refusal($"The general maximiser takes at most {MostTimes} distinct times; there are {sample.Times.Length}.");

        // The likelihood sees a distribution only through its mass in these cells: cell 2j + 1 is the j-th time itself,
        // and the even cells are the gaps before, between and after. A death lies in its own cell, a loss in any later one.
        var outcomes = sample.Items.GroupBy(item => (Cell: (2 * Array.BinarySearch(times, item.Time)) + 1, item.IsEvent)).ToArray();
        var allows = Matrix<double>.Build.Dense(
            outcomes.Length,
            (2 * times.Length) + 1,
            (row, cell) => (outcomes[row].Key.IsEvent ? cell == outcomes[row].Key.Cell : cell > outcomes[row].Key.Cell) ? 1 : 0);
        var shares = Vector<double>.Build.Dense([.. outcomes.Select(tied => (tied.Total(sample.WeightOf) / sample.Size).Nearest())]);

        var best = SimplexMaximiser.Maximise(allows, shares);
        return new(Name, sample, times.Select((_, j) => best.Point.Skip((2 * j) + 2).Sum()), best.Iterations, best.Gap, best.Converged);
    }
}
