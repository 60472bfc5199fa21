using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>Reads the rows of life tables by group, refusing an impossible one at its line.</summary>
internal static class LifeTableRows
{
    public static Dictionary<string, List<IntervalCounts>> Counts(RowReader reader, string? groupColumn)
    {
        int Column(string name) => reader.Column(name, "; counts need start, end, at_risk, events and censored, and raw rows need --breaks or --width");
        var (start, end, atRisk, events, censored) = (Column("start"), Column("end"), Column("at_risk"), Column("events"), Column("censored"));
        var (eventAge, censoringAge, due) = (reader.OptionalColumn("mean_event_age"), reader.OptionalColumn("mean_censoring_age"), reader.OptionalColumn("events_due"));
        var group = groupColumn is null ? null : new GroupColumn(reader, reader.Column(groupColumn));
        double? Optional(int? column) => column is { } present && !reader.IsMissing(present) ? reader.NonNegative(present) : null;

        var groups = new Dictionary<string, List<IntervalCounts>>();
        while (reader.Read())
        {
            if (reader.SkipsMissing(start, atRisk, events, censored, group?.Column ?? start))
            {
                continue;
            }

            var isOpen = reader.IsLeftEmpty(end, "an open end") || reader.Text(end).Equals("Inf", StringComparison.OrdinalIgnoreCase);
            var counts = new IntervalCounts(reader.NonNegative(start), isOpen ? null : reader.NonNegative(end), reader.NonNegative(atRisk), reader.NonNegative(events), reader.NonNegative(censored))
            {
                MeanEventAge = Optional(eventAge),
                MeanCensoringAge = Optional(censoringAge),
                EventsDue = Optional(due),
            };
            var rows = RowsOf(groups, group?.Read() ?? Grouped.Everyone);
            rows.Add(Checked(reader, counts, counts.Fault(rows.LastOrDefault())));
        }

        group?.Finish();
        return groups;
    }

    public static Dictionary<string, List<LimitedObservation>> Limited(RowReader reader, ObservationColumns columns, string limitColumn)
    {
        var limit = reader.Column(limitColumn);
        var groups = new Dictionary<string, List<LimitedObservation>>();
        foreach (var (group, row) in new ObservationRows(reader, columns).All().Where(_ => !reader.SkipsMissing(limit)))
        {
            var item = new LimitedObservation(row.Time, row.IsEvent, reader.NonNegative(limit), row.Weight);
            RowsOf(groups, group).Add(Checked(reader, item, row.Entry > 0 ? "the item enters late, which --limit does not allow" : item.ReducedSampleFault));
        }

        return groups;
    }

    private static List<T> RowsOf<T>(Dictionary<string, List<T>> groups, string name) => groups.TryGetValue(name, out var rows) ? rows : groups[name] = [];

    private static T Checked<T>(RowReader reader, T row, string? fault) =>
        fault is null ? row : throw Require.Refusal($"{reader.Source.Name}{(reader.Row.Place is { } place ? ", " + place : "")}: {fault}.");
}
