using MathNet.Numerics;

namespace Survival.Functional;

/// <summary>One interval's chances of survival and of the event, each at full precision, and the n′ of Greenwood's formula.</summary>
internal readonly record struct IntervalFactor(double P, double Q, double EffectiveAtRisk)
{
    /// <summary>The variance of q by analogy with the binomial (Breslow and Crowley, equation 5.8).</summary>
    public double BinomialVariance => P * Q == 0 ? 0 : P * Q / EffectiveAtRisk;

    public static IntervalFactor Binomial(double events, double survivors) =>
        events == 0 ? new(1, 0, survivors) : new(survivors / (events + survivors), events / (events + survivors), events + survivors);

    /// <summary>1 − δ/(n − cλ): the share c of the losses comes before the events, and the same share of the entries after them.</summary>
    public static IntervalFactor Linear(IntervalCounts at, double share) => Binomial(at.Events, Math.Max(0, at.Remaining + ((1 - share) * at.Censored) - (share * at.Entered)));

    /// <summary>Kaplan and Meier, equation 4d.</summary>
    public static IntervalFactor JointRisk(IntervalCounts at) => at.Censored == 0
        ? Linear(at, 0)
        : FromLog(at, at.Events / (at.Events + at.Censored) * Binomial(at.Events + at.Censored, at.Remaining).LogP());

    /// <summary>Kaplan and Meier, equation 4j.</summary>
    public static IntervalFactor ConstantHazard(IntervalCounts at) => FromLog(at, -at.Events / at.Exposure);

    /// <summary>Kaplan and Meier, equation 4l.</summary>
    public static IntervalFactor MeanAgeRatio(IntervalCounts at) => Linear(at, ShareLostFirst(at));

    /// <summary>Kaplan and Meier, equation 4m.</summary>
    public static IntervalFactor MeanAgeGeometric(IntervalCounts at) => ShareLostFirst(at) is var share && (share is 0 or 1 || at.Censored == 0)
        ? Linear(at, share)
        : FromLog(at, (share * Linear(at, 1).LogP()) + ((1 - share) * Linear(at, 0).LogP()));

    /// <summary>Breslow and Crowley, equation 3.4; undefined if there were events and all items were due to leave.</summary>
    public static IntervalFactor? ReducedSample(IntervalCounts at) =>
        at.Events - (at.EventsDue ?? 0) is var events && at.Events > 0 && events + at.Remaining <= at.Slack ? null : Binomial(events, at.Remaining);

    /// <summary>Mukangai (2016), section 2.2, written as δ/n · (1 + λ²/((n − δ)(n − λ))).</summary>
    public static IntervalFactor Adjusted(IntervalCounts at)
    {
        if (at.Remaining == 0)
        {
            return new(0, 1, at.AtRisk);
        }

        var q = at.Events / at.AtRisk * (1 + (at.Censored / (at.Remaining + at.Censored) * (at.Censored / (at.Remaining + at.Events))));
        return new(1 - q, q, at.AtRisk);
    }

    /// <summary>A factor whose rule names no n′ takes δ/q, which makes q a binomial proportion. Without events it takes n − λ/2, or with entries the time at risk.</summary>
    public static IntervalFactor Implied(IntervalCounts at, double p, double q) =>
        at.Events == 0 || q == 0 ? new(1, 0, at.Entered > 0 ? at.Exposure : at.AtRisk - (at.Censored / 2)) : new(p, q, at.Events / q);

    private static IntervalFactor FromLog(IntervalCounts at, double logP) =>
        Implied(at, Math.Exp(logP), -Precise.ExpMinusOne(logP));

    // Equation 4n. The share is immaterial unless there are both events and losses.
    private static double ShareLostFirst(IntervalCounts at) => Math.Clamp(0.5 + ((at.MeanEventAge - at.MeanCensoringAge) / at.Width ?? 0), 0, 1);

    private double LogP() => Q < 0.5 ? SpecialFunctions.Log1p(-Q) : Math.Log(P);
}
