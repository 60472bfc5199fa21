namespace Survival.Functional.Data;

/// <summary>Reads the rows of published life tables by group, refusing an impossible one at its line.</summary>
internal static class LifeTableRows
{
    private static readonly RowLayout<IntervalCounts> Layout = new(["start", "end", "at_risk", "events", "censored"], row => [row.Start, row.End, row.AtRisk, row.Events, row.Censored]);

    public static Func<Grouped<RowList<IntervalCounts>>> Counts(RowReader reader, LifeTableColumns columns)
    {
        int Column(string name) => reader.Column(name, $"; counts need start, end, at_risk, events and censored, and raw rows need {reader.Source.Settings["Shape.Tables and Breaks"]}");
        var (start, end, atRisk, events, censored) = (Column("start"), Column("end"), Column("at_risk"), Column("events"), Column("censored"));
        var (eventAge, censoringAge, due) = (reader.OptionalColumn("mean_event_age"), reader.OptionalColumn("mean_censoring_age"), reader.OptionalColumn("events_due"));
        var (entryAge, entered) = reader.OptionalColumn("mean_entry_age") is { } age ? (age, reader.Column("entered")) : (default(int?), default(int?));
        var groups = new RowGroups(reader, columns);
        double? Optional(int? column) => column is { } present && !reader.IsMissing(present) ? reader.NonNegative(present) : null;

        return () =>
        {
            // A database's rows have no order, so they are sorted here and their sequence is checked when the table is fitted.
            var (tables, isOrdered) = (new Dictionary<string, List<IntervalCounts>>(), !reader.Row.IsCounted);
            while (reader.Read())
            {
                if (reader.SkipsMissing([start, atRisk, events, censored, .. groups.Columns]))
                {
                    continue;
                }

                var isOpen = reader.IsLeftEmpty(end, "an open end") || NumberText.Infinity(reader.Span(end)) > 0;
                var counts = new IntervalCounts(reader.NonNegative(start), isOpen ? null : reader.NonNegative(end), reader.NonNegative(atRisk), reader.NonNegative(events), reader.NonNegative(censored))
                {
                    MeanEventAge = Optional(eventAge),
                    MeanCensoringAge = Optional(censoringAge),
                    EventsDue = Optional(due),
                    Entered = Optional(entered) ?? 0,
                    MeanEntryAge = Optional(entryAge),
                };
                if (groups.Read() is var group && reader.Admits(counts.Start, counts.End ?? double.MaxValue, group))
                {
                    groups.Count(1);
                    var rows = ListedRows.RowsOf(tables, group);
                    rows.Add(ListedRows.Checked(reader, counts, counts.Fault(isOrdered ? rows.LastOrDefault() : null)));
                }
            }

            groups.Finish();
            return groups.ToLists(tables.ToDictionary(table => table.Key, table => table.Value.OrderBy(row => row.Start).ToList()), Layout);
        };
    }
}
