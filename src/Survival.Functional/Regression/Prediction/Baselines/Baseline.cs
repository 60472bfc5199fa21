namespace Survival.Functional;

/// <summary>The part of a predictor that belongs to one kind of model.</summary>
/// <param name="Kind">The model's name in a saved file.</param>
/// <param name="Parameters">The parameters, with 0 for a term that repeats others.</param>
/// <param name="Covariance">Their covariance.</param>
internal abstract record Baseline(string Kind, double[] Parameters, double[][] Covariance)
{
    /// <summary>The columns whose levels choose the stratum.</summary>
    public virtual ValueList<Factor> Strata => [];

    /// <summary>Whether the curves are of cumulative incidence, and not of survival.</summary>
    public virtual bool IsIncidence => false;

    public string Quantity => IsIncidence ? "incidence" : "survival";

    /// <summary>The last time that the data of every stratum reach.</summary>
    public abstract double Reach { get; }

    /// <summary>The steps that it is made of, if it has any.</summary>
    public virtual StepBaseline? StepsInside => null;

    /// <summary>The baseline with only what these times need.</summary>
    public virtual Baseline KeepingTimes(double[] times) => this;

    /// <summary>The stratum that has these indices of levels.</summary>
    public virtual int StratumOf(ReadOnlySpan<double> levels) => 0;

    public abstract PredictedCurve Curve(int stratum, double[] terms, double offset, Confidence confidence);

    /// <summary>The cumulative hazard alone, with no allocation; NaN where it is undefined.</summary>
    public abstract double HazardAt(int stratum, ReadOnlySpan<double> terms, double offset, double time);

    /// <summary>xβ with the offset, signed so that higher is worse.</summary>
    public abstract double RiskScore(double[] terms, double offset);

    /// <summary>The variance of a figure by the delta method; <c>null</c> if the model does not hold what that needs.</summary>
    public virtual double? VarianceOf(Gradient gradient) => Math.Max(0, Covariance.Along(gradient.OfParameters));
}

/// <summary>The cumulative hazard of a subject, or minus the logarithm of several subjects' mean survival.</summary>
internal interface IHazard
{
    Baseline Baseline { get; }

    /// <summary>The end of the fitted data.</summary>
    double LastTime { get; }

    /// <summary>The times at which it jumps; <c>null</c> if it is smooth, and so goes on past the data.</summary>
    ValueList<double>? Jumps { get; }

    double At(double time);

    /// <summary>The same, while a multiple of its slopes is added to a gradient.</summary>
    double At(double time, double factor, Gradient gradient);
}
