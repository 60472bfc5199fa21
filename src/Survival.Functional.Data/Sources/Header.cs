namespace Survival.Functional.Data;

/// <summary>The columns' names, and where they were found.</summary>
internal sealed class Header(string[] names)
{
    public string[] Names { get; } = names;

    /// <summary>The number of rows above it, not counting blank ones.</summary>
    public int RowsAbove { get; init; }

    /// <summary>Whether each row starts with a cell that has no name in the header, as R's write.table saves them.</summary>
    public bool HasRowNames { get; init; }

    /// <summary>The columns with exactly this name, or else those that have it in another case.</summary>
    public List<int> Find(string name) =>
        Find(CellText.Label(name), StringComparison.Ordinal) is { Count: > 0 } exact ? exact : Find(CellText.Label(name), StringComparison.OrdinalIgnoreCase);

    private List<int> Find(string name, StringComparison comparison)
    {
        var found = new List<int>();
        for (var column = 0; column < Names.Length; column++)
        {
            if (Names[column].Equals(name, comparison))
            {
                found.Add(column);
            }
        }

        return found;
    }
}
