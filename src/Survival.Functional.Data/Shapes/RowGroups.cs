namespace Survival.Functional.Data;

/// <summary>Reads each row's group or stratum, from a column, several, or a cut of one, and puts the results in order.</summary>
internal sealed class RowGroups
{
    private readonly RowReader reader;
    private readonly ValueList<string> order;
    private readonly GroupColumn[] labels = [];
    private readonly int limit;
    private readonly double[]? cuts;
    private readonly string[] classes = [];
    private readonly MedianSearch? median;
    private readonly Dictionary<(string, string), string> combinations = [];
    private readonly Dictionary<string, string[]> parts = [];
    private readonly HashSet<(string Subject, double Value)> counted = [];

    public RowGroups(RowReader reader, IGroupSettings settings)
        : this(reader, settings.Group, "group", reader.Source.Options.Limits.Groups, settings.Cut, settings.GroupOrder)
    {
    }

    private RowGroups(RowReader reader, string? names, string noun, int limit, Cut? cut, ValueList<string> order)
    {
        (this.reader, this.limit, this.order, Columns) = (reader, limit, order, names is null ? [] : reader.Columns(names));
        if (cut is null)
        {
            labels = Array.ConvertAll(Columns, column => new GroupColumn(reader, column, noun, limit));
            return;
        }

        if (Columns.Length != 1)
        {
            throw Require.Refusal($"{reader.Source.Settings.Cut} needs {reader.Source.Settings.Group} to name one column of numbers.");
        }

        median = cut == Cut.Median && reader.Source.Median is { IsSettled: false } search ? search : null;
        cuts = cut == Cut.Median ? [reader.Source.Median?.Value ?? 0] : [.. cut.Points];
        classes = CutTerm.ClassesOf(cuts);
    }

    /// <summary>The columns, in which a row must have a value.</summary>
    public int[] Columns { get; }

    /// <summary>The points at which the column is cut, if it is.</summary>
    public double[]? Cuts => cuts;

    /// <summary>The groups in their own order, if they are columns that the user listed.</summary>
    public string[]? Listed { get; init; }

    /// <summary>The strata that these columns form; one for all rows if there are none. Matched pairs are many, so there is no limit.</summary>
    public static RowGroups Strata(RowReader reader, string? names) => new(reader, names, "stratum", int.MaxValue, null, []);

    /// <summary>The clusters that these columns form; <c>null</c> if there are none.</summary>
    public static RowGroups? Clusters(RowReader reader, string? names) => names is null ? null : new(reader, names, "cluster", int.MaxValue, null, []);

    /// <summary>Reads the group where that takes no more than a look-up.</summary>
    public bool TryKnown(out string name)
    {
        name = Grouped.Everyone;
        return Columns.Length == 0 || (labels is [var only] && only.TryKnown(out name));
    }

    public string Read()
    {
        if (cuts is not null)
        {
            var place = Array.BinarySearch(cuts, reader.Number(Columns[0]) + 0.0);
            return median is not null ? Grouped.Everyone : classes[place >= 0 ? place + 1 : ~place];
        }

        var name = labels.Length == 0 ? Grouped.Everyone : labels[0].Read();
        for (var index = 1; index < labels.Length; index++)
        {
            var key = (name, labels[index].Read());
            name = combinations.TryGetValue(key, out var known) ? known : combinations[key] = Combination(index + 1);
        }

        return name;
    }

    /// <summary>Counts the current row, which is in the sample, toward the median.</summary>
    /// <remarks>A subject's value counts once, however many spells it has.</remarks>
    public void Count(double weight)
    {
        if (median is null)
        {
            return;
        }

        var value = reader.Number(Columns[0]);
        if (reader.Subjects is not NamedSubjects subjects || !reader.CutsRows || counted.Add((subjects.Current, value)))
        {
            median.Add(value, weight);
        }
    }

    /// <summary>Adds the notices about the labels, once all rows are read.</summary>
    public void Finish()
    {
        median?.Settle();
        Array.ForEach(labels, column => column.Finish());
    }

    /// <summary>Each group's rows as a result, in order.</summary>
    public Grouped<RowList<T>> ToLists<T>(Dictionary<string, List<T>> rows, RowLayout<T> layout) =>
        InOrder(rows.Select(pair => new Group<RowList<T>>(pair.Key, new(pair.Value, layout))));

    public Grouped<T> InOrder<T>(IEnumerable<Group<T>> groups)
        where T : SurvivalResult
    {
        Group<T>[] all = [.. groups];
        return Grouped.From(all, OrderOf(Array.ConvertAll(all, group => group.Name)));
    }

    /// <summary>The order of the groups that occur; empty if it is the usual one.</summary>
    public ValueList<string> OrderOf(string[] names)
    {
        if (median is not null || names.Length == 0 || (cuts is null && Listed is null && labels.Length < 2 && order.Count == 0))
        {
            return [];
        }

        if (classes.Except(names).ToArray() is { Length: > 0 } empty)
        {
            reader.Notices.Add(reader.Source.Notice("empty-cut", $"no row has {string.Join(" or ", empty)} in column \"{reader.ColumnNames[Columns[0]]}\"; check {reader.Source.Settings.Cut}"));
        }

        return GroupOrder.Of([.. (cuts is null ? Listed : classes)?.Intersect(names) ?? names.Order(Comparer<string>.Create(GroupNames.Compare))], parts, order);
    }

    private string Combination(int count)
    {
        var cells = Array.ConvertAll(labels[..count], column => column.Read());
        var name = GroupNames.Joined(cells);
        if (count == labels.Length)
        {
            parts[name] = parts.Count < limit ? cells : throw reader.Refusal(Columns[^1], Invariant($"makes one combination more than the limit of {limit} groups; one of the columns seems to hold identifiers or measurements"));
        }

        return name;
    }
}
