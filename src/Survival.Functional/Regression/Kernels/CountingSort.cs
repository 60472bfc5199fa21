namespace Survival.Functional;

/// <summary>A stable sort by small whole keys.</summary>
internal static class CountingSort
{
    /// <summary>The indices in order of their keys, and where each key starts. Keys outside the range are left out.</summary>
    public static (int[] Indices, int[] Starts) Of(int[] keys, int range)
    {
        var starts = new int[range + 2];
        foreach (var key in keys)
        {
            if ((uint)key < (uint)range)
            {
                starts[key + 2]++;
            }
        }

        for (var key = 2; key < starts.Length; key++)
        {
            starts[key] += starts[key - 1];
        }

        // Filling a key's stretch moves its start to that of the next key, where the result needs it.
        var indices = LargeArray.Of<int>(starts[^1]);
        for (var index = 0; index < keys.Length; index++)
        {
            if ((uint)keys[index] < (uint)range)
            {
                indices[starts[keys[index] + 1]++] = index;
            }
        }

        return (indices, starts[..^1]);
    }
}
