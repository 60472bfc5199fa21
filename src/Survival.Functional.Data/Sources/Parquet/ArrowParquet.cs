using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ParquetSharp;

namespace Survival.Functional.Data;

/// <summary>A Parquet file read by Arrow's own reader, page by page. It gives physical values, and the logical types are applied here.</summary>
internal sealed class ArrowParquet : ParquetFile
{
    private const long JulianDayOf1970 = 2_440_588;

    private readonly ParquetFileReader file;
    private readonly int[] leaves;
    private readonly Stream stream;
    private RowGroupReader? group;
    private int groupIndex;

    public ArrowParquet(DataSource source, Stream stream)
        : base(source)
    {
        using var settings = ReaderProperties.GetDefaultReaderProperties();
        settings.EnableBufferedStream();
        settings.BufferSize = 1 << 18;
        settings.EnablePageChecksumVerification();
        file = new(this.stream = stream, settings, leaveOpen: true);
        var (about, schema) = (file.FileMetaData, file.FileMetaData.Schema);
        leaves = [.. Enumerable.Range(0, about.NumColumns).Where(leaf => IsFlat(schema.Column(leaf)))];
        (Names, Rows, Groups) = ([.. leaves.Select(leaf => schema.Column(leaf).Name)], about.NumRows, about.NumRowGroups);
        Metadata = about.KeyValueMetadata;
    }

    /// <summary>Whether the native library loads. It is built for glibc, not for Alpine's musl.</summary>
    public static bool IsAvailable { get; } = !RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal) && Loads();

    public override string[] Names { get; }

    public override long Rows { get; }

    public override int Groups { get; }

    protected override IReadOnlyDictionary<string, string> Metadata { get; }

    public override long MoveTo(int group)
    {
        this.group?.Dispose();
        return (this.group = file.RowGroup(groupIndex = group)).MetaData.NumRows;
    }

    /// <summary>How many rows come before each row group, and then how many there are in all.</summary>
    public long[] GroupStarts()
    {
        var starts = new long[Groups + 1];
        for (var index = 0; index < Groups; index++)
        {
            using var each = file.RowGroup(index);
            starts[index + 1] = starts[index] + each.MetaData.NumRows;
        }

        return starts;
    }

    public override ParquetColumn Open(int column)
    {
        var about = file.FileMetaData.Schema.Column(leaves[column]);
        using var logical = about.LogicalType;
        var (type, length, scale) = (logical.Type, about.TypeLength, about.TypeScale);
        var (isUnsigned, isPlain) = (logical is IntLogicalType { IsSigned: false }, type is LogicalTypeEnum.None or LogicalTypeEnum.Int or LogicalTypeEnum.Nil);
        var (unit, isUtc) = logical is TimestampLogicalType stamp ? (stamp.TimeUnit, stamp.IsAdjustedToUtc) : default;
        ArrowColumn<T> As<T>(Func<T, object>? meaning)
            where T : unmanaged => new(Source, (ColumnReader<T>)group!.Column(leaves[column]), about.MaxDefinitionLevel > 0, meaning)
            {
                IsCount = meaning is null && ParquetColumn.CanCount<T>(),
            };

        return (about.PhysicalType, type) switch
        {
            (PhysicalType.Boolean, _) => As<bool>(null),
            (PhysicalType.Float, _) => As<float>(number => number),
            (PhysicalType.Double, _) => As<double>(null),
            (PhysicalType.Int32, _) when logical is IntLogicalType { IsSigned: false, BitWidth: 32 } && HasDeltas(column) => WithoutArrow(column),
            (PhysicalType.Int32, _) when isPlain => As<int>(isUnsigned ? number => (uint)number : null),
            (PhysicalType.Int64, _) when isPlain => As<long>(isUnsigned ? number => (ulong)number : null),
            (PhysicalType.Int32, LogicalTypeEnum.Date) => As<int>(days => DateOnly.FromDateTime(Moment(days * (Int128)TimeSpan.TicksPerDay, isUtc: false))),
            (PhysicalType.Int32, LogicalTypeEnum.Decimal) => As<int>(digits => Scaled(digits, scale)),
            (PhysicalType.Int64, LogicalTypeEnum.Decimal) => As<long>(digits => Scaled(digits, scale)),
            (PhysicalType.Int64, LogicalTypeEnum.Timestamp) => As<long>(count => Moment(Ticks(count, unit), isUtc)),
            (PhysicalType.Int96, _) => As<Int96>(stamp => Moment(((stamp.C - JulianDayOf1970) * (Int128)TimeSpan.TicksPerDay) + ((((long)stamp.B << 32) | (uint)stamp.A) / 100), isUtc: true)),
            (PhysicalType.ByteArray, LogicalTypeEnum.String or LogicalTypeEnum.Enum or LogicalTypeEnum.Json) => As<ByteArray>(null),
            (PhysicalType.ByteArray, LogicalTypeEnum.Decimal) => As<ByteArray>(value => Scaled(new(ArrowColumn.Bytes(value.Pointer, value.Length), isBigEndian: true), scale)),
            (PhysicalType.ByteArray, LogicalTypeEnum.None) => As<ByteArray>(value => Label(ArrowColumn.Bytes(value.Pointer, value.Length), column)),
            (PhysicalType.FixedLenByteArray, LogicalTypeEnum.Decimal or LogicalTypeEnum.Float16 or LogicalTypeEnum.Uuid or LogicalTypeEnum.Interval or LogicalTypeEnum.None) =>
                As<FixedLenByteArray>(value => Fixed(ArrowColumn.Bytes(value.Pointer, length), type, scale, column)),
            _ => throw Unsupported(column),
        };
    }

    public override void Dispose()
    {
        group?.Dispose();
        file.Dispose();
    }

    private static bool Loads()
    {
        try
        {
            ReaderProperties.GetDefaultReaderProperties().Dispose();
            return true;
        }
        catch (Exception absent) when (absent is DllNotFoundException or BadImageFormatException or EntryPointNotFoundException or TypeInitializationException)
        {
            return false;
        }
    }

    private static bool IsFlat(ColumnDescriptor column)
    {
        using var path = column.Path;
        return column.MaxRepetitionLevel == 0 && path.ToDotVector().Length == 1;
    }

    private static Int128 Ticks(long count, ParquetSharp.TimeUnit unit) => unit switch
    {
        ParquetSharp.TimeUnit.Millis => count * (Int128)TimeSpan.TicksPerMillisecond,
        ParquetSharp.TimeUnit.Micros => count * (Int128)TimeSpan.TicksPerMicrosecond,

        // The two ends stand for the infinities.
        _ => Int128.Abs(count) >= long.MaxValue ? count : count / 100,
    };

    // What lies beyond the calendar becomes its end, which readers of dates know as infinite.
    private static DateTime Moment(Int128 ticksSince1970, bool isUtc) =>
        new((long)Int128.Clamp(DateTime.UnixEpoch.Ticks + ticksSince1970, 0, DateTime.MaxValue.Ticks), isUtc ? DateTimeKind.Utc : DateTimeKind.Unspecified);

    // Through its digits, so that the double is the nearest one, as from CSV.
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1859", Justification = "The result is a decimal or a double.")]
    private static object Scaled(BigInteger digits, int scale) => scale is >= 0 and <= 28 && digits.GetBitLength() < 90
        ? (object)((decimal)digits * new decimal(1, 0, 0, isNegative: false, (byte)scale))
        : double.Parse(Invariant($"{digits}e{-scale}"), CultureInfo.InvariantCulture);

    private bool HasDeltas(int column)
    {
        using var chunk = group!.MetaData.GetColumnChunkMetaData(leaves[column]);
        return chunk.Encodings.Contains(Encoding.DeltaBinaryPacked);
    }

    // DuckDB encodes the deltas of unsigned 32-bit numbers in 64 bits, which Arrow refuses once a value passes 2³¹.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private ParquetColumn WithoutArrow(int column)
    {
        using var managed = new ManagedParquet(Source, stream);
        managed.MoveTo(groupIndex);
        return managed.Open(Array.IndexOf(managed.Names, Names[column]));
    }

    private object Fixed(ReadOnlySpan<byte> bytes, LogicalTypeEnum type, int scale, int column) => type switch
    {
        LogicalTypeEnum.Decimal => Scaled(new(bytes, isBigEndian: true), scale),

        // Its digits are too few to stand for a shorter decimal: 2049 would pass for 2050.
        LogicalTypeEnum.Float16 => (double)BinaryPrimitives.ReadHalfLittleEndian(bytes),
        LogicalTypeEnum.Uuid => new Guid(bytes, bigEndian: true),
        LogicalTypeEnum.Interval => new TimeSpan((long)((BinaryPrimitives.ReadInt32LittleEndian(bytes) * TimeUnit.Months.Ticks())
            + (BinaryPrimitives.ReadInt32LittleEndian(bytes[4..]) * TimeUnit.Days.Ticks()) + (BinaryPrimitives.ReadUInt32LittleEndian(bytes[8..]) * (double)TimeSpan.TicksPerMillisecond))),
        _ => Label(bytes, column),
    };

    // Older writers save text as bare bytes.
    private string Label(ReadOnlySpan<byte> bytes, int column) => StoredValue.AsText(bytes) ?? throw Unsupported(column);
}
