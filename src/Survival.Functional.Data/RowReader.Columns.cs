namespace Survival.Functional.Data;

internal sealed partial class RowReader
{
    // Columns in use that share a name. The first is read, and the others have to agree with it.
    private readonly List<List<int>> namesakes = [];

    public IReadOnlyList<string> ColumnNames => Settled().Names;

    /// <summary>Whether each row starts with a name of its own, which is the column −1.</summary>
    public bool HasRowNames => Settled().HasRowNames;

    /// <summary>The columns that have been looked up, once for each time. A database groups by them.</summary>
    public List<int> UsedColumns { get; } = [];

    /// <summary>Those in use, and those that are only filtered by or watched.</summary>
    public HashSet<int> KeptColumns { get; } = [];

    /// <summary>Whether the shape reads <see cref="Total"/>, so that a database's row may stand for many.</summary>
    public bool TakesTotals { get; private set; }

    /// <summary>The column of weights that a database may add up, where it would otherwise group by them.</summary>
    public int? SummedColumn { get; private set; }

    /// <summary>Whether rows have their own starts, so that a subject may rightly be on several.</summary>
    public bool HasSpells { get; set; }

    /// <summary>Whether each row counts several items, so that a column named like an identifier holds no subjects.</summary>
    /// <remarks>Where only the rows can tell, it is settled when they have been read.</remarks>
    public bool HoldsCounts { get; set; }

    public int? OptionalColumn(string name)
    {
        if (Find(name) is not { } column)
        {
            return null;
        }

        UsedColumns.Add(column);
        return Keep(column);
    }

    public int Column(string name) => Column(name, "");

    /// <summary>The column with this name. If there is none, the advice ends the refusal.</summary>
    public int Column(string name, string advice) => OptionalColumn(name) ?? throw NoColumn(name, advice);

    /// <summary>The column with this name, if one is given.</summary>
    public int? ColumnIfNamed(string? name) => name is null ? null : Column(name);

    /// <summary>The column with this whole name, or else those that it lists between commas.</summary>
    public int[] Columns(string names) => OptionalColumn(names) is { } only ? [only] : Array.ConvertAll(names.Split(','), Column);

    /// <summary>The column with this name, without taking it into use.</summary>
    public int? Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (header is null && search!.Holding(name) is { } found)
        {
            Adopt(found);
        }

        return header?.Find(name) switch
        {
            null or [] => null,
            [var column] => column,
            var several when !rows.IsCounted && several.TrueForAll(column => !IsJoined(column) && header.Names[column] == header.Names[several[0]]) =>
                FirstOfNamesakes(several),
            var several => throw Source.Refusal($"columns {several[0] + 1} and {several[1] + 1} are both named \"{name}\"; rename one"),
        };
    }

    /// <summary>Has the column's cells kept when the reader looks ahead.</summary>
    public int Keep(int column)
    {
        if (IsJoined(column))
        {
            Joined!.Want(column);
            HasMeasurements |= IsMeasured(column);
        }

        KeptColumns.Add(column);
        cursor.Wanted = search is null ? KeptColumns : null;
        return column;
    }

    /// <summary>Promises that every row's weight is read with <see cref="Total"/>. Without this a database's row is repeated as often as it counts.</summary>
    public void TakeTotals(int? summedWeight) => (TakesTotals, SummedColumn) = (true, summedWeight);

    public InvalidInputException NoColumn(string name, string advice)
    {
        var (names, settings) = (Settled().Names.Where(text => text.Length > 0).ToArray(), Source.Settings);
        var layout = search is null || Source.Options.Header == HeaderRow.None || UsedColumns.Count > 0 ? ""
            : names.All(CellText.LooksLikeValue) ? $"; the first line seems to be data, so use {settings.NoHeader} and name columns by their numbers, or add a line of column names above it"
            : names.Length == 1 ? $"{advice}; if these are several, or a title, set {settings.Separator} or {settings.HeaderLine}"
            : "";
        return Source.Refusal($"there is no column \"{CellText.Shortened(name)}\"; the columns are {CellText.Listed(names, 60)}{(layout.Length > 0 ? layout : advice)}{rows.Advice}");
    }

    private int FirstOfNamesakes(List<int> columns)
    {
        if (!namesakes.Exists(known => known[0] == columns[0]))
        {
            namesakes.Add(columns);
            KeptColumns.UnionWith(columns);
        }

        return columns[0];
    }

    private bool NamesakesAgree()
    {
        foreach (var columns in namesakes)
        {
            foreach (var other in columns)
            {
                if (!Span(other).SequenceEqual(Span(columns[0])))
                {
                    throw Require.Refusal(
                        $"{Where()}: columns {columns[0] + 1} and {other + 1} are both named \"{ColumnNames[other]}\", and differ here; rename one.");
                }
            }
        }

        return true;
    }

    private Header Settled() => header ?? Adopt(search!.Likeliest());

    private Header Adopt(Header found)
    {
        offset = found.HasRowNames ? 1 : 0;
        width = found.Names.Length + offset;
        ownNames = found.Names;
        Joined = Source.Joined.Count > 0 ? new(Source, ownNames) : null;
        header = Joined is null ? found : new(Joined.Names);
        numbers = new NumberColumn?[header.Names.Length];
        isLabel = new bool[header.Names.Length];
        Notices.AddRange(search?.MovePast(found) ?? []);
        return header;
    }
}
