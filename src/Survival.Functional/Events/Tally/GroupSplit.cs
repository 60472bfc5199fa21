using System.Runtime.InteropServices;

namespace Survival.Functional;

/// <summary>Copies each group's rows, in order, to columns of its own.</summary>
internal static class GroupSplit
{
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
            var (index, next, _) = parts[part];
            var targets = index.Names.Select(name => split[name]).ToArray();
            var (source, rows) = (columns, Segment.Part(columns.Count, part, parts.Length));
            for (var row = rows.Start; row < rows.End; row++)
            {
                var group = index.NumberOf(groups[row]);
                source.CopyRow(row, targets[group], next[group]++);
            }
        });
        return [.. split.Select(pair => new Group<Columns>(pair.Key, pair.Value))];
    }

    private static (GroupIndex Index, int[] Counts, bool HasNull) Census(string[] groups, Segment rows)
    {
        var (index, counts) = (new GroupIndex(), new int[64]);
        for (var row = rows.Start; row < rows.End; row++)
        {
            var group = index.NumberOf(groups[row]);
            if (group < 0)
            {
                return (index, [], true);
            }

            if (group == counts.Length)
            {
                Array.Resize(ref counts, 2 * group);
            }

            counts[group]++;
        }

        return (index, counts[..index.Names.Count], false);
    }
}
