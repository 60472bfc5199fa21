namespace Survival.Functional;

/// <summary>The smoothed hazard at one time.</summary>
/// <param name="Time">The time.</param>
/// <param name="Estimate">The hazard with its limits; <c>null</c> where nobody is at risk.</param>
public sealed record HazardPoint(double Time, Estimate? Estimate)
{
    /// <summary>The time and the estimate.</summary>
    public override string ToString() => $"{Rounded.Text(Time)}: {Estimate?.ToString() ?? "undefined"}";
}

/// <summary>A kernel estimate of the hazard rate, in events per item and unit of time. It is <c>null</c> where nobody is at risk.</summary>
/// <remarks>Immutable and equal by value. Limits are symmetric in the logarithm, except near 0, and do not allow for the bias of smoothing.</remarks>
public sealed partial record HazardCurve : SurvivalResult, ICurve
{
    private const int GridIntervals = 100;
    private const int EnoughAtRisk = 10;
    private const double WidestBandwidth = 1e6;

    private readonly double start;
    private readonly double end;
    private readonly double reliableEnd;
    private readonly Exposures? exposures;
    private ValueList<HazardPoint>? points;

    internal HazardCurve(EventTable table, double? bandwidth, Confidence confidence)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(confidence);
        (EventTable, Confidence) = (table.RequireItems(), confidence);
        (start, end) = (table.Row(0).AtRisk > 0 ? 0 : table.Row(0).Time, table.Row(table.Count - 1).Time);
        if (end == 0)
        {
            throw new InvalidInputException("Every time is 0, so there is no span of time over which to estimate a rate.");
        }

        var item = table.ItemWeight;
        exposures = table.Weighting == Weighting.Sampling ? Exposures.Of(new(table, Outcome.Events)) : null;
        reliableEnd = table.Rows.LastOrDefault(row => row.AtRisk >= EnoughAtRisk * item).Time is var crowded && crowded > start ? crowded : end;
        Bandwidth = bandwidth is { } given ? Require.Positive(given, "bandwidth") : RuleOfThumb(table.Events / item);
        if (Bandwidth / WidestBandwidth > end - start)
        {
            throw Require.Refusal($"The bandwidth {Bandwidth} is over a million times the span of the data, {end - start}; give it in the unit of the times.");
        }
    }

    /// <summary>The table that the curve was fitted to.</summary>
    public EventTable EventTable { get; }

    /// <summary>How far the kernel reaches to either side.</summary>
    public double Bandwidth { get; }

    /// <summary>The level of the limits.</summary>
    public Confidence Confidence { get; }

    /// <summary>The curve at 101 evenly spaced times, up to the last at which ten items are at risk, or the last of all if there never are.</summary>
    public ValueList<HazardPoint> Points => points ??=
        PointsAt(Enumerable.Range(0, GridIntervals + 1).Select(index => Math.Clamp(double.Lerp(start, reliableEnd, (double)index / GridIntervals), start, reliableEnd)));

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => EventTable.Notices;

    internal override string Headline =>
        $"Smoothed hazard: {EventTable.CountsText}, bandwidth {Rounded.Text(Bandwidth)}, {Confidence.Percent} limits";

    /// <summary>The hazard; <c>null</c> where nobody is at risk.</summary>
    public double? At(double time) => EstimateAt(time)?.Value;

    /// <summary>The hazard with its standard error and pointwise limits, which are undefined at 0; <c>null</c> where nobody is at risk.</summary>
    public Estimate? EstimateAt(double time)
    {
        if (EventTable.AtRiskAt(time) == 0 && time != start)
        {
            return null;
        }

        var kernel = BoundaryKernel.On(Math.Max(-1, (start - time) / Bandwidth), Math.Min(1, (end - time) / Bandwidth));
        var (first, last) = (EventTable.LastRowBefore(Math.Max(0, time - Bandwidth)) + 1, EventTable.LastRowUpTo(Math.Min(end, time + Bandwidth)));
        double Jump(int row) =>
            row >= first && row <= last && EventTable.Row(row) is { Events: > 0 } at ? kernel.At((at.Time - time) / Bandwidth) / at.AtRisk : 0;

        var (sum, variance) = (0.0, 0.0);
        for (var row = first; row <= last; row++)
        {
            var (jump, events) = (Jump(row), EventTable.Tally.Events[row]);
            (sum, variance) = (sum + (jump * events), variance + (jump * events * jump));
        }

        variance = exposures is not null && LinearStatistic.Of(new(EventTable, Outcome.Events), (row, _) => Jump(row)) is var smooth ? exposures.Covariance(smooth, smooth) : variance;
        var error = Math.Sqrt(variance) / Bandwidth;

        // Near an end the kernel has a negative part, which can outweigh the rest.
        return sum <= 0 ? new(0, Limits.Finite(error), null, null) : Limits.Finite(sum / Bandwidth) is { } hazard ? WithLimits(hazard, error) : null;
    }

    /// <summary>A row for each of <see cref="Points"/>.</summary>
    public override Table ToTable() => TableOf(Points);

    /// <summary>A row per given time, in increasing order.</summary>
    public Table ToTable(IEnumerable<double> times)
    {
        ArgumentNullException.ThrowIfNull(times);
        return TableOf(PointsAt(times.Distinct().Order()));
    }

    /// <inheritdoc/>
    public bool Equals(HazardCurve? other) => other is not null && EventTable == other.EventTable && Bandwidth == other.Bandwidth && Confidence == other.Confidence;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(EventTable, Bandwidth, Confidence);

    private static Table TableOf(ValueList<HazardPoint> points) => Table.Of(
        points,
        ["time", "hazard", "std_err", "lower", "upper"],
        point => [point.Time, point.Estimate?.Value, point.Estimate?.StandardError, point.Estimate?.Lower, point.Estimate?.Upper]);

    // h·exp(z·SE/h) is least at h = z·SE and would rise without end below it. Held there, it is close to the exact Poisson limit of a few events.
    private Estimate WithLimits(double hazard, double error) => Limits.Positive(hazard, error, Confidence) is var estimate && hazard < Confidence.Z * error
        ? estimate with { Upper = Limits.Finite(Math.E * Confidence.Z * error) }
        : estimate;

    private ValueList<HazardPoint> PointsAt(IEnumerable<double> times) => [.. times.Select(time => new HazardPoint(time, EstimateAt(time)))];

    // The rate D^(−1/5) balances bias and variance. The floor keeps times rounded to weeks or years from showing as spikes.
    private double RuleOfThumb(double events)
    {
        var times = EventTable.Rows.Where(row => row.Events > 0).Select(row => row.Time).ToArray();
        var medianGap = times.Skip(1).Select((time, previous) => time - times[previous]).Order().ElementAtOrDefault((times.Length - 1) / 2);
        return Math.Clamp(Math.Max((reliableEnd - start) / (2 * Math.Pow(Math.Max(1, events), 0.2)), 3 * medianGap), double.Epsilon, end - start);
    }
}
