using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Survival.Functional;

/// <summary>Numbers for programs: the shortest text that reads back as the same double, in the runtime's layout.</summary>
/// <remarks>The runtime's own formatting was most of the time of writing a long table. The digits are found by Giulietti's Schubfach method, in the range where its powers of ten are exact.</remarks>
internal static class FullNumber
{
    private const double Least = 1e-20;
    private const double Greatest = 1e15;
    private const int FractionBits = 52;

    // 10⁰ to 10³⁸, each shifted to fill 128 bits.
    private static readonly (ulong High, ulong Low)[] Powers = PowersOfTen();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static StringBuilder Append(StringBuilder text, double number)
    {
        var size = Math.Abs(number);
        if (size is not (>= Least and < Greatest))
        {
            return text.Append(number == 0 ? "0" : number.ToString(CultureInfo.InvariantCulture));
        }

        var (whole, exponent) = size == (long)size ? ((ulong)(long)size, 0) : Shortest(BitConverter.DoubleToUInt64Bits(size));
        for (; exponent < 0 && whole % 10 == 0; exponent++)
        {
            whole /= 10;
        }

        Span<char> buffer = stackalloc char[20];
        whole.TryFormat(buffer, out var length, default, CultureInfo.InvariantCulture);
        var point = length + exponent;
        var digits = buffer[..length];
        text = number < 0 ? text.Append('-') : text;
        return exponent == 0 ? text.Append(digits)
            : point > 0 ? text.Append(digits[..point]).Append('.').Append(digits[point..])
            : point > -4 ? text.Append("0.000".AsSpan(0, 2 - point)).Append(digits)
            : text.Append(digits[0]).Append(length > 1 ? "." : "").Append(digits[1..]).Append(point > -9 ? "E-0" : "E-").Append(1 - point);
    }

    // Of the decimals that round to the double, one has fewest digits; among those the nearest is taken.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong Digits, int Exponent) Shortest(ulong bits)
    {
        var (fraction, binary) = (bits & ((1UL << FractionBits) - 1), (int)(bits >> FractionBits) - 1075);
        var (quadruple, odd) = (4 * (fraction | (1UL << FractionBits)), fraction & 1);

        // Floors of logarithms, in fixed point. Below a power of two the doubles lie twice as close.
        var exponent = ((binary * 1262611) - (fraction == 0 ? 524031 : 0)) >> 22;
        var (power, shift) = (Powers[-exponent], binary + ((-exponent * 1741647) >> 19) + 1);
        var lower = Scaled(power, (quadruple - (fraction == 0 ? 1UL : 2)) << shift) + odd;
        var (middle, upper) = (Scaled(power, quadruple << shift), Scaled(power, (quadruple + 2) << shift) - odd);

        var (below, shorter) = (middle / 4, middle / 40);
        if ((lower <= 40 * shorter) != ((40 * shorter) + 40 <= upper))
        {
            return (lower <= 40 * shorter ? shorter : shorter + 1, exponent + 1);
        }

        var isUp = (lower <= 4 * below) != ((4 * below) + 4 <= upper) ? lower > 4 * below : middle + (below & 1) > (4 * below) + 2;
        return (isUp ? below + 1 : below, exponent);
    }

    // The top 64 bits of the product, made odd if any below them are set.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Scaled((ulong High, ulong Low) power, ulong value)
    {
        var carried = Math.BigMul(power.Low, value, out var lowest);
        var top = Math.BigMul(power.High, value, out var rest);
        rest += carried;
        return (rest < carried ? top + 1 : top) | ((rest | lowest) != 0 ? 1UL : 0);
    }

    private static (ulong, ulong)[] PowersOfTen()
    {
        var (powers, power) = (new (ulong, ulong)[39], UInt128.One);
        for (var exponent = 0; exponent < powers.Length; exponent++, power *= 10)
        {
            var filled = power << (int)UInt128.LeadingZeroCount(power);
            powers[exponent] = ((ulong)(filled >> 64), (ulong)filled);
        }

        return powers;
    }
}
