using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Survival.Functional.Data;

/// <summary>One thread's count of the lines of a text that agree in the cells in use. It compares bytes, and leaves what they mean to the reader.</summary>
/// <param name="separator">The byte between cells.</param>
/// <param name="isUsed">For each cell of a regular line, whether it is in use.</param>
internal sealed class LineCounter(byte separator, bool[] isUsed)
{
    /// <summary>How many bytes past the text's end may be read.</summary>
    public const int Slack = 64;

    private const int MostBytesKept = 1 << 23;
    private const ulong WholeLine = ulong.MaxValue;

    private readonly KeyCounts keys = new();
    private ulong[] key = new ulong[64];
    private long bytesKept;
    private long linesCounted;

    /// <summary>The first line with each key: its block, its number in that block from 0, and its bytes.</summary>
    public List<(int Block, int Line, byte[] Bytes)> Firsts { get; } = [];

    public long[] Totals() => keys.Totals();

    /// <summary>Counts the whole lines in a part of the buffer, and gives their number; −1 if they are too irregular or too various to be counted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Count(byte[] text, int start, int end, int block)
    {
        var (lines, lineStart, cellStart, cell, used, hasValue, resume) = (0, start, start, 0, 0, false, start);
        for (var window = start; window < end; window += Vector256<byte>.Count)
        {
            var bytes = Vector256.Create<byte>(text.AsSpan(window));
            var marks = (Vector256.Equals(bytes, Vector256.Create(separator)) | Vector256.Equals(bytes, Vector256.Create((byte)'\n'))
                | Vector256.Equals(bytes, Vector256.Create((byte)'"')) | Vector256.Equals(bytes, Vector256.Create((byte)'\r'))).ExtractMostSignificantBits();
            for (; marks != 0; marks &= marks - 1)
            {
                var at = window + System.Numerics.BitOperations.TrailingZeroCount(marks);
                if (at < resume || at >= end)
                {
                    continue;
                }

                var mark = text[at];
                if (mark != separator && mark != '\n')
                {
                    resume = mark == '\r' ? text[at + 1] == '\n' ? at : -1 : at == cellStart ? AfterQuotes(text, at, end) : -1;
                    if (resume < 0)
                    {
                        return -1;
                    }

                    continue;
                }

                if ((uint)cell < (uint)isUsed.Length && isUsed[cell])
                {
                    hasValue |= text[cellStart] is > (byte)'#' and < 127 && at > cellStart || (text[cellStart] == '"' && text[cellStart + 1] is > (byte)'#' and < 127);
                    used = Append(used, text, cellStart, at - cellStart);
                }

                (cell, cellStart) = (cell + 1, at + 1);
                if (mark == '\n')
                {
                    // Whether a line is blank or a comment depends on all of it.
                    if (cell != isUsed.Length || !hasValue)
                    {
                        key[0] = WholeLine;
                        used = Append(1, text, lineStart, at - lineStart);
                    }

                    if (keys.Add(key.AsSpan(0, used)) == Firsts.Count && !Keep(block, lines, text.AsSpan(lineStart..at)))
                    {
                        return -1;
                    }

                    (lines, lineStart, cell, used, hasValue) = (lines + 1, at + 1, 0, 0, false);
                }
            }
        }

        linesCounted += lines;
        return lines;
    }

    /// <summary>Where a quoted cell ends; −1 unless it does so cleanly and on its own line.</summary>
    private int AfterQuotes(byte[] text, int open, int end)
    {
        for (var at = open + 1; text.AsSpan(at..end).IndexOfAny("\"\r\n"u8) is >= 0 and var next && text[at += next] == '"'; at += 2)
        {
            if (text[at + 1] != '"')
            {
                return text[at + 1] == separator || text[at + 1] is (byte)'\r' or (byte)'\n' ? at + 1 : -1;
            }
        }

        return -1;
    }

    // Seven bytes to a word. The eighth says how many are left, so that no two lists of cells give the same words.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Append(int used, byte[] text, int start, int length)
    {
        if (used + (length >> 2) + 2 > key.Length)
        {
            Array.Resize(ref key, 2 * (used + (length >> 2) + 2));
        }

        for (; ; start += 7, length -= 7)
        {
            var taken = Math.Min(length, 7);
            key[used++] = (MemoryMarshal.Read<ulong>(text.AsSpan(start)) & ((1UL << (8 * taken)) - 1)) | ((ulong)Math.Min(length, 8) << 56);
            if (length <= 7)
            {
                return used;
            }
        }
    }

    private bool Keep(int block, int line, ReadOnlySpan<byte> bytes)
    {
        Firsts.Add((block, line, bytes.TrimEnd((byte)'\r').ToArray()));
        return !keys.AreTooVarious(linesCounted + line) && (bytesKept += bytes.Length) <= MostBytesKept;
    }
}
