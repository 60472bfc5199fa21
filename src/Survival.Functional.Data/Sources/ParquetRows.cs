using System.Globalization;
using Parquet;
using Parquet.Schema;

namespace Survival.Functional.Data;

/// <summary>The rows of a Parquet file's flat columns. Only the columns that are asked for are unpacked, a row group at a time.</summary>
internal sealed class ParquetRows : RowSource
{
    // A nullable decimal, the widest value that is kept.
    private const int BytesPerValue = 24;

    private readonly DataSource source;
    private readonly ParquetReader file;
    private readonly DataField[] fields;
    private readonly Chunk?[] chunks;
    private ParquetRowGroupReader? group;
    private int nextGroup;
    private int row;

    private ParquetRows(DataSource source, ParquetReader file)
    {
        (this.source, this.file) = (source, file);
        fields = [.. file.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray)];
        CellCount = fields.Length;
        chunks = new Chunk?[CellCount];
        Names = [.. fields.Select(field => field.Name)];
    }

    public override IReadOnlyList<string> Names { get; }

    public override double? Fraction => file.Metadata?.NumRows is > 0 and var rows ? (double)Line / rows : null;

    public static RowSource Open(DataSource source, Stream stream) => Wait(source, async () =>
    {
        ParquetFooter.Try(stream, source.Cancellation);
        return new ParquetRows(source, await ParquetReader.CreateAsync(stream, null, leaveStreamOpen: true, source.Cancellation).ConfigureAwait(false));
    });

    public override bool MoveNext()
    {
        (Line, row) = (Line + 1, row + 1);
        while (group is null || row >= group.RowCount)
        {
            if (!NextGroup())
            {
                return false;
            }
        }

        return true;
    }

    public override ReadOnlySpan<char> Text(int cell) => (chunks[cell] ?? Load(cell)).Text(row);

    public override double? Number(int cell) => (chunks[cell] ?? Load(cell)).Number(row);

    public override void Dispose()
    {
        group?.Dispose();
        file.DisposeAsync().AsTask().GetAwaiter().GetResult();
        base.Dispose();
    }

    // The library is asynchronous only. On the thread pool it cannot deadlock a caller that has a synchronisation context.
    private static T Wait<T>(DataSource source, Func<Task<T>> read)
    {
        try
        {
            return Task.Run(read).GetAwaiter().GetResult();
        }
        catch (Exception failure) when (failure is not (InvalidInputException or OperationCanceledException))
        {
            throw source.Damaged("Parquet file", failure);
        }
    }

    private bool NextGroup()
    {
        if (nextGroup == file.RowGroupCount)
        {
            return false;
        }

        group?.Dispose();
        Array.Clear(chunks);
        (group, row) = (Wait(source, () => Task.FromResult(file.OpenRowGroupReader(nextGroup++))), 0);
        return true;
    }

    private Chunk Load(int cell) => chunks[cell] = Wait(source, () =>
    {
        var (field, limit) = (fields[cell], source.Options.Limits.Held);
        var stored = group!.GetMetadata(field)?.MetaData ?? throw new InvalidDataException("a column has no data");
        if (stored.NumValues != group.RowCount)
        {
            throw new InvalidDataException("a column's length is not its row group's");
        }

        return group.RowCount > limit / BytesPerValue || stored.TotalUncompressedSize > limit
            ? throw source.Refusal($"a row group of column \"{field.Name}\" unpacks to more than the limit of {limit} bytes; save the file with smaller row groups")
            : Read(field);
    });

    private Task<Chunk> Read(DataField field) => Type.GetTypeCode(field.ClrType) switch
    {
        _ when field is TimeDataField => Task.FromResult<Chunk>(new Unsupported(source, field)),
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
        _ when field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>) => ReadTexts(field),
        _ => Task.FromResult<Chunk>(new Unsupported(source, field)),
    };

    private async Task<Chunk> Read<T>(DataField field)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[group!.RowCount];
            await group.ReadAsync(field, optional.AsMemory(), null, source.Cancellation).ConfigureAwait(false);
            return new Values<T>(index => optional[index]);
        }

        var required = new T[group!.RowCount];
        await group.ReadAsync(field, required.AsMemory(), null, source.Cancellation).ConfigureAwait(false);
        return new Values<T>(index => required[index]);
    }

    private async Task<Chunk> ReadTexts(DataField field)
    {
        var texts = new string?[group!.RowCount];
        await group.ReadAsync(field, texts.AsMemory(), null, source.Cancellation).ConfigureAwait(false);
        return new Texts(texts);
    }

    /// <summary>One column of one row group.</summary>
    private abstract class Chunk
    {
        public abstract ReadOnlySpan<char> Text(int index);

        public virtual double? Number(int index) => null;
    }

    private sealed class Texts(string?[] texts) : Chunk
    {
        public override ReadOnlySpan<char> Text(int index) => texts[index];
    }

    // The commonest types are not boxed.
    private sealed class Values<T>(Func<int, T?> valueAt) : Chunk
        where T : struct
    {
        private readonly char[] digits = new char[20];

        public override ReadOnlySpan<char> Text(int index) => valueAt(index) switch
        {
            null => default,
            bool flag => flag ? "true" : "false",
            int number when number.TryFormat(digits, out var length, default, CultureInfo.InvariantCulture) => digits.AsSpan(0, length),
            long number when number.TryFormat(digits, out var length, default, CultureInfo.InvariantCulture) => digits.AsSpan(0, length),
            var other => StoredValue.Text(other),
        };

        public override double? Number(int index) => valueAt(index) switch
        {
            null or bool => null,
            int number => number,
            long number => number,
            double number => Limits.Finite(number),
            var other => StoredValue.Number(other),
        };
    }

    private sealed class Unsupported(DataSource source, DataField field) : Chunk
    {
        public override ReadOnlySpan<char> Text(int index) =>
            throw source.Refusal($"column \"{field.Name}\" holds neither numbers, dates nor text; convert it before saving the file");
    }
}
