namespace Survival.Functional;

/// <summary>
/// The baseline of a parametric model. Its parameters are η at the centre of the terms, the terms' coefficients, and the family's own.
/// </summary>
internal abstract record ParametricBaseline(
    ParametricFamily Family, ParameterLayout Layout, double[] Parameters, double[][] Covariance, double[] Centre, double LastTime)
    : Baseline(Family.Name, Parameters, Covariance)
{
    public override double Reach => LastTime;

    /// <summary>Whether the mean is finite, which no covariate changes.</summary>
    public abstract bool HasFiniteMean { get; }

    /// <summary>A spline's knots, on the scale of ln t.</summary>
    public virtual ValueList<double> Knots => [];

    /// <summary>What is wrong with the fitted distribution.</summary>
    public virtual IEnumerable<Notice> Doubts => HasFiniteMean
        ? []
        : [new("infinite-mean", $"The {Family} fit has an infinite mean, because its tail falls too slowly; use a restricted mean.")];

    private int Intercept { get; } = Layout[ParameterLayout.Intercept];

    public override PredictedCurve Curve(int stratum, double[] terms, double offset, Confidence confidence) =>
        At(terms, offset, confidence);

    public override double RiskScore(double[] terms, double offset)
    {
        var sum = Layout.AtTerms(terms).Dot(Parameters) + offset;
        return Family.ActsOnTime ? 0 - sum : sum;
    }

    /// <summary>The weights of the parameters in η at these terms.</summary>
    public double[] LocationOf(double[] terms)
    {
        var row = Layout.AtTerms(terms.Plus(-1, Centre));
        row[Intercept] = 1;
        return row;
    }

    public abstract ParametricCurve At(double[] terms, double offset, Confidence confidence);

    /// <summary>η at these terms.</summary>
    protected double PredictorAt(ReadOnlySpan<double> terms, double offset)
    {
        var eta = Parameters[Intercept] + offset;
        for (int term = 0, first = Layout.Terms.Start; term < terms.Length; term++)
        {
            eta += Parameters[first + term] * (terms[term] - Centre[term]);
        }

        return eta;
    }

    /// <summary>A cumulative hazard with no jumps, which starts at 0.</summary>
    protected abstract class SmoothHazard : IHazard
    {
        public abstract Baseline Baseline { get; }

        public double LastTime => Baseline.Reach;

        public ValueList<double>? Jumps => null;

        public double At(double time) => At(time, 0, null);

        public double At(double time, double factor, Gradient? gradient) => time == 0 ? 0 : AfterZero(time, factor, gradient);

        protected abstract double AfterZero(double time, double factor, Gradient? gradient);
    }
}
