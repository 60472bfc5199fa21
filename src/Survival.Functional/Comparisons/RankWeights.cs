namespace Survival.Functional;

/// <summary>How much each event time counts in a k-sample test. Equal by value.</summary>
public sealed record RankWeights
{
    private readonly Family family;
    private readonly double p;
    private readonly double q;

    private RankWeights(Family family, string name, double p = 0, double q = 0) => (this.family, Name, this.p, this.q) = (family, name, p, q);

    private enum Family
    {
        Constant,
        AtRisk,
        RootOfAtRisk,
        PetoSurvival,
        PowersOfSurvival,
    }

    /// <summary>Every time counts the same. This is the most powerful choice when hazards are proportional.</summary>
    public static RankWeights LogRank { get; } = new(Family.Constant, "log-rank");

    /// <summary>The number at risk: the generalised Wilcoxon test, which stresses early differences.</summary>
    public static RankWeights GehanBreslow { get; } = new(Family.AtRisk, "gehan");

    /// <summary>The square root of the number at risk.</summary>
    public static RankWeights TaroneWare { get; } = new(Family.RootOfAtRisk, "tarone-ware");

    /// <summary>Π (1 − d/(n + 1)) up to and including the time, as in SAS and Stata. R's <c>rho = 1</c> is Fleming–Harrington (1, 0).</summary>
    public static RankWeights PetoPeto { get; } = new(Family.PetoSurvival, "peto");

    /// <summary>The name in tables and on the command line, such as <c>log-rank</c> or <c>fh:1,0</c>.</summary>
    public string Name { get; }

    /// <summary>Whether the weights come from the pooled product-limit curve.</summary>
    internal bool FollowsSurvival => family == Family.PowersOfSurvival && p + q > 0;

    /// <summary>Sᵖ(1 − S)^q, where S is the pooled curve just before the time. A larger p stresses early differences, a larger q late ones.</summary>
    public static RankWeights FlemingHarrington(double p, double q)
    {
        (p, q) = (Require.NonNegative(p, "Fleming–Harrington power p"), Require.NonNegative(q, "Fleming–Harrington power q"));
        return new(Family.PowersOfSurvival, Invariant($"fh:{p},{q}"), p, q);
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>The weight of the next event time. <paramref name="survival"/> starts at 1 and carries the pooled curve from one call to the next.</summary>
    /// <remarks>Peto's n + 1 adds one item, whose weight is given, so that the unit of sampling weights does not matter.</remarks>
    internal double Next(double atRisk, double events, double item, ref double survival)
    {
        switch (family)
        {
            case Family.Constant:
                return 1;
            case Family.AtRisk:
                return atRisk;
            case Family.RootOfAtRisk:
                return Math.Sqrt(atRisk);
            case Family.PetoSurvival:
                return survival *= 1 - (events / (atRisk + item));
            default:
                var weight = Power(survival, p) * Power(1 - survival, q);
                survival *= (atRisk - events) / atRisk;
                return weight;
        }
    }

    private static double Power(double value, double power) => power == 0 ? 1 : power == 1 ? value : Math.Pow(value, power);
}
