namespace Survival.Functional;

/// <summary>An estimate that is a function of time: a survival, an incidence, a hazard, a state's probability or a mean count.</summary>
public interface ICurve
{
    /// <summary>The value at a time, with its standard error and limits where it has them; <c>null</c> where it is undefined.</summary>
    Estimate? EstimateAt(double time);
}
