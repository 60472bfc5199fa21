using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Survival.Functional;

/// <summary>Copies each group's rows, in order, to columns of its own.</summary>
internal static class GroupSplit
{
    private const int BlockRows = 1 << 10;

    private delegate void BlockAction(int firstRow, ReadOnlySpan<int> numbers);

    public static Group<Columns>[] Of(Columns columns, string[] groups, Workers workers)
    {
        var parts = workers.Map(workers.Count, part => Census(groups, Segment.Part(columns.Count, part, workers.Count)));
        if (parts.Any(part => part.HasNull))
        {
            throw GroupedObservation.Unnamed(Array.IndexOf(groups, null));
        }

        // Each part's count of a group becomes the row at which it starts writing that group.
        var sizes = new Dictionary<string, int>();
        foreach (var (index, counts, _) in parts)
        {
            for (var group = 0; group < counts.Length; group++)
            {
                ref var size = ref CollectionsMarshal.GetValueRefOrAddDefault(sizes, index.Names[group], out _);
                (counts[group], size) = (size, size + counts[group]);
            }
        }

        var split = sizes.ToDictionary(pair => pair.Key, pair => columns.Blank(pair.Value));
        workers.Run(parts.Length, (_, part) =>
        {
            var (index, targets) = (parts[part].Index, parts[part].Index.Names.Select(name => split[name]).ToArray());
            var next = Unshared(parts[part].Counts);
            TryEachBlock(groups, Segment.Part(columns.Count, part, parts.Length), index, (firstRow, numbers) => Copy(columns, firstRow, numbers, targets, next));
        });
        return [.. split.Select(pair => new Group<Columns>(pair.Key, pair.Value))];
    }

    // A copy made by the thread that will write it, so that no two threads write one cache line.
    private static int[] Unshared(int[] counts) => [.. counts];

    private static (GroupIndex Index, int[] Counts, bool HasNull) Census(string[] groups, Segment rows)
    {
        var (index, counts) = (new GroupIndex(), new List<int>());
        var named = TryEachBlock(groups, rows, index, (_, numbers) =>
        {
            counts.AddRange(new int[index.Names.Count - counts.Count]);
            Count(numbers, CollectionsMarshal.AsSpan(counts));
        });
        return (index, [.. counts], !named);
    }

    private static bool TryEachBlock(string[] groups, Segment rows, GroupIndex index, BlockAction action)
    {
        var numbers = new int[Math.Min(BlockRows, rows.Length)];
        for (int start = rows.Start, length; (length = Math.Min(BlockRows, rows.End - start)) > 0; start += length)
        {
            if (!index.TryNumber(new(groups, start, length), numbers))
            {
                return false;
            }

            action(start, numbers.AsSpan(0, length));
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(ReadOnlySpan<int> numbers, Span<int> counts)
    {
        foreach (var group in numbers)
        {
            counts[group]++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Copy(Columns source, int firstRow, ReadOnlySpan<int> numbers, Columns[] targets, int[] next)
    {
        for (var row = 0; row < numbers.Length; row++)
        {
            source.CopyRow(firstRow + row, targets[numbers[row]], next[numbers[row]]++);
        }
    }
}
