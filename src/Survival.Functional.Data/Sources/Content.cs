using System.Runtime.CompilerServices;

namespace Survival.Functional.Data;

/// <summary>A source's bytes, unpacked, and what kind of file their start shows them to be.</summary>
internal sealed class Content : IDisposable
{
    private const int HeadLength = 1 << 16;

    private static readonly (byte[] Signature, string Kind)[] Signatures =
    [
        ([0x50, 0x4b, 3, 4], "workbook"),
        ([0xd0, 0xcf, 0x11, 0xe0], "workbook"),
        ([0x1f, 0x8b], "gzipped twice"),
        ([0x28, 0xb5, 0x2f, 0xfd], "a Zstandard archive"),
        ([0xfd, 0x37, 0x7a, 0x58], "an xz archive"),
        ("BZh91AY"u8.ToArray(), "a bzip2 archive"),
        ("%PDF-"u8.ToArray(), "a PDF document"),
    ];

    private readonly DataSource source;
    private readonly Stream origin;
    private readonly long? length;
    private readonly bool isRewindable;
    private readonly Stream rest;
    private readonly byte[] head;
    private DecodedText? text;

    private Content(DataSource source, Stream origin)
    {
        this.source = source;
        this.origin = rest = origin;
        isRewindable = origin.CanSeek && origin.Position == 0;
        length = origin.CanSeek && origin.Length > 0 ? origin.Length : null;
        head = Head(origin);
        if (head is [0x1f, 0x8b, ..])
        {
            (rest, isRewindable) = (new GzipInput(source, new PrefixedStream(head, origin)), false);
            head = Head(rest);
        }
    }

    /// <summary>Whether it is a JSON object, as a saved tally is.</summary>
    public bool IsJson => Kind() is null && Text.Head.AsSpan().TrimStart() is ['{', .. var members] && members.TrimStart() is [] or ['"' or '}', ..];

    public DecodedText Text => text ??= new(source, head, rest);

    public static Content Open(DataSource source)
    {
        var origin = Origin(source);
        try
        {
            return new(source, origin);
        }
        catch when (source.Stream is null)
        {
            origin.Dispose();
            throw;
        }
    }

    /// <summary>All the source's bytes in memory, so that a pipe can be read twice.</summary>
    public static MemoryStream Held(DataSource source)
    {
        var origin = Origin(source);
        using var owned = source.Stream is null ? origin : null;
        return new PrefixedStream(default, origin).Held(source);
    }

    /// <summary>The rows. Disposing of them disposes of this too.</summary>
    public RowSource Rows()
    {
        var kind = Kind();
        if (source.Options.Sheet is not null && kind != "workbook")
        {
            throw source.Refusal($"it is not a workbook, so {source.Settings.Sheet} does not apply");
        }

        var rows = kind switch
        {
            "workbook" => OpenWorkbook(),
            "Parquet" => OpenParquet(),
            not null => throw source.Refusal($"it is {kind}, which cannot be read; unpack it or save it as CSV, gzipped CSV, xlsx or Parquet"),
            _ when IsJson => throw source.Refusal($"it is JSON, such as a saved tally of counts per time, but this needs the rows themselves"),
            _ => new DelimitedRows(source, Text, () => length is { } all ? (double)origin.Position / all : null),
        };
        rows.Owned = this;
        return rows;
    }

    public void Dispose()
    {
        if (!ReferenceEquals(rest, origin))
        {
            rest.Dispose();
        }

        if (source.Stream is null)
        {
            origin.Dispose();
        }
    }

    private static Stream Origin(DataSource source) => source.Stream ?? (source.Path == "-" ? Console.OpenStandardInput() : OpenFile(source));

    private static FileStream OpenFile(DataSource source)
    {
        try
        {
            // Shared for writing, because a spreadsheet program may have the file open.
            return new(source.Path!, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0, FileOptions.SequentialScan);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var reason = failure switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file.",
                UnauthorizedAccessException => "permission to read it is denied.",
                _ => failure.Message,
            };
            throw new InvalidInputException($"{source.Name}: {reason}", failure);
        }
    }

    private static byte[] Head(Stream stream)
    {
        var bytes = new byte[HeadLength];
        return bytes.AsSpan(0, stream.ReadAtLeast(bytes, HeadLength, throwOnEndOfStream: false)).ToArray();
    }

    /// <summary>The kind of binary file that its first bytes announce; <c>null</c> for text.</summary>
    private string? Kind()
    {
        foreach (var (signature, kind) in Signatures)
        {
            if (head.AsSpan().StartsWith(signature))
            {
                return kind;
            }
        }

        // A text may start with a column named PAR1.
        return head.AsSpan().StartsWith("PAR1"u8) && (head.AsSpan().EndsWith("PAR1"u8) || head.AsSpan(4).StartsWith((byte)0x15)) ? "Parquet" : null;
    }

    // Not inlined, so that reading text loads neither library.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private RowSource OpenWorkbook() => ExcelRows.Open(source, Seekable(), isZip: head[0] == 0x50);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private RowSource OpenParquet() => ParquetRows.Open(source, Seekable());

    private WatchedStream Seekable()
    {
        if (isRewindable)
        {
            origin.Position = 0;
            return new(new BufferedStream(origin), source.Cancellation);
        }

        return new(new PrefixedStream(head, rest).Held(source), source.Cancellation);
    }
}
