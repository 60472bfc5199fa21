namespace Survival.Functional;

/// <summary>The first <paramref name="Count"/> rows of unchecked input columns. Entries and weights may be absent.</summary>
internal readonly record struct Columns(double[] Times, bool[] Events, double[]? Entries, double[]? Weights, int Count)
{
    public Observation this[int row] => new(Times[row], Events[row], Entries?[row] ?? 0, Weights?[row] ?? 1);

    public static Columns Of(double[] times, bool[] events, double[]? entries, double[]? weights)
    {
        ArgumentNullException.ThrowIfNull(times);
        Require.SameLength(events, nameof(events), times.Length);
        Require.SameLength(entries ?? times, nameof(entries), times.Length);
        Require.SameLength(weights ?? times, nameof(weights), times.Length);
        return new(times, events, entries, weights, times.Length);
    }
}
