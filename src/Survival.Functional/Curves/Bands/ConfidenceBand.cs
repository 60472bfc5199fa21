using MathNet.Numerics.Distributions;

namespace Survival.Functional;

/// <summary>The shape of a confidence band.</summary>
public enum BandMethod
{
    /// <summary>Hall and Wellner's: the Kolmogorov–Smirnov band when nothing is censored. Narrower in the middle of the curve.</summary>
    HallWellner,

    /// <summary>Nair's: the pointwise limits, all widened by one factor. Narrower at the ends of the curve.</summary>
    EqualPrecision,
}

/// <summary>Limits that hold the whole survival curve over a range of times at once. Immutable and equal by value.</summary>
/// <remarks>The level and the scale are the curve's. There is a band only where the curve is above 0 and below 1.</remarks>
public sealed partial record ConfidenceBand : SurvivalResult, ICurve
{
    private readonly Notice? aboutRange;
    private readonly double size;

    /// <summary>An end of the range that is <c>null</c> is the first, or the last, event that leaves the curve above 0.</summary>
    internal ConfidenceBand(SurvivalCurve curve, BandMethod method, double? from, double? to, Resampling? resampling = null)
    {
        (Curve, Method) = (curve, Require.Defined(method));
        if (Require.NonNegative(from ?? 0, "start of the band") > Require.NonNegative(to ?? double.MaxValue, "end of the band"))
        {
            throw Require.Refusal($"The band starts at {from}, after its end at {to}.");
        }

        Resampling = resampling ?? (curve.EventTable.Weighting == Weighting.Sampling ? Resampling.Default : null);
        size = curve.EventTable.SubjectWeight / curve.EventTable.ItemWeight;
        if (Range(curve, from, to) is not var (start, end))
        {
            aboutRange = new("no-band", "There is no band: nowhere in its range is the curve above 0 and below 1.");
            return;
        }

        (From, To) = (start, end);
        var (level, first, last) = (curve.Confidence.Level, BridgeTime(curve.EventTable.LastRowUpTo(start)), BridgeTime(curve.EventTable.LastRowUpTo(end)));
        CriticalValue = Resampling is not null ? Resampled(Resampling, curve.EventTable.LastRowUpTo(start), curve.EventTable.LastRowUpTo(end))
            : method == BandMethod.HallWellner ? BrownianBridge.CriticalValue(level, first, last)
            : BrownianBridge.StandardizedCriticalValue(level, first, last);
        aboutRange = start > from || end < to
            ? new("band-range-narrowed", Invariant($"The band covers only {start} to {end}, where the curve is known to be above 0 and below 1."))
            : null;
    }

    /// <summary>The curve that the band surrounds.</summary>
    public SurvivalCurve Curve { get; }

    /// <summary>The shape of the band.</summary>
    public BandMethod Method { get; }

    /// <summary>How the critical value was drawn; <c>null</c> if it comes from the Brownian bridge.</summary>
    public Resampling? Resampling { get; }

    /// <summary>The first time covered; <c>null</c> if there is no band.</summary>
    public double? From { get; }

    /// <summary>The last time covered; <c>null</c> if there is no band.</summary>
    public double? To { get; }

    /// <summary>The critical value for the level and the range; <c>null</c> if there is no band.</summary>
    public double? CriticalValue { get; }

    /// <summary>The curve's steps that reach into the range, with the band as their limits. The first may begin before <see cref="From"/>.</summary>
    public ValueList<CurveStep> Steps
    {
        get
        {
            var all = CurveStep.Of(Curve.Rows, EstimateIn);
            int CountUpTo(double? time) => Search.First(all.Count, step => Curve.Steps[step].Time > time);
            var first = CountUpTo(From) - 1;
            return From is null ? [] : ValueList.Computed(CountUpTo(To) - first, step => all[first + step]);
        }
    }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => aboutRange is null ? Curve.Notices : [.. Curve.Notices, aboutRange];

    internal override string Headline => (Method == BandMethod.HallWellner ? "Hall–Wellner" : "Equal-precision") + $" band, {Curve.Confidence}: "
        + (From is null ? "undefined" : $"from {Rounded.Text(From)} to {Rounded.Text(To)}, critical value {Rounded.Text(CriticalValue)}" + (Resampling is null ? "" : $" from {Resampling}"));

    /// <summary>S(t) and its standard error, with the band as its limits; <c>null</c> outside the range.</summary>
    public Estimate? EstimateAt(double time) => Curve.EventTable.LastRowUpTo(time) is var row && time >= From && time <= To ? EstimateIn(row) : null;

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(
        Steps,
        ["time", "survival", "std_err", "band_lower", "band_upper"],
        step => [Math.Max(step.Time, From ?? 0), step.Estimate.Value, step.Estimate.StandardError, step.Estimate.Lower, step.Estimate.Upper]);

    private static Bounds? Range(SurvivalCurve curve, double? from, double? to)
    {
        var rows = curve.Rows;
        var firstEvent = Search.First(rows.Count, row => curve.SurvivalIn(row) < 1);
        var firstZero = Search.First(rows.Count, row => curve.SurvivalIn(row) == 0);
        if (firstEvent >= firstZero)
        {
            return null;
        }

        var lastEvent = Search.First(firstZero, row => curve.SurvivalIn(row) <= curve.SurvivalIn(firstZero - 1));
        var start = Math.Max(from ?? 0, rows.TimeOf(firstEvent));
        var wanted = to ?? Math.Max(start, rows.TimeOf(lastEvent));
        var end = wanted <= curve.LastTime && curve.At(wanted) > 0 ? wanted : rows.TimeOf(firstZero - 1);
        return start <= end ? new(start, end) : null;
    }

    // nU/(1 + nU), for Greenwood's sum U: the clock on which the error of the curve is a Brownian bridge.
    private double BridgeTime(int row) => Math.Clamp(1 / (1 + (1 / (size * Curve.LogVarianceIn(row)))), 1e-300, Math.BitDecrement(1.0));

    // The band's half width in ln S, for a critical value of 1.
    private double Shape(int row) => Method == BandMethod.HallWellner ? (1 + (size * Curve.LogVarianceIn(row))) / Math.Sqrt(size) : Math.Sqrt(Curve.LogVarianceIn(row));

    // Under sampling weights the errors of ln S have no independent increments, so their largest excursion is drawn and not looked up.
    private double? Resampled(Resampling resampling, int first, int last)
    {
        var rank = resampling.UpperRank(1 - Curve.Confidence.Level);
        double[] shapes = [.. Enumerable.Range(0, last + 1).Select(Shape)];
        var (items, minusLog) = (Exposures.Of(Curve.Rows), LinearStatistic.MinusLogSurvival(Curve.Rows));
        var largest = resampling.Draw(random =>
        {
            var (errors, most) = (items.Items.Length > 0 ? items.DrawError(minusLog, random) : GreenwoodError(last, random), 0.0);
            for (var row = first; row <= last; row++)
            {
                most = shapes[row] == 0 ? most : Math.Max(most, Math.Abs(errors[row]) / shapes[row]);
            }

            return most;
        });
        return Limits.Finite(largest.Order().ElementAt(rank));
    }

    private double[] GreenwoodError(int last, Random random)
    {
        var error = 0.0;
        return [.. Enumerable.Range(0, last + 1).Select(row => error += Normal.Sample(random, 0, Math.Sqrt(Curve.LogVarianceIn(row) - Curve.LogVarianceIn(row - 1))))];
    }

    private Estimate EstimateIn(int row)
    {
        var (survival, greenwood, scale) = (Curve.SurvivalIn(row), Curve.LogVarianceIn(row), Curve.Confidence.Scale);
        var reach = (CriticalValue ?? double.NaN) * survival * Shape(row);
        return new(survival, Limits.Finite(survival * Math.Sqrt(greenwood)), Limits.Finite(Limits.Shift(survival, -reach, scale)), Limits.Finite(Limits.Shift(survival, reach, scale)));
    }
}
