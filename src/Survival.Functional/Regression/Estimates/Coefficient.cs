namespace Survival.Functional;

/// <summary>A term's coefficient, and the ratio that is its exponential. Equal by value.</summary>
/// <remarks>
/// A term that repeats others, or whose likelihood rises for ever, has no estimate. Then every figure is <c>null</c>, and a notice says
/// why.
/// </remarks>
public sealed record Coefficient
{
    private readonly double? estimate;
    private readonly Lazy<RatioLimits> limits;
    private readonly Lazy<double?> z;

    internal Coefficient(string term, double? estimate, double? standardError, Lazy<RatioLimits> limits, Lazy<double?> z)
    {
        Term = term;
        StandardError = estimate is null ? null : Limits.Finite(standardError);
        this.estimate = estimate + 0.0;
        this.limits = limits;
        this.z = z;
    }

    /// <summary>The name, such as <c>age</c>, <c>cell=large</c> or <c>karno:cell=large</c>.</summary>
    public string Term { get; }

    /// <summary>Whether the data give the term an estimate.</summary>
    public bool HasEstimate => estimate is not null;

    /// <summary>The coefficient.</summary>
    /// <exception cref="InvalidOperationException">The term has no estimate.</exception>
    public double Estimate =>
        estimate ?? throw new InvalidOperationException($"The term \"{Term}\" has no estimate; the model's notices say why.");

    /// <summary>The standard error of the coefficient.</summary>
    public double? StandardError { get; }

    /// <summary>The factor for one unit of the term: on the hazard or, in a parametric model, on time.</summary>
    public double? Ratio => RatioLimits.Exp(estimate);

    /// <summary>The lower confidence limit of the ratio.</summary>
    public double? Lower => limits.Value.Lower;

    /// <summary>The upper confidence limit of the ratio.</summary>
    public double? Upper => limits.Value.Upper;

    /// <summary>
    /// The normal deviate: the coefficient over its standard error or, under Firth's penalty, the signed root of the likelihood ratio.
    /// </summary>
    public double? Z => Limits.Finite(z.Value + 0.0);

    /// <summary>The two-sided p-value for a coefficient of 0.</summary>
    public double? PValue => Z is { } deviate ? new ChiSquare(deviate * deviate, 1).PValue : null;

    internal double? Value => estimate;

    /// <summary>The term and its ratio, rounded for people.</summary>
    public override string ToString() => HasEstimate
        ? $"{Term}: ratio {Rounded.Text(Ratio)} ({Rounded.Text(Lower)} to {Rounded.Text(Upper)}), {Rounded.PValue(PValue)}"
        : $"{Term}: no estimate";

    /// <inheritdoc/>
    public bool Equals(Coefficient? other) =>
        other is not null
        && (Term, estimate, StandardError, limits.Value, Z) == (other.Term, other.estimate, other.StandardError, other.limits.Value, other.Z);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Term, estimate);

    internal static Coefficient Wald(string term, double? estimate, double variance, Confidence confidence)
    {
        var error = variance > 0 ? Limits.Finite(Math.Sqrt(variance)) : null;
        var limits = RatioLimits.FromLogs(estimate - (confidence.Z * error), estimate + (confidence.Z * error));
        return new(term, estimate, error, new(limits), new(estimate / error));
    }

    internal static Coefficient Named(ValueList<Coefficient> coefficients, string term) =>
        coefficients.FirstOrDefault(coefficient => coefficient.Term == term) ?? throw Require.Refusal(
            $"There is no term \"{term}\"; the terms are {ValueList.From(coefficients.Select(coefficient => coefficient.Term))}.");

    internal static Table TableOf(ValueList<Coefficient> coefficients) => Table.Of(
        coefficients,
        ["term", "estimate", "std_err", "ratio", "lower", "upper", "z", "p_value"],
        row => [row.Term, Cell.Or(row.Value, "no estimate"), row.StandardError, row.Ratio, row.Lower, row.Upper, row.Z, row.PValue]);

    /// <summary>The coefficient with other limits and another deviate, which are computed when they are first asked for.</summary>
    internal Coefficient With(Func<RatioLimits> findLimits, Func<double?> findZ) =>
        new(Term, estimate, StandardError, new(findLimits, LazyThreadSafetyMode.PublicationOnly), new(findZ, LazyThreadSafetyMode.PublicationOnly));

    /// <summary>The same with all its figures computed, so that it holds no rows.</summary>
    internal Coefficient Settled() => new(Term, estimate, StandardError, new(limits.Value), new(Z));
}

/// <summary>The confidence limits of a ratio.</summary>
internal readonly record struct RatioLimits(double? Lower, double? Upper)
{
    public static RatioLimits FromLogs(double? lower, double? upper) => new(Exp(lower), Exp(upper));

    public static double? Exp(double? value) => value is { } known ? Limits.Finite(Math.Exp(known)) : null;
}
