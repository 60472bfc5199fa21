using MathNet.Numerics;

namespace Survival.Functional;

/// <summary>One-sided lower limits for a Weibull life of known shape, from a sample with no failure. Equal by value.</summary>
/// <remarks>No failure has the chance exp(−Σ (t/scale)^shape). The limit is the scale that makes this 1 − level.</remarks>
public sealed record ZeroFailureLimits : SurvivalResult
{
    private readonly string size;

    private ZeroFailureLimits(double shape, double scale, Confidence confidence, string size)
    {
        Shape = shape;
        Scale = scale;
        Confidence = confidence;
        this.size = size;
    }

    /// <summary>The shape that was assumed.</summary>
    public double Shape { get; }

    /// <summary>The lower limit of the scale, which has no estimate and no upper limit.</summary>
    public double Scale { get; }

    /// <summary>The one-sided level.</summary>
    public Confidence Confidence { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices =>
        [new("no-failures", "With no failure there is no estimate. The lower limits are one-sided, and rest on the shape that was given.")];

    internal override string Headline =>
        Invariant($"Weibull (shape {Shape}): {size}, no failure; scale above {Rounded.Text(Scale)} with {Confidence.Percent} confidence");

    /// <summary>The lower limit of the time by which a share has failed.</summary>
    public double Quantile(double probability) =>
        Scale * Math.Pow(-SpecialFunctions.Log1p(-Require.Proportion(probability, "probability")), 1 / Shape);

    /// <summary>The lower limit of survival at a time.</summary>
    public double SurvivalAt(double time) => Math.Exp(-Math.Pow(Require.NonNegative(time, "time") / Scale, Shape));

    /// <summary>The limits of the scale, the mean, the B10 life and the median.</summary>
    public override Table ToTable() => ToSummaryTable([0.1, 0.5]);

    /// <summary>The limits of survival at these times.</summary>
    public Table ToTable(IEnumerable<double> times) =>
        Table.Of([.. times ?? throw new ArgumentNullException(nameof(times))], ["time", "lower"], time => [time, SurvivalAt(time)]);

    /// <summary>The limits of the scale, the mean and the quantiles of these probabilities.</summary>
    public Table ToSummaryTable(IEnumerable<double> probabilities)
    {
        ArgumentNullException.ThrowIfNull(probabilities);
        (string Name, double Lower)[] rows =
        [
            ("scale", Scale),
            ("mean", Scale * SpecialFunctions.Gamma(1 + (1 / Shape))),
            .. probabilities.Select(share => (ParametricCurve.QuantileName(share), Quantile(share))),
        ];
        return Table.Of(rows, ["quantity", "lower"], row => [row.Name, Limits.Finite(row.Lower)]);
    }

    internal static ZeroFailureLimits Of(RegressionSample sample, double shape, RegressionOptions options)
    {
        var outcomes = sample.Outcomes;
        int[] rows = [.. Enumerable.Range(0, sample.Count).Where(row => outcomes.IsUsed(row) && outcomes.Times[row] > 0)];
        var fault = sample.HasEvents ? "These limits are for a sample with no failure; fit one that has failures by itself."
            : sample.Roles.Covariates.Count + sample.Roles.Strata.Count > 0 || sample.Offsets is not null
                ? "With no failure, covariates, strata and offsets cannot be allowed for; leave them out."
            : options.IsRobustFor(sample) ? "With no failure there is no robust variance; the limit needs independent items."
            : rows.Length == 0 ? "No item was ever seen free of the event, so the scale has no lower limit."
            : null;
        if (fault is not null)
        {
            throw new InvalidInputException(fault);
        }

        // In units of the last time, no power overflows.
        var last = rows.Max(row => outcomes.Times[row]);
        double Power(double time) => Math.Pow(time / last, shape);
        var exposure = rows.Sum(row => outcomes.WeightOf(row) * (Power(outcomes.Times[row]) - Power(outcomes.Entries?[row] ?? 0)));
        var scale = last * Math.Pow(exposure / -SpecialFunctions.Log1p(-options.Confidence.Level), 1 / shape);
        return double.IsFinite(scale)
            ? new(shape, scale, options.Confidence, outcomes.SizeText)
            : throw Require.Refusal($"With the shape {shape}, the limit is too large for a floating-point number.");
    }
}
