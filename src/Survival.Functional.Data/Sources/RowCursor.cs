using System.Runtime.CompilerServices;

namespace Survival.Functional.Data;

/// <summary>Moves through the rows that are not blank, and can look ahead even in a source that is read only once.</summary>
internal sealed class RowCursor(DataSource source, RowSource rows)
{
    private const int RowsBetweenChecks = 1 << 14;

    private readonly RowSource rows = rows;
    private readonly bool skipsBlanks = rows.Names is null;
    private readonly List<KeptRow?> kept = [];
    private int nextKept;
    private long keptBytes;

    public RowSource Current { get; private set; } = rows;

    /// <summary>The cells to keep when looking ahead; <c>null</c> for all. Other columns of a typed source may be costly or unreadable.</summary>
    public HashSet<int>? Wanted { get; set; }

    public char? Separator => rows.Separator;

    public long RowsSeen { get; private set; }

    public bool HasSeenAll { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext() => kept.Count == 0 && ReferenceEquals(Current, rows) ? Pull() : MoveToKept();

    /// <summary>The rows after the current one, until the source ends or the limit on kept rows is reached.</summary>
    public IEnumerable<KeptRow> Ahead()
    {
        if (ReferenceEquals(Current, rows) && kept.Count == 0 && RowsSeen > 0 && !HasSeenAll)
        {
            Current = new KeptRow(rows, Wanted);
        }

        for (var index = nextKept; index < kept.Count || (keptBytes < source.Options.Limits.LookAhead && Keep()); index++)
        {
            yield return kept[index]!;
        }
    }

    /// <summary>Whether the next row is the source's own, with none kept from looking ahead.</summary>
    public bool IsCaughtUp => kept.Count == 0 && !HasSeenAll;

    /// <summary>Goes on with these rows in place of the rest of the source's.</summary>
    public void ContinueWith(List<KeptRow> rest)
    {
        kept.AddRange(rest.Where(row => !skipsBlanks || !row.IsBlankFrom(0)));
        HasSeenAll = true;
    }

    /// <summary>Asks a question with a row ahead standing in as the current one.</summary>
    public bool Visit(KeptRow row, Func<bool> question)
    {
        (var current, Current) = (Current, row);
        var answer = question();
        Current = current;
        return answer;
    }

    private bool Keep()
    {
        if (!Pull())
        {
            return false;
        }

        kept.Add(new(rows, Wanted));
        keptBytes += kept[^1]!.Bytes;
        return true;
    }

    private bool MoveToKept()
    {
        if (nextKept == kept.Count)
        {
            kept.Clear();
            (nextKept, Current) = (0, rows);
            return Pull();
        }

        keptBytes -= kept[nextKept]!.Bytes;
        (Current, kept[nextKept]) = (kept[nextKept]!, null);
        nextKept++;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Pull()
    {
        while (!HasSeenAll && rows.MoveNext())
        {
            if (RowsSeen++ % RowsBetweenChecks == 0)
            {
                Check();
            }

            if (rows.StartsWithDigit || !skipsBlanks || !rows.IsBlankFrom(0))
            {
                return true;
            }
        }

        HasSeenAll = true;
        return false;
    }

    private void Check()
    {
        source.Cancellation.ThrowIfCancellationRequested();
        source.Options.Progress?.Report(new(RowsSeen - 1, rows.Fraction));
    }
}
