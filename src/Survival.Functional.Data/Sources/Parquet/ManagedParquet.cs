using Parquet;
using Parquet.Meta;
using Parquet.Schema;
using Encoding = Parquet.Meta.Encoding;
using Type = System.Type;

namespace Survival.Functional.Data;

/// <summary>A Parquet file read by Parquet.Net, for platforms without Arrow's reader. What it is not known to read rightly is refused.</summary>
internal sealed class ManagedParquet : ParquetFile
{
    // A nullable decimal, the widest value that is kept.
    private const int BytesPerValue = 24;

    private readonly Stream stream;
    private readonly ParquetReader file;
    private readonly DataField[] fields;
    private ParquetRowGroupReader? group;

    public ManagedParquet(DataSource source, Stream stream)
        : base(source)
    {
        ThriftWalk.CheckFooter(this.stream = stream);
        file = Wait(() => ParquetReader.CreateAsync(stream, null, leaveStreamOpen: true, source.Cancellation));

        // The library would refuse the whole file for one column of 16-bit floats. As bare bytes they matter only if they are used.
        foreach (var element in file.Metadata!.Schema.Where(element => element.LogicalType?.FLOAT16 is not null))
        {
            element.LogicalType = null;
        }

        fields = [.. file.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray)];
        Names = [.. fields.Select(field => field.Name)];
    }

    public override string[] Names { get; }

    public override long Rows => file.Metadata!.NumRows;

    public override int Groups => file.RowGroupCount;

    protected override IReadOnlyDictionary<string, string> Metadata => file.CustomMetadata;

    public override long MoveTo(int group)
    {
        this.group?.Dispose();
        return (this.group = file.OpenRowGroupReader(group)).RowCount;
    }

    public override ParquetColumn Open(int column)
    {
        var (field, limit) = (fields[column], Source.Options.Limits.Held);
        var stored = group!.GetMetadata(field)?.MetaData ?? throw new InvalidDataException("a column has no data");
        if (stored.NumValues != group.RowCount)
        {
            throw new InvalidDataException("a column's length is not its row group's");
        }

        if (group.RowCount > limit / BytesPerValue || stored.TotalUncompressedSize > limit)
        {
            throw Source.Refusal($"a row group of column \"{field.Name}\" unpacks to more than the limit of {limit} bytes; save the file with smaller row groups");
        }

        // It takes Hadoop's frames of LZ4 for bare blocks, without any error.
        if (stored.Codec is CompressionCodec.LZ4 or CompressionCodec.LZO)
        {
            throw NeedsArrow(field, $"the compression {stored.Codec}");
        }

        var start = stored.DictionaryPageOffset is > 0 and var dictionary && dictionary < stored.DataPageOffset ? dictionary : stored.DataPageOffset;
        foreach (var encoding in ThriftWalk.ValueEncodings(stream, start, stored.TotalCompressedSize).Select(number => (Encoding)number).Where(encoding => !IsReadRightly(encoding, field)))
        {
            throw NeedsArrow(field, $"the encoding {encoding}");
        }

        try
        {
            return Wait(() => Read(field) ?? throw (field.SchemaElement?.LogicalType?.TIME is null ? NeedsArrow(field, "a type") : Unsupported(column)));
        }
        catch (OverflowException) when (field.ClrType == typeof(decimal))
        {
            throw NeedsArrow(field, "a wide decimal");
        }
    }

    public override void Dispose()
    {
        group?.Dispose();
        file.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    // The library is asynchronous only. On the thread pool it cannot deadlock a caller that has a synchronisation context.
    private static T Wait<T>(Func<Task<T>> read) => Task.Run(read).GetAwaiter().GetResult();

    // It takes run-length booleans for plain ones, without any error.
    private static bool IsReadRightly(Encoding encoding, DataField field) => encoding switch
    {
        Encoding.PLAIN or Encoding.PLAIN_DICTIONARY or Encoding.RLE_DICTIONARY => true,
        Encoding.DELTA_BINARY_PACKED => Type.GetTypeCode(field.ClrType) is >= TypeCode.Int16 and <= TypeCode.UInt64,
        Encoding.DELTA_LENGTH_BYTE_ARRAY or Encoding.DELTA_BYTE_ARRAY => IsText(field),
        Encoding.BYTE_STREAM_SPLIT => field.ClrType == typeof(float) || field.ClrType == typeof(double),
        _ => false,
    };

    private static bool IsText(DataField field) => field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>);

    private static DateTime Zoned(DateTime moment, SchemaElement? type) => DateTime.SpecifyKind(
        moment,
        type?.LogicalType?.TIMESTAMP?.IsAdjustedToUTC ?? (type?.Type == Parquet.Meta.Type.INT96 || type?.ConvertedType is ConvertedType.TIMESTAMP_MILLIS or ConvertedType.TIMESTAMP_MICROS)
            ? DateTimeKind.Utc
            : DateTimeKind.Unspecified);

    private InvalidInputException NeedsArrow(DataField field, string what) =>
        Source.Refusal($"column \"{field.Name}\" has {what} that only Arrow's reader reads rightly, and this platform has no build of that; save the file as CSV, or with the first version of the format");

    private Task<ParquetColumn>? Read(DataField field) => Type.GetTypeCode(field.ClrType) switch
    {
        _ when field is TimeDataField => null,
        TypeCode.Boolean => Read<bool>(field),
        TypeCode.Byte => Read<byte>(field),
        TypeCode.SByte => Read<sbyte>(field),
        TypeCode.Int16 => Read<short>(field),
        TypeCode.UInt16 => Read<ushort>(field),
        TypeCode.Int32 => Read<int>(field),
        TypeCode.UInt32 => Read<uint>(field),
        TypeCode.Int64 => Read<long>(field),
        TypeCode.UInt64 => Read<ulong>(field),
        TypeCode.Single => Read<float>(field),
        TypeCode.Double => Read<double>(field),
        TypeCode.Decimal => Read<decimal>(field),
        TypeCode.DateTime => Read<DateTime>(field),
        _ when field.ClrType == typeof(DateOnly) => Read<DateOnly>(field),
        _ when field.ClrType == typeof(Guid) => Read<Guid>(field),
        _ when IsText(field) => ReadTexts(field),
        _ => null,
    };

    private async Task<ParquetColumn> Read<T>(DataField field)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[group!.RowCount];
            await group.ReadAsync(field, optional.AsMemory(), null, Source.Cancellation).ConfigureAwait(false);
            return new Values<T>(index => optional[index], field) { IsCount = ParquetColumn.CanCount<T>() };
        }

        var required = new T[group!.RowCount];
        await group.ReadAsync(field, required.AsMemory(), null, Source.Cancellation).ConfigureAwait(false);
        return new Values<T>(index => required[index], field) { IsCount = ParquetColumn.CanCount<T>() };
    }

    private async Task<ParquetColumn> ReadTexts(DataField field)
    {
        var texts = new string?[group!.RowCount];
        await group.ReadAsync(field, texts.AsMemory(), null, Source.Cancellation).ConfigureAwait(false);
        return new Texts(texts);
    }

    private sealed class Texts(string?[] texts) : ParquetColumn
    {
        public override ReadOnlySpan<char> Text(long row) => texts[row];
    }

    private sealed class Values<T>(Func<long, T?> valueAt, DataField field) : ParquetColumn
        where T : struct
    {
        public override ReadOnlySpan<char> Text(long row) => StoredValue.Text(valueAt(row));

        public override double? Number(long row) => StoredValue.Number(valueAt(row));

        public override object? Stored(long row) => valueAt(row) is DateTime moment ? Zoned(moment, field.SchemaElement) : StoredValue.Temporal(valueAt(row));
    }
}
