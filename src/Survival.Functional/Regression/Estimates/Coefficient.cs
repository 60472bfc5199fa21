namespace Survival.Functional;

/// <summary>A term's coefficient, and the ratio that is its exponential. Equal by value.</summary>
/// <remarks>A term that repeats others, or whose likelihood rises for ever, has no estimate. Then every figure is <c>null</c>, and a notice says why.</remarks>
public sealed record Coefficient
{
    private readonly double? estimate;

    internal Coefficient(string term, double? estimate, double? standardError)
    {
        Term = term;
        this.estimate = estimate + 0.0;
        StandardError = estimate is null ? null : Limits.Finite(standardError);
    }

    /// <summary>The name, such as <c>age</c>, <c>cell=large</c> or <c>karno:cell=large</c>.</summary>
    public string Term { get; }

    /// <summary>Whether the data give the term an estimate.</summary>
    public bool HasEstimate => estimate is not null;

    /// <summary>The coefficient.</summary>
    /// <exception cref="InvalidOperationException">The term has no estimate.</exception>
    public double Estimate => estimate ?? throw new InvalidOperationException($"The term \"{Term}\" has no estimate; the model's notices say why.");

    /// <summary>The standard error of the coefficient.</summary>
    public double? StandardError { get; }

    /// <summary>The factor for one unit of the term: on the hazard or, in a parametric model, on time.</summary>
    public double? Ratio => Exp(estimate);

    /// <summary>The lower confidence limit of the ratio.</summary>
    public double? Lower { get; private init; }

    /// <summary>The upper confidence limit of the ratio.</summary>
    public double? Upper { get; private init; }

    /// <summary>The normal deviate: the coefficient over its standard error or, under Firth's penalty, the signed root of the likelihood ratio.</summary>
    public double? Z { get; private init; }

    /// <summary>The two-sided p-value for a coefficient of 0.</summary>
    public double? PValue => Z is { } z ? new ChiSquare(z * z, 1).PValue : null;

    internal double? Value => estimate;

    /// <summary>The term and its ratio, rounded for people.</summary>
    public override string ToString() => HasEstimate
        ? $"{Term}: ratio {Rounded.Text(Ratio)} ({Rounded.Text(Lower)} to {Rounded.Text(Upper)}), {Rounded.PValue(PValue)}"
        : $"{Term}: no estimate";

    internal static Coefficient Wald(string term, double? estimate, double variance, Confidence confidence)
    {
        var error = variance > 0 ? Limits.Finite(Math.Sqrt(variance)) : null;
        return new Coefficient(term, estimate, error).With(estimate - (confidence.Z * error), estimate + (confidence.Z * error), estimate / error);
    }

    internal static Table TableOf(ValueList<Coefficient> coefficients) => Table.Of(
        coefficients,
        ["term", "estimate", "std_err", "ratio", "lower", "upper", "z", "p_value"],
        row => [row.Term, Cell.Or(row.Value, "no estimate"), row.StandardError, row.Ratio, row.Lower, row.Upper, row.Z, row.PValue]);

    /// <summary>The coefficient with limits on its own scale, and a deviate.</summary>
    internal Coefficient With(double? lower, double? upper, double? z) => WithRatioLimits(Exp(lower), Exp(upper), z);

    internal Coefficient WithRatioLimits(double? lower, double? upper, double? z) => this with { Lower = lower, Upper = upper, Z = Limits.Finite(z + 0.0) };

    private static double? Exp(double? value) => value is { } known ? Limits.Finite(Math.Exp(known)) : null;
}
