namespace Survival.Functional.Oracle;

/// <summary>An interval's chance p of survival, the n′ of Greenwood's formula, and the variance of p. A rule only names a formula, which is written out afresh here.</summary>
internal sealed record ProvedFactor(Real P, Real Effective)
{
    public Real Q => 1 - P;

    public Real Variance { get; private init; } = P.IsZero || (1 - P).IsZero ? 0 : P * (1 - P) / Effective;

    /// <summary>The factor; <c>null</c> where the rule leaves it undefined.</summary>
    public static ProvedFactor? Of(ProvedInterval at, IntervalRule rule)
    {
        var (n, δ, λ) = (at.Present, at.Deaths, at.Losses);
        Real Known(Real? sum) => sum ?? throw Require.Refusal($"The table cannot be compared: the {rule.Name} rule needs mean ages or limits that the interval from {at.Start} lacks.");
        Real Exposure() => at.Remaining + Known(at.DeathAges) + Known(at.LossAges) - Known(at.EntryAges);
        ProvedFactor Implied(Func<Real> p) => δ.IsZero ? new(1, at.Entries.IsZero ? n - (λ / 2) : Exposure()) : p() is var found ? new(found, δ / (1 - found)) : default!;
        Real LostFirst() => δ.IsZero || λ.IsZero ? (Real)1 / 2 : Real.Max(0, Real.Min(1, ((Real)1 / 2) + (Known(at.DeathAges) / δ) - (Known(at.LossAges) / λ)));
        ProvedFactor ConstantHazard() => Implied(() => Exposure().IsZero ? 0 : (-δ / Exposure()).Exp());

        return n.IsZero ? new(1, 0) : rule switch
        {
            _ when rule == IntervalRule.ConstantHazard || (!at.Entries.IsZero && rule.Share is not (0 or 1) && !rule.IsCustom) => ConstantHazard(),
            { Share: { } share } => Linear(at, Real.Of(share, isSmallSample: true), rule.Variance),
            _ when rule == IntervalRule.JointRisk => λ.IsZero ? Linear(at, 0) : Implied(() => (at.Remaining / n).Power(δ / (δ + λ))),
            _ when rule == IntervalRule.MeanAgeRatio => Linear(at, LostFirst()),
            _ when rule == IntervalRule.MeanAgeGeometric && LostFirst() is var c =>
                λ.IsZero || c.IsZero || (1 - c).IsZero ? Linear(at, c) : Implied(() => Linear(at, 1).P.Power(c) * Linear(at, 0).P.Power(1 - c)),
            _ when rule == IntervalRule.AdjustedProductLimit => new(at.Remaining.IsZero ? 0 : 1 - (δ * (((n - δ) * (n - λ)) + (λ * λ)) / (n * (n - δ) * (n - λ))), n),
            _ when rule == IntervalRule.ReducedSample => δ.IsZero ? new(1, at.Remaining) : δ - Known(at.DeathsDue) + at.Remaining is { IsZero: false } seen ? new(at.Remaining / seen, seen) : null,
            _ => throw Require.Refusal($"The table cannot be compared: the {rule.Name} rule is a function of your own, which the oracle cannot enclose."),
        };
    }

    /// <summary>1 − δ/(n − cλ), with Breslow and Crowley's variance (5.7) if that is asked for.</summary>
    public static ProvedFactor Linear(ProvedInterval at, Real c, LifeTableVariance variance = LifeTableVariance.Greenwood)
    {
        var spared = Real.Max(0, at.Remaining + ((1 - c) * at.Losses) - (c * at.Entries));
        var factor = new ProvedFactor(at.Deaths.IsZero ? 1 : spared / (spared + at.Deaths), spared + at.Deaths);
        return variance == LifeTableVariance.Greenwood || at.Deaths.IsZero || !at.Entries.IsZero
            ? factor
            : factor with { Variance = (factor.Q - (factor.Q.Squared() * (at.Present - (c * c * at.Losses)) / factor.Effective)) / factor.Effective };
    }
}
