namespace Survival.Functional;

/// <summary>
/// A search along a parameter in which an objective may have several peaks, or rise to the end. The others do their best at each rung.
/// </summary>
/// <param name="Index">The parameter.</param>
/// <param name="Rungs">Its values, in increasing order. The first and the last stand for the ends of its range.</param>
/// <param name="Move">A start at a rung, from the best point at its neighbour.</param>
internal sealed record Ladder(int Index, double[] Rungs, Func<double[], double, double[]> Move)
{
    // A profile that has fallen this far is not followed further.
    private const double Hopeless = 12;

    /// <summary>The highest peak. If a rung is higher still, it is that, and its factor lacks the parameter.</summary>
    public (Maximum Maximum, IObjective Objective)? Search(Maximiser maximiser, IObjective objective, double[] start, bool[] free)
    {
        var held = Vectors.Of(free.Length, index => free[index] && index != Index);
        var profile = new (Maximum Maximum, IObjective Objective)?[Rungs.Length];
        double Height(int rung) => profile.ElementAtOrDefault(rung)?.Maximum.Value ?? double.NegativeInfinity;
        var all = Enumerable.Range(0, Rungs.Length);
        void Walk(int first, int step, double[] point)
        {
            for (int rung = first, failures = 0; rung >= 0 && rung < Rungs.Length && failures < 2; rung += step)
            {
                profile[rung] = maximiser.Find(objective, Move(point, Rungs[rung]), held);
                point = profile[rung]?.Maximum.Point ?? point;
                failures += profile[rung] is null ? 1 : 0;
                if (profile[rung] is not null && Height(rung) < all.Max(Height) - Hopeless)
                {
                    return;
                }
            }
        }

        var home = all.MinBy(rung => Math.Abs(Rungs[rung] - start[Index]));
        Walk(home, -1, start);
        Walk(home + 1, 1, profile[home]?.Maximum.Point ?? start);
        var highest = all.MaxBy(Height);
        if (profile[highest] is not var (top, limit))
        {
            return null;
        }

        var peak = all.Where(rung => rung > 0 && rung < Rungs.Length - 1 && profile[rung] is not null)
            .Where(rung => Height(rung) >= Math.Max(Height(rung - 1), Height(rung + 1)))
            .Select(rung => maximiser.Find(objective, profile[rung]!.Value.Maximum.Point, free))
            .MaxBy(found => found?.Maximum.Value);
        return peak?.Maximum.Value >= top.Value - (1e-10 * objective.Weight)
            ? peak
            : (top with { Structure = objective.Structure(free) }, limit);
    }
}
