namespace Survival.Functional;

/// <summary>A run of rows in a column.</summary>
internal readonly record struct Segment(int Start, int Length)
{
    public int End => Start + Length;

    /// <summary>One of several nearly equal parts of all the rows.</summary>
    public static Segment Part(int rows, int part, int parts)
    {
        var start = (int)((long)rows * part / parts);
        return new(start, (int)((long)rows * (part + 1) / parts) - start);
    }

    /// <summary>Closes the gaps between segments, and lets go of the array if most of it is then unused.</summary>
    public static T[] Join<T>(T[] column, ReadOnlySpan<Segment> segments)
    {
        var count = 0;
        foreach (var segment in segments)
        {
            if (segment.Start != count)
            {
                segment.Of(column).CopyTo(column.AsSpan(count));
            }

            count += segment.Length;
        }

        return count < column.Length / 2 ? column[..count] : column;
    }

    /// <summary>These rows of a column; nothing if the column is absent.</summary>
    public Span<T> Of<T>(T[]? column) => column is null ? default : column.AsSpan(Start, Length);
}
