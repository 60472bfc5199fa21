namespace Survival.Functional.Data;

/// <summary>Counts the rows that one notice is about, and remembers where the first was.</summary>
internal sealed class Occurrences
{
    private string? first;

    public long Count { get; private set; }

    public void Add(RowSource row)
    {
        first = Count == 0 ? row.Place : first;
        Count += row.Repeats;
    }

    /// <summary>As in "1 row (line 3)" or "2 rows (first at line 3)".</summary>
    public override string ToString() =>
        (Count == 1 ? "1 row" : Invariant($"{Count} rows")) + (first is null ? "" : Count == 1 ? $" ({first})" : $" (first at {first})");
}
