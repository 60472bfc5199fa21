using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Survival.Functional;

/// <summary>A valid time and its event flag in 64 bits that sort as the time does.</summary>
/// <remarks>The bits of a non-negative double increase with it. Shifting out the sign makes −0 equal to 0 and frees the lowest bit.</remarks>
internal static class SortKey
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(double time, bool isEvent) => (BitConverter.DoubleToUInt64Bits(time) << 1) | (isEvent ? 1u : 0u);

    /// <summary>Keys are kept in an array of doubles, so that it can become the times' column without a copy.</summary>
    public static Span<ulong> In(Span<double> column) => MemoryMarshal.Cast<double, ulong>(column);

    public static ulong TimeBits(ulong key) => key >> 1;

    public static int Events(ulong key) => (int)key & 1;
}
