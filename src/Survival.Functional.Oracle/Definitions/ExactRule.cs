using Fractions;

namespace Survival.Functional.Oracle;

/// <summary>The items that start an interval, as those that leave in it and those that stay to its end.</summary>
internal sealed record ExactCounts(double Start, double End, LimitedObservation[] Leaving, LimitedObservation[] Staying)
{
    public Fraction N { get; } = Count(Leaving) + Count(Staying);

    public Fraction Deaths { get; } = Count(Leaving.Where(item => item.IsEvent));

    public Fraction Losses { get; } = Count(Leaving.Where(item => !item.IsEvent));

    public static Fraction Count(IEnumerable<LimitedObservation> items) => items.Total(item => Rational.AsWritten(item.Weight));
}

/// <summary>The interval rules whose factor p is rational. Each gives p and its variance, for an interval that someone starts.</summary>
internal static class ExactRule
{
    private static readonly Fraction Half = new(1, 2);

    public static Func<ExactCounts, ExactEstimate?> Named(IntervalRule rule, bool hasLimits) => rule switch
    {
        _ when rule.Share is { } c => at => Littell(at, rule.Name switch { "deaths-first" => 0, "actuarial" => Half, "losses-first" => 1, _ => Rational.AsWritten(c) }, rule.Variance),
        _ when rule == IntervalRule.MeanAgeRatio => MeanAgeRatio,
        _ when rule == IntervalRule.AdjustedProductLimit => AdjustedProductLimit,
        _ when rule == IntervalRule.ReducedSample => hasLimits ? ReducedSample : throw new InvalidInputException("The reduced-sample rule needs each item's observation limit."),
        _ => throw Require.Refusal($"The {rule.Name} rule has no exact form, because its factor is not known to be rational."),
    };

    /// <summary>Kaplan and Meier (4a, 4b): 1 − δ/(n − cλ). Breslow and Crowley's variance is their (5.7), with c² for its ¼.</summary>
    private static ExactEstimate Littell(ExactCounts at, Fraction c, LifeTableVariance variance)
    {
        var (n, δ, λ) = (at.N, at.Deaths, at.Losses);
        if (δ.IsZero)
        {
            return new(1, 0);
        }

        var effective = n - (c * λ);
        var q = δ / effective;
        return variance == LifeTableVariance.Greenwood ? Binomial(1 - q, effective) : new(1 - q, (q - (q * q * (n - (c * c * λ)) / effective)) / effective);
    }

    /// <summary>Kaplan and Meier (4l, 4n): c = ½ + (Δ − Λ)/h within [0, 1], from the mean ages of death and of loss.</summary>
    private static ExactEstimate MeanAgeRatio(ExactCounts at)
    {
        Fraction TotalAge(bool isEvent) => at.Leaving.Where(item => item.IsEvent == isEvent).Total(item => Rational.AsWritten(item.Weight) * Rational.AsWritten(item.Time));
        var h = Rational.AsWritten(at.End) - Rational.AsWritten(at.Start);
        var c = at.Deaths.IsZero || at.Losses.IsZero ? Half : Half + (((TotalAge(true) / at.Deaths) - (TotalAge(false) / at.Losses)) / h);
        return Littell(at, c < 0 ? 0 : c > 1 ? 1 : c, LifeTableVariance.Greenwood);
    }

    /// <summary>Mukangai (2016): 1 − δ((n − δ)(n − λ) + λ²)/(n(n − δ)(n − λ)), and 0 if nobody stays.</summary>
    private static ExactEstimate AdjustedProductLimit(ExactCounts at)
    {
        var (n, δ, λ) = (at.N, at.Deaths, at.Losses);
        return Binomial(δ + λ == n ? 0 : 1 - (δ * (((n - δ) * (n - λ)) + (λ * λ)) / (n * (n - δ) * (n - λ))), n);
    }

    /// <summary>Breslow and Crowley (3.4): 1 − D₁/N₁, over the items not due for withdrawal in the interval.</summary>
    private static ExactEstimate? ReducedSample(ExactCounts at)
    {
        var d1 = ExactCounts.Count(at.Leaving.Where(item => item.IsEvent && item.Limit >= at.End));
        var n1 = d1 + ExactCounts.Count(at.Staying);
        return at.Deaths.IsZero ? new(1, 0) : n1.IsZero ? null : Binomial(1 - (d1 / n1), n1);
    }

    private static ExactEstimate Binomial(Fraction p, Fraction n) => new(p, p * (1 - p) / n);
}
