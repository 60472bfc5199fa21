using System.Runtime.CompilerServices;
using Microsoft.Win32.SafeHandles;

namespace Survival.Functional.Data;

/// <summary>A source's bytes, unpacked, and what kind of file their start shows them to be.</summary>
internal sealed class Content : IDisposable
{
    private const int HeadLength = 1 << 16;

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
    public bool IsJson => FileKinds.Of(head) == FileKind.Text && Text.Head.AsSpan().TrimStart() is ['{', .. var members] && members.TrimStart() is [] or ['"' or '}', ..];

    public DecodedText Text => text ??= new(source, head, rest);

    /// <summary>The file, if these are its bytes as they stand, so that several threads can read it at their own places.</summary>
    private SafeFileHandle? Handle => isRewindable && source.Stream is null && source.Options.Limits.AllowsCounting && origin is FileStream file ? file.SafeFileHandle : null;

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
        var kind = FileKinds.Of(head);
        if (source.Options.Sheet is not null && kind is FileKind.Text or FileKind.Parquet)
        {
            throw source.Refusal($"it is not a workbook, so {source.Settings.Sheet} does not apply");
        }

        var rows = kind switch
        {
            FileKind.Workbook => OpenWorkbook(),
            FileKind.Parquet => OpenParquet(),
            FileKind.Transport => new TransportRows(source, new PrefixedStream(head, rest), Fraction),
            FileKind.Foreign => throw source.Refusal($"it is {FileKinds.Foreign(head)}"),
            _ when IsJson => throw source.Refusal($"it is JSON, such as a saved tally of counts per time, but this needs the rows themselves"),
            _ => new DelimitedRows(source, Text, Fraction, Handle),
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

    private double? Fraction() => length is { } all ? (double)origin.Position / all : null;

    // Not inlined, so that reading text loads neither library.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private RowSource OpenWorkbook() => ExcelRows.Open(source, Seekable(), isZip: head[0] == 0x50);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private RowSource OpenParquet() => ParquetRows.Open(source, Seekable(), Handle is { } file ? () => new WatchedStream(new FileView(file), source.Cancellation) : null);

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
