using System.Buffers.Binary;

namespace Survival.Functional.Images;

/// <summary>Records a PNG's resolution in a pHYs chunk (ISO/IEC 15948, 11.3.5.3), which Skia does not write.</summary>
internal static class PngResolution
{
    // The signature and the IHDR chunk.
    private const int HeaderLength = 33;
    private const double MetresPerInch = 0.0254;

    public static byte[] Added(ReadOnlySpan<byte> png, double dpi)
    {
        Span<byte> chunk = [0, 0, 0, 9, .. "pHYs"u8, .. new byte[8], 1, .. new byte[4]];
        var perMetre = (uint)Math.Round(dpi / MetresPerInch);
        BinaryPrimitives.WriteUInt32BigEndian(chunk[8..], perMetre);
        BinaryPrimitives.WriteUInt32BigEndian(chunk[12..], perMetre);
        BinaryPrimitives.WriteUInt32BigEndian(chunk[^4..], Checksum(chunk[4..^4]));
        return [.. png[..HeaderLength], .. chunk, .. png[HeaderLength..]];
    }

    private static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        var remainder = uint.MaxValue;
        foreach (var value in bytes)
        {
            remainder ^= value;
            for (var bit = 0; bit < 8; bit++)
            {
                remainder = (remainder >> 1) ^ ((remainder & 1) * 0xEDB88320);
            }
        }

        return ~remainder;
    }
}
