using System.Globalization;
using System.Numerics;
using Fractions;

namespace Survival.Functional.Oracle;

/// <summary>The border between floating-point numbers and fractions.</summary>
internal static class Rational
{
    /// <summary>The shortest decimal that names the number, so that 0.1 is 1/10.</summary>
    public static Fraction AsWritten(double number)
    {
        var parts = number.ToString("R", CultureInfo.InvariantCulture).Split('E');
        var decimals = parts[0].Split('.') is [_, var digits] ? digits.Length : 0;
        var exponent = (parts is [_, var power] ? int.Parse(power, CultureInfo.InvariantCulture) : 0) - decimals;
        var whole = BigInteger.Parse(parts[0].Replace(".", "", StringComparison.Ordinal), CultureInfo.InvariantCulture);
        return new(whole * BigInteger.Pow(10, Math.Max(exponent, 0)), BigInteger.Pow(10, Math.Max(-exponent, 0)));
    }

    /// <summary>The binary value that the machine holds, so that 0.1 is 3602879701896397/2⁵⁵.</summary>
    public static Fraction AsStored(double number)
    {
        if (number == 0 || !double.IsFinite(number))
        {
            return number == 0 ? Fraction.Zero : Fraction.FromDouble(number);
        }

        // The package's own conversion misreads -0.
        var power = Math.ILogB(number) - 52;
        return new(new BigInteger(Math.ScaleB(number, -power)) << Math.Max(power, 0), BigInteger.One << Math.Max(-power, 0));
    }

    /// <summary>The nearest floating-point number, also where numerator and denominator are both too large for one.</summary>
    public static double Nearest(this Fraction value)
    {
        // A quotient of 61 or 62 bits whose last bit records any remainder rounds once, and correctly.
        var size = BigInteger.Abs(value.Numerator);
        var shift = 61 - (int)(size.GetBitLength() - value.Denominator.GetBitLength());
        var (quotient, remainder) = BigInteger.DivRem(size << Math.Max(shift, 0), value.Denominator << Math.Max(-shift, 0));
        return value.Numerator.Sign * Math.ScaleB((long)quotient | (remainder.IsZero ? 0L : 1L), -shift);
    }

    public static Fraction Total<T>(this IEnumerable<T> items, Func<T, Fraction> term) => items.Aggregate(Fraction.Zero, (sum, item) => sum + term(item));

    public static string Text(this Fraction value) => value.Denominator.IsOne ? Invariant($"{value.Numerator}") : Invariant($"{value.Numerator}/{value.Denominator}");

    /// <summary>The fraction if it is short enough to be read, and otherwise <c>null</c>.</summary>
    public static string? ShortText(this Fraction value) => Math.Max(value.Numerator.GetBitLength(), value.Denominator.GetBitLength()) <= 64 ? value.Text() : null;
}
