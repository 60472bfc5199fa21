using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Survival.Functional.Lanes;

namespace Survival.Functional;

/// <summary>Σ w x xᵀ, gathered a batch of rows at a time so that tiles of the sum stay in registers.</summary>
internal sealed class Gram(int size)
{
    public const int Batch = 64;

    private readonly int width = Padded(size);
    private readonly double[] plain = new double[Batch * Padded(size)];
    private readonly double[] weighted = new double[Batch * Padded(size)];
    private readonly double[] sums = new double[Padded(size) * Padded(size)];
    private int waiting;

    /// <summary>Where the next x goes.</summary>
    public ref double Plain => ref At(plain, waiting * width);

    /// <summary>Where the next w x goes.</summary>
    public ref double Weighted => ref At(weighted, waiting * width);

    /// <summary>How many more rows the batch takes.</summary>
    public int Room => Batch - waiting;

    /// <summary>The sum of what several finished with, in their order.</summary>
    public static double[][] Total(int size, IEnumerable<double[]> parts)
    {
        var total = new double[Padded(size) * Padded(size)];
        foreach (var part in parts)
        {
            Lanes.Add(ref At(total, 0), 1, ref At(part, 0), total.Length);
        }

        return Vectors.Square(size, (row, column) => total[(Math.Min(row, column) * Padded(size)) + Math.Max(row, column)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double weight, ref double row)
    {
        ref double copy = ref Plain, scaled = ref Weighted;
        for (nint index = 0, end = width; index < end; index += Count)
        {
            var some = Load(ref row, index);
            some.StoreUnsafe(ref copy, (nuint)index);
            (weight * some).StoreUnsafe(ref scaled, (nuint)index);
        }

        Take(1);
    }

    /// <summary>Takes the rows that were written to <see cref="Plain"/> and <see cref="Weighted"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(int rows)
    {
        if ((waiting += rows) == Batch)
        {
            Flush();
        }
    }

    /// <summary>The sums, for <see cref="Total"/>, without the batch's memory.</summary>
    public double[] Finish()
    {
        Flush();
        return sums;
    }

    // Adds the rows that wait, to the upper triangle.
    private void Flush()
    {
        for (var row = 0; row < width; row += Count)
        {
            var column = row;
            for (; width - column is 3 * Count or > 4 * Count; column += 3 * Count)
            {
                Wide(ref At(weighted, row), ref At(plain, column), ref At(sums, (row * width) + column), width, waiting);
            }

            for (; width - column >= 2 * Count; column += 2 * Count)
            {
                Middling(ref At(weighted, row), ref At(plain, column), ref At(sums, (row * width) + column), width, waiting);
            }

            if (column < width)
            {
                Narrow(ref At(weighted, row), ref At(plain, column), ref At(sums, (row * width) + column), width, waiting);
            }
        }

        waiting = 0;
    }

    // Twelve sums, three columns and one factor fill the sixteen registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Wide(ref double left, ref double right, ref double sums, nint width, int rows)
    {
        Vector256<double> a0 = default, a1 = default, a2 = default, b0 = default, b1 = default, b2 = default;
        Vector256<double> c0 = default, c1 = default, c2 = default, d0 = default, d1 = default, d2 = default;
        for (nint at = 0, end = rows * width; at < end; at += width)
        {
            Vector256<double> x0 = Load(ref right, at), x1 = Load(ref right, at + 4), x2 = Load(ref right, at + 8);
            var factor = Spread(ref left, at);
            a0 = Fused(factor, x0, a0);
            a1 = Fused(factor, x1, a1);
            a2 = Fused(factor, x2, a2);
            factor = Spread(ref left, at + 1);
            b0 = Fused(factor, x0, b0);
            b1 = Fused(factor, x1, b1);
            b2 = Fused(factor, x2, b2);
            factor = Spread(ref left, at + 2);
            c0 = Fused(factor, x0, c0);
            c1 = Fused(factor, x1, c1);
            c2 = Fused(factor, x2, c2);
            factor = Spread(ref left, at + 3);
            d0 = Fused(factor, x0, d0);
            d1 = Fused(factor, x1, d1);
            d2 = Fused(factor, x2, d2);
        }

        Store(ref sums, 0, width, a0, b0, c0, d0);
        Store(ref sums, 4, width, a1, b1, c1, d1);
        Store(ref sums, 8, width, a2, b2, c2, d2);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Middling(ref double left, ref double right, ref double sums, nint width, int rows)
    {
        Vector256<double> a0 = default, a1 = default, b0 = default, b1 = default, c0 = default, c1 = default, d0 = default, d1 = default;
        for (nint at = 0, end = rows * width; at < end; at += width)
        {
            Vector256<double> x0 = Load(ref right, at), x1 = Load(ref right, at + 4);
            Vector256<double> a = Spread(ref left, at), b = Spread(ref left, at + 1), c = Spread(ref left, at + 2), d = Spread(ref left, at + 3);
            (a0, b0, c0, d0) = (Fused(a, x0, a0), Fused(b, x0, b0), Fused(c, x0, c0), Fused(d, x0, d0));
            (a1, b1, c1, d1) = (Fused(a, x1, a1), Fused(b, x1, b1), Fused(c, x1, c1), Fused(d, x1, d1));
        }

        Store(ref sums, 0, width, a0, b0, c0, d0);
        Store(ref sums, 4, width, a1, b1, c1, d1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Narrow(ref double left, ref double right, ref double sums, nint width, int rows)
    {
        Vector256<double> a = default, b = default, c = default, d = default;
        for (nint at = 0, end = rows * width; at < end; at += width)
        {
            var x = Load(ref right, at);
            (a, b) = (Fused(Spread(ref left, at), x, a), Fused(Spread(ref left, at + 1), x, b));
            (c, d) = (Fused(Spread(ref left, at + 2), x, c), Fused(Spread(ref left, at + 3), x, d));
        }

        Store(ref sums, 0, width, a, b, c, d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Spread(ref double start, nint index) => Vector256.Create(Unsafe.Add(ref start, index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(
        ref double sums,
        nint at,
        nint width,
        Vector256<double> a,
        Vector256<double> b,
        Vector256<double> c,
        Vector256<double> d)
    {
        (a + Load(ref sums, at)).StoreUnsafe(ref sums, (nuint)at);
        (b + Load(ref sums, at + width)).StoreUnsafe(ref sums, (nuint)(at + width));
        (c + Load(ref sums, at + (2 * width))).StoreUnsafe(ref sums, (nuint)(at + (2 * width)));
        (d + Load(ref sums, at + (3 * width))).StoreUnsafe(ref sums, (nuint)(at + (3 * width)));
    }
}
