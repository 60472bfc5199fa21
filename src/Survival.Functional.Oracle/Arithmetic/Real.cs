using System.Numerics;
using Fractions;

namespace Survival.Functional.Oracle;

/// <summary>A number that is a fraction for as long as that is short, and from then on an <see cref="Enclosure"/>. Formulas are written once for both.</summary>
internal readonly struct Real
{
    private const int MostBits = 4096;

    // Their enclosures are made at once, since threads share them.
    private static readonly ExactValue[] Small = [.. Enumerable.Range(0, 3).Select(whole => new ExactValue(whole)).Where(value => value.Enclosure.Radius == 0)];

    private readonly ExactValue? exact;
    private readonly Enclosure enclosure;

    private Real(ExactValue exact) => this.exact = exact;

    private Real(Enclosure enclosure) => this.enclosure = enclosure;

    public static Real Unknown => Enclosure.Unknown;

    public Fraction? Fraction => exact?.Value;

    public Enclosure Enclosure => exact is null ? enclosure : exact.Enclosure;

    public double Nearest => exact?.Value.Nearest() ?? enclosure.High;

    /// <summary>The sign; <c>null</c> if the enclosure leaves it open.</summary>
    public int? Sign => exact is null ? enclosure.Sign : exact.Value.Numerator.Sign;

    /// <summary>Whether it is surely 0.</summary>
    public bool IsZero => exact is null ? enclosure.IsZero : exact.Value.IsZero;

    public static implicit operator Real(int whole) => new((uint)whole < Small.Length ? Small[whole] : new(whole));

    public static implicit operator Real(Enclosure enclosure) => new(enclosure);

    public static Real operator +(in Real a, in Real b) => a.exact is { } x && b.exact is { } y ? Of(x.Value + y.Value) : a.IsZero ? b : b.IsZero ? a : new(a.Enclosure + b.Enclosure);

    public static Real operator -(in Real a, in Real b) => a.exact is { } x && b.exact is { } y ? Of(x.Value - y.Value) : b.IsZero ? a : new(a.Enclosure - b.Enclosure);

    public static Real operator -(in Real a) => 0 - a;

    public static Real operator *(in Real a, in Real b) => a.exact is { } x && b.exact is { } y ? Of(x.Value * y.Value) : new(a.Enclosure * b.Enclosure);

    public static Real operator /(in Real a, in Real b) => a.exact is { } x && b.exact is { Value.IsZero: false } y ? Of(x.Value / y.Value) : new(a.Enclosure / b.Enclosure);

    public static Real Of(Fraction value) =>
        Math.Max(value.Numerator.GetBitLength(), value.Denominator.GetBitLength()) <= MostBits ? new(new ExactValue(value)) : new(Enclosure.Of(value));

    /// <summary>A datum: in a small sample the fraction of its shortest decimal, and in a large one the binary number itself.</summary>
    public static Real Of(double number, bool isSmallSample) => isSmallSample ? Of(Rational.AsWritten(number)) : new(number);

    public static Real Min(Real a, Real b) => (a - b).Sign switch { <= 0 => a, > 0 => b, null => Hull(a, b) };

    public static Real Max(Real a, Real b) => -Min(-a, -b);

    public static Real Hull(Real a, Real b) => Enclosure.Hull(a.Enclosure, b.Enclosure);

    public static Real Sum<T>(IEnumerable<T> items, Func<T, Real> term) => items.Aggregate((Real)0, (sum, item) => sum + term(item));

    /// <summary>The same number as a fraction, if the enclosure is a single point, as a whole count is.</summary>
    public Real Sharpened() => exact is null && enclosure is { Low: 0, Radius: 0 } && double.IsFinite(enclosure.High) ? Of(Rational.AsStored(enclosure.High)) : this;

    public Real Squared() => this * this;

    public Real Exp() => IsZero ? 1 : Enclosure.Exp();

    public Real Log() => Enclosure.Log();

    public Real Power(Real exponent) => exponent.IsZero ? 1 : IsZero || (exponent - 1).IsZero ? this : (exponent - 2).IsZero ? Squared() : (exponent * Log()).Exp();

    public Real Sqrt()
    {
        if (exact is not { Value: var square } || square.IsZero)
        {
            return IsZero ? this : enclosure.Sqrt();
        }

        // A square may be too large or too small for a double although its root is not.
        var half = (int)(square.Numerator.GetBitLength() - square.Denominator.GetBitLength()) / 2;
        var scaled = new Fraction(square.Numerator << Math.Max(0, -2 * half), square.Denominator * BigInteger.Pow(4, Math.Max(0, half)));
        return Enclosure.Of(scaled).Sqrt().TimesPowerOfTwo(half);
    }

    private sealed class ExactValue(Fraction value)
    {
        private Enclosure? enclosure;

        public Fraction Value => value;

        public Enclosure Enclosure => enclosure ??= Enclosure.Of(value);
    }
}
