namespace Survival.Functional.Data;

/// <summary>Tallies rows into event tables as they stream past.</summary>
internal static class TableRows
{
    public static Func<Grouped<EventTable>> Tables(RowReader reader, ObservationColumns columns)
    {
        var rows = new ObservationRows(reader, columns);
        rows.TakeTallies();
        return () => rows.Groups.InOrder(Tally(reader, rows, columns, cells: null).Groups);
    }

    public static Func<Grouped<Grouped<EventTable>>> Strata(RowReader reader, ObservationColumns columns, string strata)
    {
        var rows = new ObservationRows(reader, columns);
        var cells = new StratumCells(reader, rows, strata);
        rows.TakeTallies();
        return () => cells.Split(Tally(reader, rows, columns, cells));
    }

    public static Reading<Grouped<EventTable>> Saved(DataSource source, Content content, ObservationColumns columns)
    {
        if (source.Filters.Count > 0 || source.Subject is not null || columns.Cut is not null)
        {
            var setting = source.Filters.Count > 0 ? source.Settings.Where : columns.Cut is null ? source.Settings.Subject : source.Settings.Cut;
            throw source.Refusal($"a saved tally has no rows for {setting} to choose among; use it when saving the tally");
        }

        if (columns.Cluster is not null)
        {
            throw source.Refusal($"a saved tally keeps no clusters for {source.Settings["ObservationColumns.Cluster"]} to sum within; read the rows themselves");
        }

        var tables = Tidied(TallyReader.Read(source, content), columns);
        Notice?[] notices =
        [
            columns with { GroupOrder = [], NearTies = default } == ObservationColumns.Default ? null
                : source.Notice("saved-tally", $"a saved tally keeps the groups, weights and times that it was saved with; the choice of columns does not apply to it"),
            tables.Groups.Count > 0 && tables.Groups.All(group => group.Value.Events == 0) ? ObservationRows.NoEvents(source) : null,
        ];
        var ordered = columns.GroupOrder.Count == 0 ? tables
            : Grouped.From(tables.Groups, GroupOrder.Of([.. tables.Groups.Select(group => group.Name)], new Dictionary<string, string[]>(), columns.GroupOrder));
        return new(ordered, notices.OfType<Notice>());
    }

    private static Grouped<EventTable> Tally(RowReader reader, ObservationRows rows, ObservationColumns columns, StratumCells? cells)
    {
        if (SubjectSpells.IfSeveral(reader, rows, columns) is { } spells)
        {
            while (rows.MoveNext())
            {
                spells.Add(rows.Current, rows.Current.IsEvent ? HistoryRow.PlainEvent : null, cells?.CellOf(rows.Group) ?? rows.Group);
            }

            return spells.Build(histories => histories.ToEventTable());
        }

        if (columns.Cluster is not null)
        {
            var items = new SampledTallies();
            while (rows.MoveNext())
            {
                items.Add(cells?.CellOf(rows.Group) ?? rows.Group, rows.Item, rows.People);
            }

            return Tidied(items.Build((members, census) => EventTable.FromItems(members).With(census)), columns);
        }

        var (tallies, isCounted) = (new GroupTallies(columns.Weighting), reader.Row.IsCounted);
        while (rows.MoveNext())
        {
            var group = cells?.CellOf(rows.Group) ?? rows.Group;
            if (isCounted)
            {
                tallies.AddTotal(group, rows.Current, rows.SquaredWeight, rows.People);
            }
            else
            {
                tallies.Add(group, rows.Current);
            }
        }

        return Tidied(tallies.Build(), columns);
    }

    private static Grouped<EventTable> Tidied(Grouped<EventTable> tables, ObservationColumns columns) => columns.NearTies == NearTieRule.Merge ? Grouped.MergeNearTies(tables) : tables;
}
