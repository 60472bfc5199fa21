namespace Survival.Functional;

public sealed partial record Chart
{
    /// <summary>A chart of any curve with its limits, which holds its value at each of the times until the next.</summary>
    public static Chart FromCurve(ICurve curve, IEnumerable<double> times, string label)
    {
        ArgumentNullException.ThrowIfNull(curve);
        ArgumentNullException.ThrowIfNull(times);
        ArgumentNullException.ThrowIfNull(label);
        ValueList<double> places = [.. times.Select((time, index) => Require.NonNegative(time, "time", index)).Distinct().Order()];
        if (places.Count == 0)
        {
            throw new InvalidInputException("A chart of a curve needs at least one time.");
        }

        var estimates = places.Select(curve.EstimateAt).ToArray();
        var series = ChartSeries.Through(Join.Steps, places, index => estimates[index], "confidence limits");
        return new(label, ChartAxis.Time, new(label), new ChartLayer(series));
    }
}
