namespace Survival.Functional;

public sealed partial record SurvivalCurve
{
    /// <summary>A confidence band from the first event to the last one that leaves the curve above 0, at the curve's level and scale.</summary>
    public ConfidenceBand Band(BandMethod method) => new(this, method, null, null);

    /// <summary>A confidence band over the given times, narrowed with a notice to where the curve is above 0 and below 1.</summary>
    public ConfidenceBand Band(BandMethod method, double from, double to) => new(this, method, from, to);

    /// <summary>A confidence band of which either end may be <c>null</c>, for the first or the last event that leaves the curve above 0.</summary>
    public ConfidenceBand BandWithin(BandMethod method, double? from, double? to) => new(this, method, from, to);

    /// <summary>The band with its critical value drawn at random. Sampling weights and clusters need this, and by default take <see cref="Resampling.Default"/>.</summary>
    public ConfidenceBand Band(BandMethod method, Resampling resampling) => BandWithin(method, null, null, resampling);

    /// <summary>The band between two ends, either of which may be <c>null</c>, with its critical value drawn at random.</summary>
    public ConfidenceBand BandWithin(BandMethod method, double? from, double? to, Resampling resampling) =>
        new(this, method, from, to, resampling ?? throw new ArgumentNullException(nameof(resampling)));
}
