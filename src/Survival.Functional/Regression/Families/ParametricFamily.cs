using System.Globalization;

namespace Survival.Functional;

/// <summary>A family of lifetimes, with the way that covariates act on it. Equal by value.</summary>
public abstract record ParametricFamily
{
    private protected ParametricFamily(string name) => Name = name;

    /// <summary>A constant hazard: the Weibull family with σ = 1.</summary>
    public static ParametricFamily Exponential { get; } = new ExponentialFamily();

    /// <summary>A hazard that is a power of time. Covariates then act on the hazard in proportion too.</summary>
    public static ParametricFamily Weibull { get; } = new WeibullFamily("weibull");

    /// <summary>A normal ln T, whose hazard rises and then falls.</summary>
    public static ParametricFamily LogNormal { get; } = new LogNormalFamily();

    /// <summary>Odds of the event that are a power of time. Its tail is heavy, and its mean may be infinite.</summary>
    public static ParametricFamily LogLogistic { get; } = new LogLogisticFamily();

    /// <summary>A hazard that is exponential in time, and that covariates multiply. If it falls, some never have the event.</summary>
    public static ParametricFamily Gompertz { get; } = new GompertzFamily();

    /// <summary>A gamma time, whose hazard rises or falls to a constant. Covariates multiply time.</summary>
    public static ParametricFamily Gamma { get; } = new GammaFamily();

    /// <summary>Prentice's family, which holds the Weibull (Q = 1), the gamma (Q = σ) and the log-normal (Q = 0).</summary>
    public static ParametricFamily GeneralisedGamma { get; } = new GeneralisedGammaFamily();

    /// <summary>The four families of ln T = μ + σW: exponential, Weibull, log-normal and log-logistic.</summary>
    public static ValueList<ParametricFamily> All { get; } = [Exponential, Weibull, LogNormal, LogLogistic];

    /// <summary>The seven of health-technology assessments: <see cref="All"/>, Gompertz, gamma and generalised gamma.</summary>
    public static ValueList<ParametricFamily> Standard { get; } = [.. All, Gompertz, Gamma, GeneralisedGamma];

    /// <summary>The name in tables and saved models, such as <c>log-normal</c>.</summary>
    public string Name { get; }

    /// <summary>The name at the start of a sentence.</summary>
    internal virtual string Title => char.ToUpperInvariant(Name[0]) + Name[1..];

    internal virtual bool HasScale => true;

    internal virtual bool HasProportionalHazards => false;

    /// <summary>Whether covariates multiply time. Otherwise they multiply the hazard.</summary>
    internal virtual bool ActsOnTime => true;

    /// <summary>The names of the coefficients that follow the terms.</summary>
    internal abstract ValueList<string> OwnNames { get; }

    /// <summary>Royston and Parmar's family: ln H is a restricted cubic spline of ln t, with 0 to 10 inner knots.</summary>
    public static ParametricFamily RoystonParmar(int innerKnots) => innerKnots is >= 0 and <= RoystonParmarFamily.MostKnots
        ? new RoystonParmarFamily(innerKnots)
        : throw Require.Refusal($"A Royston–Parmar model has 0 to {RoystonParmarFamily.MostKnots} inner knots, and not {innerKnots}.");

    /// <summary>The Weibull family with a shape that is known, so that only its scale is estimated.</summary>
    public static ParametricFamily WeibullWithShape(double shape) => new FixedWeibullFamily(Require.Positive(shape, "shape"));

    /// <summary>The family with this <see cref="Name"/>, such as <c>gamma</c>, <c>royston-parmar:2</c> or <c>weibull:1.5</c>.</summary>
    public static ParametricFamily Parse(string name) => Named(name ?? throw new ArgumentNullException(nameof(name)))
        ?? throw Require.Refusal(
            $"There is no family \"{name}\"; use {string.Join(", ", Standard)}, royston-parmar[:KNOTS] or weibull:SHAPE.");

    /// <summary>The name.</summary>
    public sealed override string ToString() => Name;

    internal static ParametricFamily? Named(string name) => name.Trim().ToLowerInvariant().Split(':') switch
    {
        ["royston-parmar"] => RoystonParmar(1),
        ["royston-parmar", var text] when int.TryParse(text, CultureInfo.InvariantCulture, out var knots) => RoystonParmar(knots),
        ["weibull", var text] when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var shape) =>
            WeibullWithShape(shape),
        ["generalized-gamma"] => GeneralisedGamma,
        [var plain] => Standard.FirstOrDefault(family => family.Name == plain),
        _ => null,
    };
}
