using System.Globalization;
using System.Text;

namespace Survival.Functional.Data;

/// <summary>The rows of one data set in a SAS transport file of version 5 or 8, streamed. The file is records of 80 bytes, over which rows run on.</summary>
internal sealed class TransportRows : RowSource
{
    private const int RecordLength = 80;

    private readonly DataSource source;
    private readonly Stream file;
    private readonly Func<double?> fraction;
    private readonly byte[] record = new byte[RecordLength];
    private readonly List<string> members = [];
    private TransportColumn[] columns = [];
    private long statedRows;
    private int rowLength;

    // The current row and the bytes after it, as far as they have been read.
    private byte[] data = [];
    private int held;
    private bool hasRecord;
    private bool usedFallback;

    public TransportRows(DataSource source, Stream bytes, Func<double?> fraction)
    {
        (this.source, file, this.fraction) = (source, new BufferedStream(bytes, 1 << 16), fraction);
        while (!Guarded(OpenNextMember))
        {
            if (!hasRecord)
            {
                throw members.Count == 0
                    ? Damaged(new InvalidDataException("it has no data set"))
                    : source.Refusal($"there is no data set \"{source.Options.Sheet}\"; the data sets are {CellText.Listed(members, 60)}");
            }
        }

        (CellCount, Names, data) = (columns.Length, [.. columns.Select(column => column.Name)], new byte[rowLength + (3 * RecordLength)]);
    }

    public override IReadOnlyList<string> Names { get; }

    public override double? Fraction => fraction();

    private bool IsMemberHeader => hasRecord && Is("MEMB");

    public override bool MoveNext() => Guarded(() =>
    {
        if (Line++ > 0)
        {
            data.AsSpan(rowLength..held).CopyTo(data);
            held -= rowLength;
        }

        for (; held < rowLength + RecordLength && hasRecord && !IsMemberHeader; held += RecordLength, Next())
        {
            record.CopyTo(data, held);
        }

        // The last record is filled up with blanks, which may be as long as a row.
        if (held < RecordLength && !data.AsSpan(0, held).ContainsAnyExcept((byte)' ') && Line > statedRows)
        {
            return false;
        }

        return held >= rowLength ? true : throw new InvalidDataException("its last row is not whole");
    });

    public override ReadOnlySpan<char> Text(int cell) => columns[cell] is { IsText: true } column ? Decoded(data.AsSpan(column.Start, column.Length).TrimEnd((byte)' ')) : StoredValue.Text(Value(cell));

    public override double? Number(int cell) => Value(cell) as double?;

    public override object? Stored(int cell) => StoredValue.Temporal(Value(cell));

    public override IEnumerable<Notice> Notices()
    {
        if (usedFallback)
        {
            yield return source.Notice("not-utf-8", $"bytes that are not UTF-8 were read as Windows-1252; if labels look wrong, set {source.Settings.Encoding}");
        }

        if (IsMemberHeader && source.Options.Sheet is null)
        {
            yield return source.Notice("several-sheets", $"read the data set {members[0]}; choose among the others, by name or number, with {source.Settings.Sheet}");
        }
    }

    public override void Dispose()
    {
        file.Dispose();
        base.Dispose();
    }

    /// <summary>Reads the next member's headers, and says whether it is the one that is wanted.</summary>
    private bool OpenNextMember()
    {
        while (!IsMemberHeader && Next())
        {
            source.Cancellation.ThrowIfCancellationRequested();
        }

        if (!hasRecord)
        {
            return false;
        }

        var (isVersion8, size) = (Is("MEMBV8"), Count(74..78));
        Expect("DSC");
        Next();
        members.Add(TransportColumn.Word(record.AsSpan(8, isVersion8 ? 32 : 8)));
        Next();
        Expect("NAM");
        ReadColumns(Count(48..58), size, isVersion8);

        // Long labels and formats come before the rows.
        while (Next() && !Is("OBS"))
        {
            source.Cancellation.ThrowIfCancellationRequested();
        }

        // SAS states the number of rows in version 8, between blanks. Other writers leave zeros.
        statedRows = !hasRecord ? throw new InvalidDataException("it ends before its rows") : isVersion8 && record[63] == ' ' ? Count(48..63) : 0;
        Next();
        return source.Options.Sheet?.Trim() is not { } wanted || wanted.Equals(members[^1], StringComparison.OrdinalIgnoreCase) || wanted == Invariant($"{members.Count}");
    }

    private void ReadColumns(long count, long size, bool isVersion8)
    {
        var limits = source.Options.Limits;
        var descriptions = count > 0 && count <= limits.Columns && size is 136 or 140
            ? new byte[((count * size) + RecordLength - 1) / RecordLength * RecordLength]
            : throw new InvalidDataException("its list of variables has an impossible size");
        file.ReadExactly(descriptions);
        (columns, rowLength) = (new TransportColumn[count], 0);
        for (var index = 0; index < count; index++)
        {
            columns[index] = TransportColumn.Of(descriptions.AsSpan(index * (int)size), rowLength, isVersion8);
            rowLength = (rowLength += columns[index].Length) <= limits.LineLength ? rowLength : throw source.Refusal($"its rows are longer than the limit of {limits.LineLength} bytes");
        }
    }

    private bool Next() => hasRecord = file.ReadAtLeast(record, RecordLength, throwOnEndOfStream: false) switch
    {
        0 => false,
        RecordLength => true,
        _ => throw new InvalidDataException("its last record is not whole"),
    };

    private bool Is(string kind) =>
        record.AsSpan().StartsWith("HEADER RECORD*******"u8) && record.AsSpan(28).StartsWith("HEADER RECORD!!!!!!!"u8) && Ascii.Equals(record.AsSpan(20, kind.Length), kind);

    private void Expect(string kind)
    {
        if (!Next() || !Is(kind))
        {
            throw new InvalidDataException("a header is missing");
        }
    }

    private long Count(Range place) => long.TryParse(record.AsSpan(place), NumberStyles.Integer, CultureInfo.InvariantCulture, out var count) ? count : 0;

    private object? Value(int cell) => columns[cell].IsText ? null : columns[cell].Value(data);

    private string Decoded(ReadOnlySpan<byte> bytes)
    {
        var encoding = source.Options.Encoding ?? (System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : null);
        usedFallback |= encoding is null;
        return (encoding ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!).GetString(bytes);
    }

    private bool Guarded(Func<bool> read)
    {
        try
        {
            return read();
        }
        catch (Exception damage) when (damage is InvalidDataException or EndOfStreamException)
        {
            throw Damaged(damage);
        }
    }

    private InvalidInputException Damaged(Exception damage) => source.Damaged("transport file", damage);
}
