namespace Survival.Functional;

/// <summary>Copies of a column's rows.</summary>
internal static class RowCopies
{
    public static T[] Pick<T>(this T[] items, int[] indices)
    {
        var picked = LargeArray.Of<T>(indices.Length);
        for (var index = 0; index < picked.Length; index++)
        {
            picked[index] = items[indices[index]];
        }

        return picked;
    }

    public static T[] Copy<T>(this T[] items)
    {
        var copy = LargeArray.Of<T>(items.Length);
        items.AsSpan().CopyTo(copy);
        return copy;
    }
}
