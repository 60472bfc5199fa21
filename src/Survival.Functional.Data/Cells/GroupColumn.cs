namespace Survival.Functional.Data;

/// <summary>Reads a column of labels. Rows with one label share one string, so a row allocates nothing.</summary>
internal sealed class GroupColumn
{
    private readonly RowReader reader;
    private readonly string noun;
    private readonly int limit;
    private readonly Dictionary<string, string> labels = [];
    private readonly Dictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> bySpan;

    /// <summary>The noun, such as "group", names one label in messages.</summary>
    public GroupColumn(RowReader reader, int column, string noun, int limit)
    {
        (this.reader, this.noun, this.limit) = (reader, noun, limit);
        Column = reader.AsLabel(column);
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

        return labels.Count < limit
            ? bySpan[reader.Span(Column)] = reader.Text(Column)
            : throw reader.Refusal(Column, Invariant($"is one {noun} more than the limit of {limit}; this seems to be a column of identifiers or measurements"));
    }

    /// <summary>Adds a notice if two groups are probably one, typed in two ways, or if one probably means missing.</summary>
    public void Finish()
    {
        NoteSimilar(reader, labels.Values, noun == "stratum" ? "strata" : noun + "s");
        var usual = new MissingCodes(null);
        if (reader.Source.Options.MissingTexts is not null && labels.Values.FirstOrDefault(label => usual.Has(label)) is { } word)
        {
            var setting = reader.Source.Settings.MissingTexts;
            reader.Notices.Add(reader.Source.Notice(
                "missing-as-label",
                $"\"{word}\" in column \"{reader.ColumnNames[Column]}\" was taken as a {noun}, since {setting} replaces the usual list; if it means missing, list it too"));
        }
    }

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

    public static bool LookAlike(string first, string second) => Skeleton(first).Equals(Skeleton(second), StringComparison.OrdinalIgnoreCase);

    /// <summary>Without spaces or a final stop, and with full-width letters narrowed. Signs stay: ER+ is not ER-.</summary>
    private static string Skeleton(string label) =>
        string.Concat(label.TrimEnd('.').Where(letter => !char.IsWhiteSpace(letter)).Select(letter => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter));
}
