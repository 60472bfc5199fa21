using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>
/// The fold of Aalen and Johansen (1978): p(t) = p(t−)(I + dA), where dA holds each transition's events divided by its number at risk.
/// </summary>
/// <remarks>It keeps each time's probabilities, variances and numbers at risk, a row of states after another.</remarks>
internal sealed class Occupancy : IStreamFold<Occupancy>
{
    // Fractional weights cancel only up to rounding.
    private const double Rounding = 1e-12;

    private readonly RunningJackknife jackknife;
    private readonly double[] before;
    private readonly double[] now;
    private readonly List<double> probabilities;
    private readonly List<double> variances;
    private readonly List<double> atRisk;

    public Occupancy(Histories histories, OrderedStays stays)
    {
        var states = histories.States.Count;
        Stays = stays;
        Course = new(histories.Origin);
        Start = StartingShares.Of(histories, stays);
        jackknife = new(states, stays, static (from, to) => new(from, to, Leaves: true, Rate: 0));
        Start.AddInfluences(jackknife.AddAtStart);
        before = new double[states];
        now = [.. Start.Shares];
        probabilities = [.. now];
        variances = [.. Enumerable.Range(0, states).Select(jackknife.Variance)];
        atRisk = [.. new double[states]];
        Products = jackknife.Products;
    }

    public OrderedStays Stays { get; }

    public Course Course { get; }

    public StartingShares Start { get; }

    public FlowProducts Products { get; }

    public int States => now.Length;

    public double Probability(int row, int state) => probabilities[(row * States) + state];

    public double Variance(int row, int state) => variances[(row * States) + state];

    public double AtRisk(int row, int state) => atRisk[(row * States) + state];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Occupancy Step(Moment at)
    {
        now.CopyTo(before, 0);
        jackknife.Step(at, before);
        foreach (var (from, _, _) in at.Transitions)
        {
            var staying = at[from].Survivors / at[from].AtRisk;
            now[from] = staying > Rounding ? before[from] * staying : 0;
        }

        foreach (var (from, to, count) in at.Transitions)
        {
            now[to] += before[from] * (count / at[from].AtRisk);
        }

        Keep(at);
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(Moment at)
    {
        var all = at.Pooled;
        Course.Add(all, all.Events);

        // Where one state holds all, the sum would miss 1 by a rounding error, and limits near 1 would magnify that.
        var isCertain = now.AsSpan().Count(0.0) == States - 1;
        for (var state = 0; state < States; state++)
        {
            now[state] = isCertain && now[state] > 0 ? 1 : Math.Min(1, now[state]);
            probabilities.Add(now[state]);
            variances.Add(isCertain ? 0 : jackknife.Variance(state));
            atRisk.Add(at[state].AtRisk);
        }
    }
}
