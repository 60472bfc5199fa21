namespace Survival.Functional.Oracle;

/// <summary>What an estimator under test computes from a sample and one number.</summary>
public enum Quantity
{
    /// <summary>The product-limit estimate of Pr(T &gt; t) at a time.</summary>
    Survival,

    /// <summary>Greenwood's variance of it. Where S is 0, both 0 and undefined pass.</summary>
    SurvivalVariance,

    /// <summary>The Nelson–Aalen estimate at a time.</summary>
    CumulativeHazard,

    /// <summary>Its variance Σ d/n².</summary>
    CumulativeHazardVariance,

    /// <summary>The area under the curve up to a limit.</summary>
    RestrictedMean,

    /// <summary>Its variance, with no small-sample factor.</summary>
    RestrictedMeanVariance,

    /// <summary>The quantile for a probability, undefined if it is not reached. Any point of a flat stretch passes.</summary>
    Quantile,
}
