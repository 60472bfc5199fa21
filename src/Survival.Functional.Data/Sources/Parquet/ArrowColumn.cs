using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using ParquetSharp;

namespace Survival.Functional.Data;

/// <summary>A column's values, a batch at a time.</summary>
/// <typeparam name="T">The physical type.</typeparam>
/// <param name="source">The file, for messages.</param>
/// <param name="reader">Arrow's reader, which is disposed of with this.</param>
/// <param name="isNullable">Whether a row may have no value.</param>
/// <param name="meaning">What a physical value stands for; <c>null</c> for flags, numbers and text, which are read without boxing.</param>
internal sealed class ArrowColumn<T>(DataSource source, ColumnReader<T> reader, bool isNullable, Func<T, object>? meaning) : ParquetColumn
    where T : unmanaged
{
    private const int BatchRows = 1 << 13;

    // A value that has these bits, or no code, ends the counting.
    private const ulong Null = 0xFFF8_DEAD_0000_0001;

    // Text points into the current page, and is valid until the next batch.
    private readonly T[] values = new T[BatchRows];
    private readonly short[] isPresent = new short[BatchRows];
    private char[] letters = new char[32];
    private InvalidInputException? failure;
    private bool hasNulls;
    private long first;
    private long end;
    private (long Row, object? Value) last = (-1, null);

    public override ReadOnlySpan<char> Text(long row) => !TryGet(row, out var physical) ? default : meaning is not null ? StoredValue.Text(Value(row, physical)) : physical switch
    {
        bool flag => flag ? "true" : "false",
        int number when number.TryFormat(letters, out var length, default, CultureInfo.InvariantCulture) => letters.AsSpan(0, length),
        long number when number.TryFormat(letters, out var length, default, CultureInfo.InvariantCulture) => letters.AsSpan(0, length),
        ByteArray text => Decoded(ArrowColumn.Bytes(text.Pointer, text.Length)),
        _ => StoredValue.Text(physical),
    };

    public override double? Number(long row) => !TryGet(row, out var physical) ? null : meaning is not null ? StoredValue.Number(Value(row, physical)) : physical switch
    {
        int number => number,
        long number => number,
        double number => Limits.Finite(number),
        _ => null,
    };

    public override object? Stored(long row) => meaning is not null && TryGet(row, out var physical) ? StoredValue.Temporal(Value(row, physical)) : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Codes(long row, int most, Span<ulong> codes, int stride, KeyCounts texts)
    {
        TryGet(row, out _);
        var batch = values.AsSpan((int)(row - first), (int)Math.Min(most, end - row));
        for (var index = 0; index < batch.Length; index++)
        {
            if (hasNulls && isPresent[row - first + index] == 0)
            {
                codes[index * stride] = Null;
            }
            else if ((codes[index * stride] = Code(batch[index], texts)) == Null)
            {
                return 0;
            }
        }

        return batch.Length;
    }

    public override void Dispose()
    {
        reader.Dispose();
        base.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Code(T physical, KeyCounts texts) =>
        typeof(T) == typeof(ByteArray) ? ArrowColumn.Code(Unsafe.BitCast<T, ByteArray>(physical), texts) ?? Null
        : typeof(T) == typeof(bool) ? Unsafe.BitCast<T, byte>(physical)
        : typeof(T) == typeof(int) || typeof(T) == typeof(float) ? Unsafe.BitCast<T, uint>(physical)
        : typeof(T) == typeof(long) || typeof(T) == typeof(double) ? Unsafe.BitCast<T, ulong>(physical)
        : Null;

    private object Value(long row, T physical) => (last.Row == row ? last : last = (row, meaning!(physical))).Value!;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryGet(long row, out T physical)
    {
        while (row >= end)
        {
            NextBatch();
        }

        physical = values[row - first];
        return !hasNulls || isPresent[row - first] > 0;
    }

    // Once Arrow's reader has failed, a further call can crash the process.
    private void NextBatch()
    {
        try
        {
            _ = failure is null ? ParquetFile.Guarded(source, ReadBatch) : throw failure;
        }
        catch (InvalidInputException refusal)
        {
            failure = refusal;
            throw;
        }
    }

    private bool ReadBatch()
    {
        // A page may be empty, and a batch never crosses into the next one.
        var rows = reader.HasNext ? reader.ReadBatch(BatchRows, isNullable ? isPresent : default, default, values, out var present) : throw new InvalidDataException("a column is shorter than its row group");
        (first, end, hasNulls) = (end, end + rows, present < rows);

        // The values come packed together, and are spread to their rows.
        for (var row = rows - 1; hasNulls && row >= 0; row--)
        {
            values[row] = isPresent[row] > 0 ? values[--present] : default;
        }

        return rows > 0 ? true : throw new InvalidDataException("a page has no values");
    }

    private ReadOnlySpan<char> Decoded(ReadOnlySpan<byte> bytes)
    {
        letters = bytes.Length > letters.Length ? new char[bytes.Length] : letters;
        return System.Text.Unicode.Utf8.ToUtf16(bytes, letters, out _, out var length, replaceInvalidSequences: false) == System.Buffers.OperationStatus.Done
            ? letters.AsSpan(0, length)
            : throw source.Damaged("Parquet file", new DecoderFallbackException("a text is not UTF-8"));
    }
}

/// <summary>What all columns share.</summary>
internal static class ArrowColumn
{
    public static unsafe ReadOnlySpan<byte> Bytes(nint start, int length) => new((void*)start, length);

    /// <summary>A short text's bytes and length, or a longer one's number.</summary>
    public static ulong? Code(ByteArray text, KeyCounts texts)
    {
        const int Longest = 256;
        var (packed, length) = (0UL, text.Length);
        if (length >= sizeof(ulong))
        {
            Span<ulong> words = stackalloc ulong[1 + (Longest / sizeof(ulong))];
            words[0] = (ulong)length;
            return Bytes(text.Pointer, length).TryCopyTo(System.Runtime.InteropServices.MemoryMarshal.AsBytes(words[1..])) ? (8UL << 56) | (uint)texts.Add(words[..(2 + ((length - 1) / sizeof(ulong)))]) : null;
        }

        foreach (var letter in Bytes(text.Pointer, length))
        {
            packed = (packed << 8) | letter;
        }

        return packed | ((ulong)length << 56);
    }
}
