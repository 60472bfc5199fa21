using System.Buffers.Binary;
using System.Reflection;
using Parquet.Meta;

namespace Survival.Functional.Data;

/// <summary>Guards against a fault in Parquet.Net 6.1, which never returns from a damaged footer that runs off its end.</summary>
/// <remarks>The library parses a private copy, out of <see cref="WatchedStream"/>'s sight. So its internal parser gets a trial run on a watched one.</remarks>
internal static class ParquetFooter
{
    // The footer's length and the closing PAR1.
    private const int Tail = 8;

    private static readonly MethodInfo? Parse = typeof(FileMetaData).GetMethod("Read", BindingFlags.Static | BindingFlags.NonPublic);

    /// <summary>Whether this release of the library has the parser where it is expected. If not, there is no trial.</summary>
    public static bool CanTry => Parse?.GetParameters() is [var protocol] && protocol.ParameterType.GetConstructor([typeof(Stream)]) is not null;

    /// <summary>Throws if the footer cannot be parsed.</summary>
    public static void Try(Stream file, CancellationToken cancellation)
    {
        var tail = new byte[Tail];
        file.Position = Math.Max(0, file.Length - Tail);
        file.ReadExactly(tail);
        var length = BinaryPrimitives.ReadInt32LittleEndian(tail);
        if (!tail.AsSpan().EndsWith("PAR1"u8) || length < 0 || length > file.Length - Tail)
        {
            throw new InvalidDataException("it has no footer");
        }

        var footer = new byte[length];
        file.Position = file.Length - Tail - length;
        file.ReadExactly(footer);
        file.Position = 0;
        if (CanTry)
        {
            var protocol = Activator.CreateInstance(Parse!.GetParameters()[0].ParameterType, new WatchedStream(new MemoryStream(footer), cancellation));
            Parse.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [protocol], null);
        }
    }
}
