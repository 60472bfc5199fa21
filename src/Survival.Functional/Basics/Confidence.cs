using MathNet.Numerics.Distributions;

namespace Survival.Functional;

/// <summary>The scale on which the limits of a probability are symmetric.</summary>
public enum LimitScale
{
    /// <summary>ln(−ln S). The default, as in SAS, Stata and lifelines.</summary>
    LogLog,

    /// <summary>ln S, which is R's default.</summary>
    Log,

    /// <summary>S itself.</summary>
    Plain,

    /// <summary>ln(S / (1 − S)).</summary>
    Logit,

    /// <summary>arcsin √S.</summary>
    Arcsine,
}

/// <summary>How confidence limits are formed. It cannot be changed by <c>with</c>, so it is always valid.</summary>
public sealed record Confidence
{
    /// <summary>Two-sided limits at a level strictly between 0 and 1, on the log-log scale.</summary>
    public Confidence(double level)
        : this(level, LimitScale.LogLog)
    {
    }

    /// <summary>Two-sided limits at a level strictly between 0 and 1, on the given scale.</summary>
    public Confidence(double level, LimitScale scale)
    {
        Level = Require.Proportion(level, "confidence level");
        Scale = Require.Defined(scale);
        Z = -Normal.InvCDF(0, 1, (1 - level) / 2);
    }

    /// <summary>95% limits on the log-log scale.</summary>
    public static Confidence Default { get; } = new(0.95);

    /// <summary>The two-sided level.</summary>
    public double Level { get; }

    /// <summary>The scale for probabilities. Means and differences always get plain limits.</summary>
    public LimitScale Scale { get; }

    /// <summary>The normal deviate for the level.</summary>
    internal double Z { get; }

    /// <summary>The level as people write it, such as <c>95%</c>.</summary>
    internal string Percent => Invariant($"{Level * 100:0.########}%");

    /// <summary>The level and the scale.</summary>
    public override string ToString() => Percent + " " + (Scale == LimitScale.LogLog ? "log-log" : Scale.ToString().ToLowerInvariant());
}
