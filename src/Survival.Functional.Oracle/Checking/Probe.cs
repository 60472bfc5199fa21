using Fractions;

namespace Survival.Functional.Oracle;

/// <summary>One question about a sample, with its exact answer and the answers that pass.</summary>
internal sealed record Probe(double Argument, Fraction? Expected, double Least, double Most, bool MayBeUndefined)
{
    private static readonly double[] Probabilities = [0.5, 0.25, 0.75];

    public bool Accepts(double? answer) => answer is null or double.NaN ? MayBeUndefined : Least <= answer && answer <= Most;

    /// <summary>The questions for a sample. None is about a time past the last, where conventions differ.</summary>
    public static IEnumerable<Probe> For(Quantity quantity, IEnumerable<Observation> observations, double tolerance)
    {
        // The estimator is handed binary numbers, so those are what the exact answer must start from.
        var sample = new ExactSample(observations, Rational.AsStored);
        var exact = new ExactEstimates(sample);
        var slack = tolerance + Math.ScaleB(sample.Size.Nearest() / sample.Items.Min(item => item.Weight), -50);
        return quantity == Quantity.Quantile
            ? Probabilities.Select(probability => OfQuantile(exact.Curve, probability, Math.Min(slack, 0.1)))
            : TimesOfInterest(sample.Times).Select(time => OfValue(quantity, exact, time, slack)).OfType<Probe>();
    }

    /// <summary>Every observed time, then 0 and a time inside each gap.</summary>
    public static IEnumerable<double> TimesOfInterest(double[] times) =>
        times.Append(0).Concat(times.Zip(times.Prepend(0), (time, previous) => previous + ((time - previous) / 2))).Distinct();

    private static Probe? OfValue(Quantity quantity, ExactEstimates exact, double time, double slack)
    {
        var estimate = quantity switch
        {
            Quantity.Survival or Quantity.SurvivalVariance => exact.SurvivalAt(time),
            Quantity.CumulativeHazard or Quantity.CumulativeHazardVariance => exact.CumulativeHazardAt(time),
            _ => exact.RestrictedMean(time),
        };
        var expected = quantity is Quantity.Survival or Quantity.CumulativeHazard or Quantity.RestrictedMean ? estimate!.Value : estimate!.Variance;
        var nearest = expected.Nearest();

        // No floating-point program can be asked for what floating point cannot hold.
        return expected.IsZero || double.IsNormal(nearest)
            ? new(time, expected, nearest * (1 - slack), nearest * (1 + slack), quantity == Quantity.SurvivalVariance && estimate.Value.IsZero)
            : null;
    }

    // A quantile is a time, which must be exact. The slack is in the probability.
    private static Probe OfQuantile(ExactCurve curve, double probability, double slack)
    {
        ExactStretch? At(double level) => curve.Quantile(Rational.AsStored(level));
        var (earliest, latest) = (At(probability - slack), At(probability + slack));
        return new(
            probability,
            At(probability) is { } stretch ? Rational.AsWritten(stretch.Start) : null,
            earliest?.Start ?? double.PositiveInfinity,
            latest?.End ?? curve.LastTime,
            MayBeUndefined: At(probability) is null || (latest is null && At(probability)?.End is not null));
    }
}
