using Fractions;
using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

/// <summary>What the theorems share: where to look at a curve, and assertions on fractions.</summary>
internal static class Exactly
{
    /// <summary>Every observed time, 0, and a time inside each gap, in order.</summary>
    public static double[] TimesIn(IEnumerable<Observation> sample) => [.. Probe.TimesOfInterest(ExactSample.Of(sample).Times).Order()];

    /// <summary>Those times and one past the data.</summary>
    public static double[] TimesAround(IEnumerable<Observation> sample) => [.. TimesIn(sample), (2 * sample.Max(item => item.Time)) + 1];

    public static Fraction Share(IReadOnlyCollection<Observation> sample, Func<Observation, bool> holds) => new(sample.Count(holds), sample.Count);

    public static void InOrder(params Fraction[] values) =>
        Assert.True(values.Zip(values.Skip(1)).All(pair => pair.First <= pair.Second), "Not in order: " + string.Join(", ", values.Select(Rational.Text)));

    /// <summary>The core's value and variance are the exact ones to 1e-12, or all are undefined.</summary>
    public static void Matches(ExactEstimate? exact, Estimate? core)
    {
        Close.To(exact?.Value.Nearest(), core?.Value);
        Close.To(exact?.Variance.Nearest(), core?.Variance, what: "Variance");
    }
}
