namespace Survival.Functional;

/// <summary>The variance of the area under each state's curve up to a limit, by the infinitesimal jackknife.</summary>
/// <remarks>
/// It walks back from the limit with R(t) = ∫ P(t, u) du, whose row s is the time still to be spent in each state by a subject in s.
/// </remarks>
internal sealed class AreaJackknife(Occupancy fit)
{
    private readonly int size = fit.States;
    private readonly double[][] remaining = Square(fit.States);

    // Row s: what being at risk in s at all later times does to the areas.
    private readonly double[][] shared = Square(fit.States);
    private readonly double[] influences = new double[fit.Stays.Units * fit.States];

    public static double[] Variances(Occupancy fit, double limit) => new AreaJackknife(fit).Walk(limit);

    private static double[][] Square(int size) => [.. Enumerable.Range(0, size).Select(_ => new double[size])];

    private double[] Walk(double limit)
    {
        var course = fit.Course;
        var exits = fit.Stays.Exits.Length;
        var entries = fit.Stays.Entries.Length;
        var step = fit.Products.Steps;
        var later = limit;
        for (var row = course.Count - 1; row >= 0; row--)
        {
            var time = course[row].Time;
            for (var state = 0; state < size; state++)
            {
                remaining[state][state] += Math.Max(0, later - time);
            }

            later = Math.Min(later, time);
            for (; row > 0 && entries > 0 && fit.Stays.Entries[entries - 1].Entry == time; entries--)
            {
                AddShared(fit.Stays.Entries[entries - 1], +1);
            }

            for (; row > 0 && exits > 0 && fit.Stays.Exits[exits - 1].Time == time; exits--)
            {
                AddExit(fit.Stays.Exits[exits - 1], row);
            }

            if (course[row].Events > 0)
            {
                PassBack(fit.Products[--step], row);
            }
        }

        Array.ForEach(fit.Stays.Starters, stay => AddShared(stay, +1));
        fit.Start.AddInfluences((unit, state, influence) => Of(unit).Add(influence, remaining[state]));
        var variances = new double[size];
        for (var index = 0; index < influences.Length; index++)
        {
            variances[index % size] += fit.Stays.HasOneUnit ? double.NaN : influences[index] * influences[index];
        }

        return variances;
    }

    private Span<double> Of(int unit) => influences.AsSpan(unit * size, size);

    private double PerEvent(int row, int state) => fit.Probability(row - 1, state) / fit.AtRisk(row, state);

    private void AddShared(in Stay stay, int sign) => Of(stay.Unit).Add(sign * stay.Scale, shared[stay.Origin]);

    private void AddExit(in Stay stay, int row)
    {
        AddShared(stay, -1);
        if (stay.IsEvent)
        {
            var term = stay.Scale * PerEvent(row, stay.Origin);
            Of(stay.Unit).Add(term, remaining[stay.Destination]);
            Of(stay.Unit).Add(-term, remaining[stay.Origin]);
        }
    }

    // R ← (I + dA) R, a column at a time, since tied flows all draw on R as it was.
    private void PassBack(ReadOnlySpan<Flow> flows, int row)
    {
        Span<double> changes = stackalloc double[flows.Length];
        for (var state = 0; state < size; state++)
        {
            for (var index = 0; index < flows.Length; index++)
            {
                changes[index] = flows[index].Rate * (remaining[flows[index].To][state] - remaining[flows[index].From][state]);
            }

            for (var index = 0; index < flows.Length; index++)
            {
                var from = flows[index].From;
                remaining[from][state] += changes[index];
                shared[from][state] -= changes[index] * PerEvent(row, from);
            }
        }
    }
}
