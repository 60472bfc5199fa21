namespace Survival.Functional;

/// <summary>Whether the variance of a mean is enlarged for small samples (Kaplan and Meier, 2.3).</summary>
public enum VarianceCorrection
{
    /// <summary>Equation 2m as it stands, as in R.</summary>
    None,

    /// <summary>Multiplied by D/(D − 1) for D events, as in SAS; undefined with one event or none.</summary>
    ByEvents,
}

/// <summary>The mean of min(T, limit), which is the area under the curve up to the limit.</summary>
/// <param name="Limit">The limit.</param>
/// <param name="Mean">The area, with its standard error and plain limits.</param>
/// <param name="SurvivalAtLimit">The share that outlives the limit, of whose further life the mean says nothing.</param>
public sealed record RestrictedMean(double Limit, Estimate Mean, double SurvivalAtLimit)
{
    /// <summary>The mean, the limit and the survival there, rounded for people.</summary>
    public override string ToString() => $"{Mean} up to {Rounded.Text(Limit)}, where survival is {Rounded.Text(SurvivalAtLimit)}";
}
