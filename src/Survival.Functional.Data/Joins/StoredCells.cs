using System.Runtime.InteropServices;

namespace Survival.Functional.Data;

/// <summary>
/// One column's cells, held as they were read: what they mean is settled when they are used. A missing one is held as empty.
/// </summary>
internal sealed class StoredCells
{
    private readonly List<char> characters = [];
    private readonly List<int> starts = [0];

    // A number, a date or a duration for each row, if the source stores them as such.
    private readonly List<object?> values = [];

    /// <summary>Adds the cell in the reader's current row, and tells its length.</summary>
    public int Add(RowReader reader, int column)
    {
        var isMissing = reader.IsMissing(column);
        if (reader.Row.HasTypes)
        {
            values.AddRange(Enumerable.Repeat<object?>(null, starts.Count - 1 - values.Count));
            values.Add(isMissing ? null : reader.Typed(column) ?? reader.Stored(column));
        }

        characters.AddRange(isMissing ? default : reader.Span(column));
        starts.Add(characters.Count);
        return starts[^1] - starts[^2];
    }

    public ReadOnlySpan<char> Text(int row) => CollectionsMarshal.AsSpan(characters)[starts[row]..starts[row + 1]];

    public object? Value(int row) => row < values.Count ? values[row] : null;

    public bool IsMissing(int row) => Text(row).IsEmpty;

    /// <summary>Whether two cells hold one value, as 1 and 1.0 do. 1,000 may not be 1, so a comma has to match as it stands.</summary>
    public bool Agree(int first, int second) => Text(first).SequenceEqual(Text(second))
        || (Plain(Text(first)) is { } number && number == Plain(Text(second)));

    // Zeros in front may belong to a code, and three digits after a point may be thousands.
    private static double? Plain(ReadOnlySpan<char> text) =>
        text.Length > 15 || text.Contains(',') || text is ['0', >= '0' and <= '9', ..] or [.., '.', _, _, _]
            ? null
            : StatusWords.Code(text);
}
