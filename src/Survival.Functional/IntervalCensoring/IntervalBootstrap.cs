using MathNet.Numerics.Distributions;

namespace Survival.Functional;

/// <summary>Confidence limits for a number that has no one estimate.</summary>
/// <param name="Lower">The lower limit.</param>
/// <param name="Upper">The upper limit; <c>null</c> if there is none.</param>
public sealed record ConfidenceLimits(double Lower, double? Upper)
{
    /// <summary>Both limits, rounded for people.</summary>
    public override string ToString() => $"{Rounded.Text(Lower)} to {Rounded.Text(Upper, "not reached")}";
}

/// <summary>Percentile limits for an interval-censored curve, from refitting it to samples drawn with replacement. Immutable and equal by value.</summary>
/// <remarks>Where a refitted curve is undefined, the lower limit takes its lower bound and the upper limit its upper one.</remarks>
public sealed record IntervalBootstrap : SurvivalResult, IChartable
{
    private const double FewDraws = 16;

    private readonly IntervalCourse[] replicates;
    private readonly int upperRank;
    private ValueList<ConfidenceLimits?>? atSteps;

    internal IntervalBootstrap(IntervalCurve curve, Resampling resampling, Confidence confidence, int iterationLimit)
    {
        ArgumentNullException.ThrowIfNull(resampling);
        ArgumentNullException.ThrowIfNull(confidence);
        (Curve, Resampling, Confidence, upperRank) = (curve, resampling, confidence, resampling.UpperRank((1 - confidence.Level) / 2));
        if (curve.Rows.Items.Any(item => !double.IsInteger(item.Weight)) || curve.Size >= Tally.ExactBelow)
        {
            throw new InvalidInputException("The bootstrap draws whole items, so the weights must be whole numbers that count them.");
        }

        WorkLimits.Check((long)resampling.Replicates * curve.Steps.Count(step => step.Mass > 0), WorkLimits.BootstrapSteps, "steps in all replicates");
        var items = curve.Rows.Distinct();
        var fits = resampling.Draw(random => new IntervalCurve(IntervalRows.Of(Resample(items, curve.Size, random)), iterationLimit) is var fit ? (fit.Course.Compact(), fit.Converged) : default);
        replicates = Array.ConvertAll(fits, fit => fit.Item1);
        Notices = fits.Count(fit => !fit.Converged) is > 0 and var stopped
            ? [.. curve.Notices, new("not-converged", Invariant($"Replicates that stopped short of their maximum, and were used as they stood: {stopped}."))]
            : curve.Notices;
    }

    /// <summary>The curve of the data.</summary>
    public IntervalCurve Curve { get; }

    /// <summary>The number of replicates and their seed.</summary>
    public Resampling Resampling { get; }

    /// <summary>The level of the limits. Percentiles need no scale.</summary>
    public Confidence Confidence { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => $"{Curve.Headline}; {Confidence.Percent} limits of the median {QuantileLimits(0.5)}, from {Resampling}";

    // After an open last step nothing is left to estimate.
    private ValueList<ConfidenceLimits?> AtSteps => atSteps ??= [.. Curve.Steps.Select(step => step.Right is { } right ? LimitsAt(right) : null)];

    /// <summary>The limits of S(t).</summary>
    public ConfidenceLimits LimitsAt(double time)
    {
        Require.NonNegative(time, "time");
        return Percentiles(replicates.Select(course => course.BoundsAt(time)));
    }

    /// <summary>The limits of the time by which a share has had the event.</summary>
    public ConfidenceLimits QuantileLimits(double probability)
    {
        Require.Proportion(probability, "probability");
        return Percentiles(replicates.Select(course => course.Quantile(probability)).Select(step => new Bounds(step.Left, step.Right ?? double.PositiveInfinity)));
    }

    /// <summary>The curve's table, with the limits of the survival after each step.</summary>
    public override Table ToTable()
    {
        var table = Curve.ToTable();
        return new([.. table.Columns, "lower", "upper"], [.. table.Rows.Zip(AtSteps, (row, limits) => (ValueList<Cell>)[.. row, limits?.Lower, limits?.Upper])]);
    }

    /// <summary>The curve with its limits shaded.</summary>
    public Chart ToChart()
    {
        ValueList<double> times = [.. Curve.Steps.SelectMany(step => new[] { step.Left, step.Right ?? step.Left }).Prepend(0).Distinct()];
        return Curve.ToChart(
            new($"{Confidence.Percent} pointwise bootstrap limits", Join.Lines, [.. times.Select(time => LimitsAt(time) is var limits ? new ChartSpan(time, limits.Lower, limits.Upper) : default)]),
            Headline);
    }

    /// <inheritdoc/>
    public bool Equals(IntervalBootstrap? other) =>
        other is not null && (Curve, Resampling, Confidence) == (other.Curve, other.Resampling, other.Confidence) && replicates.SequenceEqual(other.replicates);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Curve, Resampling, Confidence);

    // A multinomial draw, as one binomial for each distinct row.
    private static IEnumerable<IntervalObservation> Resample(IntervalObservation[] items, double size, Random random)
    {
        var (toDraw, remaining) = (size, size);
        foreach (var item in items)
        {
            var drawn = item.Weight == remaining ? toDraw : Binomial(toDraw, item.Weight / remaining, random);
            (toDraw, remaining) = (toDraw - drawn, remaining - item.Weight);
            yield return new(item.Left, item.Right, drawn);
        }
    }

    // While many successes are expected, the middle of n uniform numbers is drawn, which settles half of them. The rest are counted by their gaps.
    private static double Binomial(double trials, double probability, Random random)
    {
        var successes = 0.0;
        while (trials * probability > FewDraws)
        {
            var rank = Math.Ceiling(trials / 2);
            var middle = Beta.Sample(random, rank, trials + 1 - rank);
            (successes, trials, probability) = middle <= probability
                ? (successes + rank, trials - rank, (probability - middle) / (1 - middle))
                : (successes, rank - 1, probability / middle);
        }

        var logMiss = MathNet.Numerics.SpecialFunctions.Log1p(-probability);
        while ((trials -= 1 + Math.Floor(Math.Log(1 - random.NextDouble()) / logMiss)) >= 0)
        {
            successes++;
        }

        return successes;
    }

    private ConfidenceLimits Percentiles(IEnumerable<Bounds> draws)
    {
        var all = draws.ToArray();
        return new(all.Select(draw => draw.Lower).OrderDescending().ElementAt(upperRank), Limits.Finite(all.Select(draw => draw.Upper).Order().ElementAt(upperRank)));
    }
}
