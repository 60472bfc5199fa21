using Fractions;

namespace Survival.Functional.Oracle;

/// <summary>The counts at a time, and the running product and sums up to it. The sum U is <c>null</c> once S is 0.</summary>
internal sealed record ExactRow(
    double Time, Fraction AtRisk, Fraction Deaths, Fraction Losses, Fraction Survival, Fraction? GreenwoodSum, Fraction Hazard, Fraction HazardVariance)
{
    public static ExactRow Start { get; } = new(0, 0, 0, 0, Survival: 1, GreenwoodSum: 0, Hazard: 0, HazardVariance: 0);

    /// <summary>Kaplan and Meier (1958), equation 2f.</summary>
    public Fraction SurvivalVariance => Survival * Survival * (GreenwoodSum ?? 0);

    /// <summary>The next row, with n at risk and δ deaths: equations 2b and 2f, and Nelson and Aalen's sums.</summary>
    public ExactRow Then(double time, Fraction n, Fraction δ, Fraction λ) => δ.IsZero ? this with { Time = time, AtRisk = n, Deaths = δ, Losses = λ } : new(
        time, n, δ, λ,
        Survival * ((n - δ) / n),
        n == δ ? null : GreenwoodSum + (δ / (n * (n - δ))),
        Hazard + (δ / n),
        HazardVariance + (δ / (n * n)));
}

/// <summary>The product-limit and Nelson–Aalen estimates of a sample with their variances, in fractions. Equal by value.</summary>
public sealed partial record ExactEstimates : SurvivalResult
{
    private readonly Func<double, Fraction> read;

    internal ExactEstimates(ExactSample sample)
        : this(sample, sample.AtRisk)
    {
    }

    /// <summary>The estimates under another rule for who is at risk.</summary>
    internal ExactEstimates(ExactSample sample, Func<double, Fraction> atRisk)
    {
        var (rows, row) = (new List<ExactRow>(), ExactRow.Start);
        foreach (var time in sample.Times)
        {
            rows.Add(row = row.Then(time, atRisk(time), sample.Deaths(time), sample.Losses(time)));
        }

        read = sample.Read;
        Rows = [.. rows];
        Curve = new(sample, rows.Where(at => at.Deaths.IsPositive).Select(at => new ExactStep(at.Time, at.Survival)));
    }

    /// <summary>The product-limit curve.</summary>
    public ExactCurve Curve { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => Curve.Notices;

    internal ValueList<ExactRow> Rows { get; }

    internal override string Headline => Curve.Headline;

    /// <summary>S(t) with Greenwood's variance (equation 2f), which is 0 where S is; <c>null</c> past the data.</summary>
    public ExactEstimate? SurvivalAt(double time) => Curve.At(time) is { } survival ? new(survival, LastRowUpTo(time).SurvivalVariance) : null;

    /// <summary>Σ d/n with the variance Σ d/n²; <c>null</c> past the last time.</summary>
    public ExactEstimate? CumulativeHazardAt(double time) =>
        LastRowUpTo(Require.NonNegative(time, "time")) is var row && time <= Curve.LastTime ? new(row.Hazard, row.HazardVariance) : null;

    /// <summary>The area under the curve up to a limit, with the variance Σ A² d/(n(n − d)) (equation 2m); <c>null</c> past the data.</summary>
    public ExactEstimate? RestrictedMean(double limit)
    {
        if (Curve.At(limit) is null)
        {
            return null;
        }

        var (area, variance, from, height) = (Fraction.Zero, Fraction.Zero, Fraction.Zero, Fraction.One);
        var areasBefore = new List<(ExactRow At, Fraction Area)>();
        foreach (var row in Rows.Where(row => row.Deaths.IsPositive && row.Time <= limit))
        {
            areasBefore.Add((row, area += height * (read(row.Time) - from)));
            (from, height) = (read(row.Time), row.Survival);
        }

        area += height * (read(limit) - from);
        foreach (var (at, before) in areasBefore.Where(death => death.At.Survival.IsPositive))
        {
            var (n, δ, A) = (at.AtRisk, at.Deaths, area - before);
            variance += A * A * δ / (n * (n - δ));
        }

        return new(area, variance);
    }

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(
        Rows,
        ["time", "at_risk", "events", "censored", "survival", "variance", "cum_hazard", "cum_hazard_variance"],
        row => [row.Time, row.AtRisk.Text(), row.Deaths.Text(), row.Losses.Text(), row.Survival.Text(), row.SurvivalVariance.Text(), row.Hazard.Text(), row.HazardVariance.Text()]);

    /// <inheritdoc/>
    public bool Equals(ExactEstimates? other) => other is not null && Rows == other.Rows && Notices == other.Notices;

    /// <inheritdoc/>
    public override int GetHashCode() => Rows.GetHashCode();

    internal ExactRow LastRowUpTo(double time) => Search.First(Rows.Count, index => Rows[index].Time > time) is > 0 and var next ? Rows[next - 1] : ExactRow.Start;
}
