namespace Survival.Functional.Data;

/// <summary>Reads each row's group. Rows of one group share one string, so a row allocates nothing.</summary>
internal sealed class GroupColumn
{
    private readonly RowReader reader;
    private readonly Dictionary<string, string> labels = [];
    private readonly Dictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> bySpan;

    public GroupColumn(RowReader reader, int column)
    {
        this.reader = reader;
        Column = column;
        bySpan = labels.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public int Column { get; }

    /// <summary>Reads a group that an earlier row had.</summary>
    public bool TryKnown(out string label) => bySpan.TryGetValue(reader.Span(Column), out label!);

    public string Read()
    {
        if (TryKnown(out var label))
        {
            return label;
        }

        var limit = reader.Source.Options.Limits.Groups;
        return labels.Count < limit
            ? bySpan[reader.Span(Column)] = reader.Text(Column)
            : throw reader.Refusal(Column, Invariant($"is one group more than the limit of {limit}; this seems to be a column of identifiers or measurements"));
    }

    /// <summary>Adds a notice if two groups are probably one, typed in two ways.</summary>
    public void Finish() => NoteSimilar(reader, labels.Values, "groups");

    /// <summary>Gives a notice for the first two labels that look alike. The noun says what they name.</summary>
    public static void NoteSimilar(RowReader reader, IEnumerable<string> labels, string noun)
    {
        var seen = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var label in labels)
        {
            var key = StatusWords.Code(label) is { } number ? Invariant($"{number}") : Skeleton(label);
            if (!seen.TryAdd(key, label) && seen[key] != label)
            {
                reader.Notices.Add(reader.Source.Notice(
                    "similar-groups", $"\"{CellText.Shortened(seen[key])}\" and \"{CellText.Shortened(label)}\" count as different {noun}; if they are one, write them alike"));
                return;
            }
        }
    }

    /// <summary>Without spaces or a final stop, and with full-width letters narrowed. Signs stay: ER+ is not ER-.</summary>
    private static string Skeleton(string label) =>
        string.Concat(label.TrimEnd('.').Where(letter => !char.IsWhiteSpace(letter)).Select(letter => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter));
}
