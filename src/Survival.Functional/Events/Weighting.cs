namespace Survival.Functional;

/// <summary>What a weight means. Estimates are the same either way; variances differ.</summary>
public enum Weighting
{
    /// <summary>A row of weight k is k rows.</summary>
    Frequency,

    /// <summary>Each row is one sampled item that stands for others. Variances are robust (the infinitesimal jackknife).</summary>
    Sampling,
}
