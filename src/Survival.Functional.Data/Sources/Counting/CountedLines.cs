using Microsoft.Win32.SafeHandles;

namespace Survival.Functional.Data;

/// <summary>Does for a long text file what GROUP BY does for a table, on all cores: it finds the lines that differ in the cells in use, and how often each occurs.</summary>
internal static class CountedLines
{
    private const int BlockBytes = 1 << 18;

    // A block's last line may run on this far.
    private const int Overlap = 1 << 14;

    /// <summary>The distinct lines after the first few, in order of first sight; <c>null</c> if they have to be read one by one.</summary>
    public static List<(long Line, byte[] Bytes, long Times)>? Of(DataSource source, SafeFileHandle file, long linesRead, byte separator, bool[] isUsed)
    {
        var length = RandomAccess.GetLength(file);
        if (EndOfLines(file, linesRead) is not { } start || length - start < 4 * BlockBytes || LastLine(file, length) is not var (end, last))
        {
            return null;
        }

        var (lines, workers) = (new int[(end - start + BlockBytes - 1) / BlockBytes], Workers.All);
        var (counters, buffers) = (new LineCounter?[workers.Count], new byte[]?[workers.Count]);
        var (hasFailed, caller, seen) = (false, Environment.CurrentManagedThreadId, linesRead);
        workers.Run(lines.Length, (worker, block) =>
        {
            source.Cancellation.ThrowIfCancellationRequested();
            var from = start + ((long)block * BlockBytes);
            lines[block] = hasFailed ? -1 : Count(file, from, end, buffers[worker] ??= new byte[1 + BlockBytes + Overlap + LineCounter.Slack], counters[worker] ??= new(separator, isUsed), block);
            if (lines[block] < 0)
            {
                hasFailed = true;
            }
            else if (Interlocked.Add(ref seen, lines[block]) is var rows && Environment.CurrentManagedThreadId == caller)
            {
                source.Options.Progress?.Report(new(rows, (double)from / length));
            }
        });
        if (hasFailed)
        {
            return null;
        }

        var before = new long[lines.Length + 1];
        for (var block = 0; block < lines.Length; block++)
        {
            before[block + 1] = before[block] + lines[block];
        }

        // The last line stays by itself, since it may be a total.
        var found = counters.OfType<LineCounter>().SelectMany(counter => counter.Firsts.Zip(counter.Totals(), (first, times) => (linesRead + before[first.Block] + first.Line + 1, first.Bytes, times))).ToList();
        found.Sort((first, second) => first.Item1.CompareTo(second.Item1));
        found.Add((linesRead + before[^1] + 1, last, 1));
        return found;
    }

    /// <summary>Counts the lines that start in a block.</summary>
    private static int Count(SafeFileHandle file, long from, long end, byte[] buffer, LineCounter counter, int block)
    {
        var text = buffer.AsSpan(0, (int)Math.Min(1 + BlockBytes + Overlap, end - from + 1));
        var own = Math.Min(BlockBytes, text.Length - 1);
        return RandomAccess.Read(file, text, from - 1) == text.Length && text[own..].IndexOf((byte)'\n') is >= 0 and var past
            ? counter.Count(buffer, text.IndexOf((byte)'\n') + 1, own + past + 1, block)
            : -1;
    }

    /// <summary>Where this many lines end; <c>null</c> if any ends in a bare carriage return.</summary>
    private static long? EndOfLines(SafeFileHandle file, long lines)
    {
        var (buffer, offset) = (new byte[BlockBytes], 0L);
        while (lines > 0)
        {
            var text = buffer.AsSpan(0, RandomAccess.Read(file, buffer, offset));
            var length = 0;
            for (int next; lines > 0 && (next = text[length..].IndexOf((byte)'\n')) >= 0; lines--)
            {
                length += next + 1;
            }

            if (length == 0 || text[..length].Count((byte)'\r') != text[..length].Count("\r\n"u8))
            {
                return null;
            }

            offset += length;
        }

        return offset;
    }

    private static (long Start, byte[] Bytes)? LastLine(SafeFileHandle file, long length)
    {
        var tail = new byte[Overlap];
        var text = tail.AsSpan(0, RandomAccess.Read(file, tail, length - Overlap)).TrimEnd("\r\n"u8);
        return text.LastIndexOf((byte)'\n') is >= 0 and var end && text[(end + 1)..] is var line && !line.Contains((byte)'\r') ? (length - Overlap + end + 1, line.ToArray()) : null;
    }
}
