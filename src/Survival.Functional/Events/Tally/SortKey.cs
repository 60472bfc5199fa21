using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>A valid time and its event flag in 64 bits that sort as the time does.</summary>
/// <remarks>The bits of a non-negative double increase with it. Shifting out the sign makes −0 equal to 0 and frees the lowest bit.</remarks>
internal static class SortKey
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(double time, bool isEvent) => (BitConverter.DoubleToUInt64Bits(time) << 1) | (isEvent ? 1u : 0u);

    public static ulong TimeBits(ulong key) => key >> 1;

    public static int Events(ulong key) => (int)key & 1;
}
