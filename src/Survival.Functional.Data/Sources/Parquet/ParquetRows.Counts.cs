using System.Runtime.CompilerServices;

namespace Survival.Functional.Data;

internal sealed partial class ParquetRows
{
    private const int BatchRows = 1 << 10;

    public override List<KeptRow>? CountRest(HashSet<int> cells, int width)
    {
        if (reopen is null || file is not ArrowParquet arrow)
        {
            return null;
        }

        var (workers, starts) = (Workers.All, ParquetFile.Guarded(source, arrow.GroupStarts));
        var (counters, hasFailed) = (new Counter?[workers.Count], false);
        try
        {
            workers.Run(file.Groups - group, (worker, index) =>
            {
                source.Cancellation.ThrowIfCancellationRequested();
                if (!hasFailed && !(counters[worker] ??= new((ParquetRows)Open(source, reopen(), null), cells)).TryCount(group + index, starts[group + index], index == 0 ? row + 1 : 0))
                {
                    hasFailed = true;
                }
            });
            return hasFailed || starts[^1] != file.Rows ? null : [.. counters.OfType<Counter>().SelectMany(counter => counter.Rows()).OrderBy(kept => kept.Line)];
        }
        catch (InvalidInputException)
        {
            return null; // Read one by one, the rows show whether the fault matters.
        }
        finally
        {
            Array.ForEach(counters, counter => counter?.Dispose());
        }
    }

    /// <summary>One thread's count of the rows that agree in the stored bits of the columns in use.</summary>
    private sealed class Counter(ParquetRows rows, HashSet<int> cells) : IDisposable
    {
        private readonly KeyCounts keys = new();
        private readonly List<KeptRow> firsts = [];
        private readonly int[] used = [.. cells];
        private readonly KeyCounts[] texts = [.. cells.Select(_ => new KeyCounts())];
        private readonly ulong[] codes = new ulong[BatchRows * cells.Count];
        private long rowsCounted;

        public IEnumerable<KeptRow> Rows() => firsts.Zip(keys.Totals(), (first, times) => first.Times(times));

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool TryCount(int group, long rowsBefore, long from)
        {
            rows.MoveTo(group);
            var columns = Array.ConvertAll(used, rows.Load);
            for (int count; from < rows.rowsInGroup; from += count)
            {
                count = (int)Math.Min(BatchRows, rows.rowsInGroup - from);
                for (var index = 0; index < columns.Length && count > 0; index++)
                {
                    count = columns[index].Codes(from, count, codes.AsSpan(index), used.Length, texts[index]);
                }

                for (var row = 0; row < count; row++)
                {
                    if (keys.Add(codes.AsSpan(row * used.Length, used.Length)) == firsts.Count)
                    {
                        (rows.row, rows.Line) = (from + row, rowsBefore + from + row + 1);
                        firsts.Add(new(rows, cells));
                    }
                }

                if (count == 0 || keys.AreTooVarious(rowsCounted += count))
                {
                    return false;
                }
            }

            return true;
        }

        public void Dispose() => rows.Dispose();
    }
}
