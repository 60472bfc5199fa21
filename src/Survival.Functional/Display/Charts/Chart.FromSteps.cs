namespace Survival.Functional;

public sealed partial record Chart
{
    /// <summary>A chart of your own step function, which has each value from its time on. The times must not decrease.</summary>
    public static Chart FromSteps(IEnumerable<double> times, IEnumerable<double> values, string label)
    {
        ArgumentNullException.ThrowIfNull(label);
        double[] places = [.. times.Select((time, index) => Require.NonNegative(time, "time", index))], heights = [.. values];
        Require.SameLength(heights, nameof(values), places.Length);
        return places.Length > 0 && places.SequenceEqual(places.Order())
            ? new(label, new("Time"), new(label), new ChartLayer(new ChartSeries(Join.Steps, [.. places.Zip(heights, (time, value) => new ChartPoint(time, Limits.Finite(value)))])))
            : throw new InvalidInputException("A chart of steps needs at least one time, and the times in increasing order.");
    }
}
