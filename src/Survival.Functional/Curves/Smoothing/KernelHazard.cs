namespace Survival.Functional;

/// <summary>The hazard rate, by smoothing the steps of the Nelson–Aalen estimate with Epanechnikov's kernel.</summary>
public static class KernelHazard
{
    /// <summary>The hazard of the observations, with a bandwidth by rule of thumb and 95% limits.</summary>
    public static HazardCurve Fit(IEnumerable<Observation> observations) => Fit(EventTable.From(observations));

    /// <summary>The hazard of the table, with a bandwidth by rule of thumb and 95% limits.</summary>
    public static HazardCurve Fit(EventTable table) => Fit(table, Confidence.Default);

    /// <summary>The hazard of the table, with a bandwidth by rule of thumb and limits at the given level.</summary>
    public static HazardCurve Fit(EventTable table, Confidence confidence) => new(table, null, confidence);

    /// <summary>The hazard of the table from the events within <paramref name="bandwidth"/> of each time, with 95% limits.</summary>
    public static HazardCurve Fit(EventTable table, double bandwidth) => Fit(table, bandwidth, Confidence.Default);

    /// <summary>The hazard of the table, with the given bandwidth and limits at the given level.</summary>
    public static HazardCurve Fit(EventTable table, double bandwidth, Confidence confidence) => new(table, bandwidth, confidence);

    /// <summary>Each group's hazard, with its own bandwidth by rule of thumb and 95% limits.</summary>
    public static Grouped<HazardCurve> Fit(Grouped<EventTable> groups) => Grouped.RequireAny(groups).Map(Fit);

    /// <summary>Each group's hazard, with one bandwidth and limits at the given level.</summary>
    public static Grouped<HazardCurve> Fit(Grouped<EventTable> groups, double bandwidth, Confidence confidence) =>
        Grouped.RequireAny(groups).Map(table => Fit(table, bandwidth, confidence));
}

/// <summary>Epanechnikov's kernel times the line that restores area 1 and mean 0 where the data cut it off (Gasser and Müller).</summary>
/// <param name="Height">The line at 0.</param>
/// <param name="Slope">The line's slope.</param>
internal readonly record struct BoundaryKernel(double Height, double Slope)
{
    /// <summary>The kernel on a part of [−1, 1] that includes 0.</summary>
    public static BoundaryKernel On(double from, double to)
    {
        double Moment(int order) => Integral(order) - Integral(order + 2);
        double Integral(int power) => (Math.Pow(to, power + 1) - Math.Pow(from, power + 1)) / (power + 1);

        var determinant = (Moment(0) * Moment(2)) - (Moment(1) * Moment(1));
        return new(Moment(2) / determinant, -Moment(1) / determinant);
    }

    public double At(double x) => Math.Max(0, 1 - (x * x)) * (Height + (Slope * x));
}
