namespace Survival.Functional.Oracle;

/// <summary>One nonlinear column of a restricted cubic spline (Harrell 2015, equation 2.25), over the square of the outer knots' distance.</summary>
/// <param name="Knots">The knots.</param>
/// <param name="Order">Which column it is, from 1.</param>
internal sealed record RestrictedSpline(ValueList<double> Knots, int Order)
{
    /// <summary>Harrell's knots: evenly spaced quantiles of R's type 7, with a weight of k as k rows.</summary>
    public static ValueList<double> KnotsOf(IEnumerable<(double Value, double Weight)> rows, int count)
    {
        var ordered = rows.OrderBy(row => row.Value).ToArray();
        var total = 0.0;
        var ends = Array.ConvertAll(ordered, row => total += row.Weight);
        double Ranked(double rank) => ordered[Math.Min(Search.First(ends.Length, row => ends[row] > rank), ends.Length - 1)].Value;
        var outer = count == 3 ? 0.1m : count <= 6 ? 0.05m : 0.025m;
        double Knot(int index)
        {
            var place = (decimal)(total - 1) * ((outer * (count - 1)) + (index * (1 - (2 * outer)))) / (count - 1);
            var below = Ranked((double)Math.Floor(place));
            return below + ((double)(place % 1) * (Ranked((double)Math.Floor(place) + 1) - below));
        }

        return [.. Enumerable.Range(0, count).Select(Knot).Distinct()];
    }

    public double At(double value)
    {
        Enclosure Cube(double knot) => value > knot && (Enclosure)value - knot is var gap ? gap * gap * gap : default;
        Enclosure own = Knots[Order - 1];
        Enclosure before = Knots[^2];
        Enclosure last = Knots[^1];
        var sum = Cube(own.High) + (((Cube(last.High) * (before - own)) - (Cube(before.High) * (last - own))) / (last - before));
        return (sum / (last - Knots[0]) / (last - Knots[0])).High;
    }
}
