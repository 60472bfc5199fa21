namespace Survival.Functional;

/// <summary>How a life table estimates the variance of each interval's factor.</summary>
public enum LifeTableVariance
{
    /// <summary>Greenwood's pq/n′. The default.</summary>
    Greenwood,

    /// <summary>Breslow and Crowley's equation 5.7, which is right in large samples and never exceeds Greenwood's.</summary>
    BreslowCrowley,
}

/// <summary>What a rule reads beyond the three counts.</summary>
internal enum RuleInput
{
    Counts,
    MeanAges,
    Limits,
}

/// <summary>Estimates the chance p of surviving an interval that n items start, with δ events and λ losses in an unknown order.</summary>
/// <remarks>Immutable. Built-in rules are equal by name and variance; a custom rule also compares its function.</remarks>
public sealed record IntervalRule
{
    private readonly Func<IntervalCounts, IntervalFactor?> factor;

    private IntervalRule(string name, Func<IntervalCounts, IntervalFactor?> factor, RuleInput input = RuleInput.Counts)
    {
        Name = name;
        this.factor = factor;
        Input = input;
    }

    /// <summary>1 − δ/(n − λ/2). The default.</summary>
    public static IntervalRule Actuarial { get; } = Linear("actuarial", 0.5);

    /// <summary>(n − δ)/n: all events precede all losses. The upper bound of the product-limit factor.</summary>
    public static IntervalRule DeathsFirst { get; } = Linear("deaths-first", 0);

    /// <summary>(n − λ − δ)/(n − λ): all losses precede all events. The lower bound of the product-limit factor.</summary>
    public static IntervalRule LossesFirst { get; } = Linear("losses-first", 1);

    /// <summary>((n − δ − λ)/n)^(δ/(δ + λ)): the rates of events and losses keep one ratio.</summary>
    public static IntervalRule JointRisk { get; } = new("joint-risk", at => IntervalFactor.JointRisk(at));

    /// <summary>exp(−δ / time at risk in widths). Needs the mean ages.</summary>
    public static IntervalRule ConstantHazard { get; } = new("constant-hazard", at => IntervalFactor.ConstantHazard(at), RuleInput.MeanAges);

    /// <summary>1 − δ/(n − cλ), with c from the mean ages (Kaplan and Meier, equations 4l and 4n).</summary>
    public static IntervalRule MeanAgeRatio { get; } = new("mean-age-ratio", at => IntervalFactor.MeanAgeRatio(at), RuleInput.MeanAges);

    /// <summary>The geometric mean of the two bounds, weighted by the mean ages (Kaplan and Meier, equations 4m and 4n).</summary>
    public static IntervalRule MeanAgeGeometric { get; } = new("mean-age-geometric", at => IntervalFactor.MeanAgeGeometric(at), RuleInput.MeanAges);

    /// <summary>The share that survives among the items observable to the interval's end. Needs the observation limits.</summary>
    public static IntervalRule ReducedSample { get; } = new("reduced-sample", IntervalFactor.ReducedSample, RuleInput.Limits);

    /// <summary>Mukangai's (2016) rule. It is 0 wherever δ + λ = n. Its standard errors are smaller than the actuarial, and its bias often larger.</summary>
    public static IntervalRule AdjustedProductLimit { get; } = new("adjusted-product-limit", at => IntervalFactor.Adjusted(at));

    /// <summary>The rule's name.</summary>
    public string Name { get; }

    /// <summary>How the variance is estimated.</summary>
    public LifeTableVariance Variance { get; private init; }

    internal RuleInput Input { get; }

    /// <summary>The c of a rule of the form 1 − δ/(n − cλ) with a fixed c.</summary>
    internal double? Share { get; private init; }

    internal bool IsCustom => Own is not null;

    private Func<IntervalCounts, double>? Own { get; init; }

    /// <summary>Littell's 1 − δ/(n − cλ), for a constant c from 0 to 1.</summary>
    public static IntervalRule Littell(double constant) => constant is >= 0 and <= 1
        ? Linear(Invariant($"littell:{constant + 0.0}"), constant)
        : throw Require.Refusal($"Littell's constant is {constant}; it must be from 0 to 1.");

    /// <summary>Your own rule. The function gives p, and is asked only about intervals with events. Greenwood's n′ is δ/(1 − p).</summary>
    public static IntervalRule Custom(string name, Func<IntervalCounts, double> survival)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(survival);
        IntervalFactor? Checked(IntervalCounts at) => (at.Events == 0 ? 1 : survival(at)) is var p && p is >= 0 and <= 1
            ? IntervalFactor.Implied(at, p, 1 - p)
            : throw Require.Refusal($"The {name} rule gives {p} for the interval {at.Span}; it must give a probability.");
        return new(name, Checked) { Own = survival };
    }

    /// <summary>The same rule with another variance. Breslow and Crowley's exists for the rules 1 − δ/(n − cλ) with a fixed c.</summary>
    public IntervalRule WithVariance(LifeTableVariance variance) => Require.Defined(variance) == LifeTableVariance.Greenwood || Share is not null
        ? this with { Variance = variance }
        : throw Require.Refusal($"The {Name} rule has no Breslow–Crowley variance; the actuarial, littell, deaths-first and losses-first rules do.");

    /// <inheritdoc/>
    public bool Equals(IntervalRule? other) => other is not null && Name == other.Name && Variance == other.Variance && Own == other.Own;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Variance);

    /// <summary>The name, and the variance unless it is Greenwood's.</summary>
    public override string ToString() => Name + " rule" + (Variance == LifeTableVariance.Greenwood ? "" : " with Breslow–Crowley variance");

    /// <summary>The factor of a bounded interval; <c>null</c> if the rule leaves it undefined.</summary>
    internal IntervalFactor? FactorOf(IntervalCounts at) => at.Present == 0 ? new IntervalFactor(1, 0, 0) : Lacking(at) is { } lacking
        ? throw Require.Refusal($"The {Name} rule needs {lacking}, which the interval {at.Span} lacks.")
        : UsesTimeAtRisk(at) ? IntervalFactor.ConstantHazard(at) : factor(at);

    /// <summary>Counts do not tell how long entrants were at risk, so their intervals take exp(−δ / time at risk). The two bounds stay bounds, and a custom rule decides for itself.</summary>
    internal bool UsesTimeAtRisk(IntervalCounts at) => at.Entered > 0 && !IsCustom && Share is not (0 or 1);

    /// <summary>The variance of q. Equation 5.7, with c² for its ¼, is the binomial variance less c(1 − c)λq²/n′².</summary>
    internal double VarianceOf(IntervalCounts at, IntervalFactor found) => Variance == LifeTableVariance.BreslowCrowley && Share is { } c && found.Q > 0 && at.Entered == 0
        ? found.BinomialVariance - (c * (1 - c) * at.Censored * Math.Pow(found.Q / found.EffectiveAtRisk, 2))
        : found.BinomialVariance;

    private static IntervalRule Linear(string name, double share) => new(name, at => IntervalFactor.Linear(at, share)) { Share = share };

    private string? Lacking(IntervalCounts at) => at.Events == 0 ? null : (UsesTimeAtRisk(at) ? RuleInput.MeanAges : Input) switch
    {
        RuleInput.MeanAges when at.MeanEventAge is null || (at.Censored > 0 && at.MeanCensoringAge is null) =>
            "the mean ages of the events and censorings (give exact times, or those means)",
        RuleInput.MeanAges when at.Entered > 0 && at.MeanEntryAge is null => "the mean age of the entries",
        RuleInput.Limits when at.EventsDue is null => "observation limits (give each item's limit, or the number of events due)",
        _ => null,
    };
}
