namespace Survival.Functional.Oracle;

/// <summary>Finds a table's layout from its headings, and gives its columns our names.</summary>
internal static class LayoutSearch
{
    public static ClaimedTable Read(TableKind kind, ClaimedTable table, VerifySettings settings)
    {
        table = Upright(table);
        var own = Layout.Own(kind);
        var mapped = Mapped(kind, table, settings.Columns);
        var headings = table.Columns.Where(heading => !mapped.ContainsKey(heading)).ToArray();
        Layout[] layouts = [own, .. KnownLayouts.All.Where(layout => layout.Kinds.Contains(kind))];
        var match = settings.Layout is not { } name
            ? Best([.. layouts.Select(layout => layout.Match(headings))], table, hasMain: mapped.Values.Any(LayoutMatch.MainColumns.Contains))
            : Array.Find(layouts, layout => layout.Name == name)?.Match(headings) ?? throw Require.Refusal(
                $"A table of {kind} has no layout \"{name}\"; its layouts are {ValueList.From(layouts.Select(layout => layout.Name))}.");
        if (match.Levels.Length > 1)
        {
            throw Require.Refusal($"The table cannot be compared: its headings state the different levels {ValueList.From(match.Levels)}.");
        }

        // A column that the user added, such as the group, has our name in any layout. One that repeats another stays unchecked.
        var ours = own.Match(headings).Names;
        var taken = mapped.Values.ToHashSet();
        string NameOf(string heading) => mapped.GetValueOrDefault(heading)
            ?? ((match.Names.GetValueOrDefault(heading) ?? ours.GetValueOrDefault(heading)) is not { } known ? heading
            : known == Layout.Ignored || taken.Add(known) ? known
            : heading + " (again)");
        var columns = table.Cells.Select(column => column.Named(NameOf(column.Name))).ToList();
        columns.RemoveAll(column => column.Name == Layout.Ignored || NumbersRows(column));

        var reading = new LayoutReading(match.Layout.Name, match.Levels is [var level] ? level : null, match.Layout.Scale, match.Layout.Conventions);
        return match.Layout.NamesGroups ? NamedGroups.Read(table.ReadAs(reading, columns)) : table.ReadAs(reading, columns);
    }

    private static bool NumbersRows(ClaimedColumn column) => column.Name == "" && column.Labels.All(label => label.All(char.IsAsciiDigit));

    // R saves a named vector, such as the summary of one group, as a column "x" with the names beside it.
    private static ClaimedTable Upright(ClaimedTable table) => table.Columns is ["", "x"]
        ? table.Cells[0].Labels.Zip(table.Cells[1].Labels).Aggregate(ClaimedTable.Empty, (row, cell) => row.WithLabels(cell.First, [cell.Second]))
        : table;

    private static Dictionary<string, string> Mapped(TableKind kind, ClaimedTable table, ValueList<ColumnName> names)
    {
        ValueList<string> known = [.. kind.Labels, .. kind.Numbers];
        var mapped = new Dictionary<string, string>();
        foreach (var (theirs, ours) in names)
        {
            if (!table.Columns.Contains(theirs))
            {
                throw Require.Refusal($"The table has no column \"{theirs}\"; its columns are {table.Columns}.");
            }

            if (!known.Contains(ours))
            {
                throw Require.Refusal($"A table of {kind} has no column \"{ours}\"; its columns are {string.Join(", ", known)}.");
            }

            if (mapped.ContainsValue(ours) || !mapped.TryAdd(theirs, ours))
            {
                throw Require.Refusal($"\"{theirs}\" is mapped to \"{ours}\", but one of them is mapped already.");
            }
        }

        return mapped;
    }

    // The layout that knows the main figure and the most headings. A rival has another main figure, or as many headings and another sense.
    private static LayoutMatch Best(LayoutMatch[] matches, ClaimedTable table, bool hasMain)
    {
        static int Known(LayoutMatch match) => match.Names.Count(name => name.Value is not (Layout.Ignored or "case" or "group") && name.Key != "");
        var candidates = matches.Any(match => match.Main.Any()) && !hasMain ? Array.FindAll(matches, match => match.Main.Any()) : matches;
        var tied = Array.FindAll(candidates, match => Known(match) == candidates.Max(Known));
        if (tied[0].Layout.Name == Layout.OwnName)
        {
            tied = Array.FindAll(tied, match => match == tied[0] || match.Names.Any(name => name.Key != "" && !tied[0].Names.ContainsKey(name.Key)));
        }
        else if (tied.Length > 1 && tied.MaxBy(match => match.Layout.Evidence(table)) is { } likeliest && likeliest.Layout.Evidence(table) > 0)
        {
            tied = [likeliest];
        }

        var best = tied[0];
        var rival = Array.Find(tied, match => !match.ReadsAs(best))
            ?? Array.Find(candidates, match => match.Main.Any(heading => !best.Names.ContainsKey(heading)));
        return rival is null ? best : throw Require.Refusal(
            $"The table cannot be compared: its layout may be {best.Layout.Name} or {rival.Layout.Name}; name one as the layout (--layout).");
    }
}
