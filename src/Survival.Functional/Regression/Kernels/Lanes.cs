using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Survival.Functional;

/// <summary>Four numbers at a time, unchecked. A row is read up to the next multiple of four, so arrays need that much slack.</summary>
internal static class Lanes
{
    public const int Count = 4;

    /// <summary>How many rows early to fetch one that lies anywhere in memory.</summary>
    public const int Ahead = 24;

    private const int CacheLine = 8;

    public static int Padded(int width) => (width + Count - 1) / Count * Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double At(double[] array, nint index) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Load(ref double start, nint index) => Vector256.LoadUnsafe(ref start, (nuint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Fused(Vector256<double> first, Vector256<double> second, Vector256<double> sum) =>
        Vector256.MultiplyAddEstimate(first, second, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Put(ref double start, nint index, Vector256<double> some) => some.StoreUnsafe(ref start, (nuint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Accumulate(ref double sum, nint index, double factor, Vector256<double> some) =>
        Put(ref sum, index, Fused(Vector256.Create(factor), some, Load(ref sum, index)));

    /// <summary>sum += factor × row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(ref double sum, double factor, ref double row, nint width)
    {
        for (nint index = 0; index < width; index += Count)
        {
            Accumulate(ref sum, index, factor, Load(ref row, index));
        }
    }

    /// <summary>The same with the rounding errors kept, so that adding −factor × row later leaves no trace.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(ref double sum, ref double lost, double factor, ref double row, nint width)
    {
        for (nint index = 0; index < width; index += Count)
        {
            var term = factor * Load(ref row, index);
            var before = Load(ref sum, index);
            var next = before + term;
            var absorbed = next - before;
            (Load(ref lost, index) + ((before - (next - absorbed)) + (term - absorbed))).StoreUnsafe(ref lost, (nuint)index);
            next.StoreUnsafe(ref sum, (nuint)index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Vector256<double> some) => Vector128.Sum(some.GetLower() + some.GetUpper());

    public static double Sum(ReadOnlySpan<double> numbers)
    {
        var sums = Vector256<double>.Zero;
        var rest = 0.0;
        foreach (var some in MemoryMarshal.Cast<double, Vector256<double>>(numbers))
        {
            sums += some;
        }

        foreach (var number in numbers[(numbers.Length / Count * Count)..])
        {
            rest += number;
        }

        return Sum(sums) + rest;
    }

    /// <summary>
    /// Asks for so many numbers to be brought into the cache. It is only a hint, so an address that has moved or is past the array does no
    /// harm.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch(ref double start, nint count)
    {
        if (Sse.IsSupported)
        {
            var first = (double*)Unsafe.AsPointer(ref start);
            for (nint index = 0; index < count - 1; index += CacheLine)
            {
                Sse.Prefetch0(first + index);
            }

            Sse.Prefetch0(first + count - 1);
        }
    }

    /// <summary>Copies exactly so many numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(ref double source, ref double target, nint width)
    {
        nint index = 0;
        for (; index + Count <= width; index += Count)
        {
            Put(ref target, index, Load(ref source, index));
        }

        for (; index < width; index++)
        {
            Unsafe.Add(ref target, index) = Unsafe.Add(ref source, index);
        }
    }

    /// <summary>Replaces each number by its exponential. The last few go through the same code, so equal numbers stay equal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exp(Span<double> numbers)
    {
        foreach (ref var some in MemoryMarshal.Cast<double, Vector256<double>>(numbers))
        {
            some = Vector256.Exp(some);
        }

        foreach (ref var number in numbers[(numbers.Length / Count * Count)..])
        {
            number = Vector256.Exp(Vector256.Create(number))[0];
        }
    }
}
