namespace Survival.Functional;

/// <summary>A customary parameter of a flexible family: one of φ, or its exponential.</summary>
internal readonly record struct NamedParameter(string Name, int Index, bool IsLog);

/// <summary>A family given by ln S and ln h, as functions of time and of φ: the linear predictor η, and then its own parameters.</summary>
/// <remarks>The formulas are written in up to three variables that are linear in φ. Unless a family says otherwise, they are φ.</remarks>
internal abstract record FlexibleFamily : ParametricFamily
{
    private protected FlexibleFamily(string name)
        : base(name)
    {
    }

    /// <summary>What was learnt from the data, on the scale of ln t; empty if the family is no spline.</summary>
    internal ValueList<double> Knots { get; init; } = [];

    internal virtual int KnotCount => 0;

    internal abstract NamedParameter[] Parameters { get; }

    /// <summary>The values along which the last parameter is searched, if the likelihood may have several peaks in it.</summary>
    internal virtual double[]? Rungs => null;

    /// <summary>The family with what it learns from the data before a fit.</summary>
    internal virtual FlexibleFamily For(Outcomes outcomes) => this;

    /// <summary>A φ near the Weibull distribution with this μ and σ.</summary>
    internal abstract double[] Start(double mu, double sigma);

    /// <summary>About how far a unit of each own parameter moves the rows apart.</summary>
    internal virtual double[] Ranges(double lastTime) => Vectors.Of(OwnNames.Count, _ => 1.0);

    /// <summary>Own parameters for a like distribution, with the last of them at a rung.</summary>
    internal virtual double[] Moved(double[] own, double rung) => [.. own[..^1], rung];

    /// <summary>The weights of φ in each variable at a time; <c>null</c> if the variables are φ.</summary>
    internal virtual double[][]? Loadings(double time) => null;

    internal abstract Jet LogSurvival(double time, ReadOnlySpan<Jet> variables);

    internal abstract Jet LogHazard(double time, ReadOnlySpan<Jet> variables);

    internal virtual Jet LogDensity(double time, ReadOnlySpan<Jet> variables) => LogHazard(time, variables) + LogSurvival(time, variables);

    /// <summary>The logarithm of the mean, if it has a formula.</summary>
    internal virtual Jet? LogMean(ReadOnlySpan<Jet> variables) => null;

    internal virtual bool HasFiniteMean(double[] phi) => true;

    /// <summary>The first stretch of time in which the hazard is below 0, if there is one.</summary>
    internal virtual (double From, double To)? NegativeHazard(double[] phi) => null;

    internal LocalTerms SurvivalAt(double time, double[] phi) => LocalTerms.Of(phi, Loadings(time), at => LogSurvival(time, at));

    internal LocalTerms HazardAt(double time, double[] phi) => LocalTerms.Of(phi, Loadings(time), at => LogHazard(time, at));

    internal LocalTerms DensityAt(double time, double[] phi) => LocalTerms.Of(phi, Loadings(time), at => LogDensity(time, at));
}
