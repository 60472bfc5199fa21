using System.Runtime.CompilerServices;
using Fractions;

namespace Survival.Functional.Oracle;

/// <summary>An interval that is sure to hold a number: a centre of about 32 digits, as the sum of two doubles, and a radius.</summary>
/// <remarks>Sums, products and quotients of such pairs err by under 16 · 2⁻¹⁰⁶ of the result (Joldes, Muller and Popescu 2017). The radius takes four times that.</remarks>
internal readonly partial record struct Enclosure(double High, double Low, double Radius)
{
    private const double Error = 1.0 / (1L << 50) / (1L << 50);

    // These cover the rounding of the radius itself, and underflow.
    private const double Growth = 1 + (1.0 / (1L << 40));
    private const double Floor = 1e-305;
    private const double Normal = 1e-270;

    /// <summary>What an overflow or a division by a possible 0 gives. It decides nothing.</summary>
    public static Enclosure Unknown => new(0, 0, double.PositiveInfinity);

    public bool IsZero => High == 0 && Radius == 0;

    /// <summary>No number inside is larger in size.</summary>
    public double Magnitude => (Math.Abs(High) + Radius) * Growth;

    /// <summary>The sign of every number inside; <c>null</c> if they differ.</summary>
    public int? Sign => IsZero ? 0 : Math.Abs(High) > Radius * Growth && double.IsFinite(High + Low) ? Math.Sign(High) : null;

    private bool IsDouble => Low == 0 && Radius == 0;

    public static implicit operator Enclosure(double number) => new(number, 0, 0);

    public static Enclosure operator -(Enclosure a) => new(-a.High, -a.Low, a.Radius);

    public static Enclosure operator -(Enclosure a, Enclosure b) => a + -b;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Enclosure operator +(Enclosure a, Enclosure b)
    {
        var (high, low) = TwoSum(a.High, b.High);
        if (a.IsDouble && b.IsDouble)
        {
            return new(high, low, 0);
        }

        var (small, smaller) = TwoSum(a.Low, b.Low);
        (high, low) = TwoSum(high, low + small);
        return Rounded(high, low + smaller, a.Radius + b.Radius);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Enclosure operator *(Enclosure a, Enclosure b)
    {
        if (a.IsZero || b.IsZero)
        {
            return default;
        }

        var high = a.High * b.High;
        var low = Math.FusedMultiplyAdd(a.High, b.High, -high);
        return a.IsDouble && b.IsDouble && Math.Abs(high) > Normal
            ? new(high, low, 0)
            : Rounded(high, low + ((a.High * b.Low) + (a.Low * b.High)), (Math.Abs(a.High) * b.Radius) + ((Math.Abs(b.High) + b.Radius) * a.Radius));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Enclosure operator /(Enclosure a, Enclosure b)
    {
        var least = Math.Abs(b.High) - b.Radius;
        if (!(least > b.Radius) || a.IsZero)
        {
            return least > b.Radius ? default : Unknown;
        }

        var high = a.High / b.High;
        var rest = Math.FusedMultiplyAdd(-high, b.High, a.High) + (a.Low - (high * b.Low));
        var isNormal = Math.Abs(a.High) > Normal;
        return rest == 0 && a.IsDouble && b.IsDouble && isNormal
            ? high
            : Rounded(high, rest / b.High, (a.Radius + (Math.Abs(high) * b.Radius) + (isNormal ? 0 : Floor)) / least);
    }

    public static Enclosure Of(Fraction value)
    {
        var high = value.Nearest();
        if (!double.IsFinite(high))
        {
            return Unknown;
        }

        var rest = value - Rational.AsStored(high);
        return rest.IsZero ? high : Rounded(high, rest.Nearest(), 0);
    }

    /// <summary>An interval that holds both.</summary>
    public static Enclosure Hull(Enclosure a, Enclosure b) => a.Widened((b - (a with { Radius = 0 })).Magnitude);

    public Enclosure Widened(double more) => this with { Radius = ((Radius + more) * Growth) + Floor };

    public Enclosure TimesPowerOfTwo(int power) => IsZero ? this : new Enclosure(Math.ScaleB(High, power), Math.ScaleB(Low, power), Math.ScaleB(Radius, power)).Widened(0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Sum, double Lost) TwoSum(double a, double b)
    {
        var sum = a + b;
        var absorbed = sum - a;
        return (sum, (a - (sum - absorbed)) + (b - absorbed));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Enclosure Rounded(double high, double low, double radius)
    {
        (high, low) = TwoSum(high, low);
        return new(high, low, ((radius + (Error * Math.Abs(high))) * Growth) + Floor);
    }
}
