namespace Survival.Functional.Data;

public static partial class Shape
{
    /// <summary>Each group's rows with their cases, strata, causes and limits, untallied, as the oracle takes them.</summary>
    public static Shape<Grouped<RowList<SampleRow>>> Rows(ObservationColumns columns, LabelColumns further)
    {
        ArgumentNullException.ThrowIfNull(further);
        return new(reader => SampleRows.Bind(reader, columns, further), Given(columns));
    }
}

/// <summary>Keeps each row with all its labels.</summary>
internal static class SampleRows
{
    private static readonly RowLayout<SampleRow> Layout = new(
        ["time", "event", "entry", "weight", "case", "stratum", "cause", "limit"],
        row => [row.Observation.Time, row.Observation.IsEvent ? 1 : 0, row.Observation.Entry, row.Observation.Weight, row.Case, row.Stratum, row.Cause, row.Limit]);

    public static Func<Grouped<RowList<SampleRow>>> Bind(RowReader reader, ObservationColumns columns, LabelColumns further)
    {
        ListedRows.RequireOwnRows(reader, columns);
        var causes = further.Cause is { } cause ? new CauseRows(reader, columns with { Event = cause }, strata: null) : null;
        var (rows, cases, strata) = (causes?.Rows ?? new(reader, columns), RowGroups.Strata(reader, further.Case), RowGroups.Strata(reader, further.Strata));
        var limit = further.Limit is { } name ? new TimeColumn(reader, reader.Column(name), columns.Unit) : null;
        rows.Need([.. cases.Columns, .. strata.Columns, .. limit is null ? [] : (int[])[limit.Column]]);
        return () =>
        {
            var groups = new Dictionary<string, List<SampleRow>>();
            var outcomes = causes?.All().Select(found => new SampleRow(found.Item.Spell.ToObservation()) { Cause = found.Item.Cause })
                ?? rows.All().Select(found => new SampleRow(found.Observation));
            var read = outcomes.Select(row => row with
            {
                Group = rows.Group,
                Case = further.Case is null ? null : cases.Read(),
                Stratum = further.Strata is null ? null : strata.Read(),
                Limit = limit?.Read(),
            });
            static string CellOf(SampleRow row) => GroupNames.Joined([row.Group!, row.Case ?? "", row.Stratum ?? ""]);
            static SampleRow WithSpell(SampleRow row, Observation spell) => row with { Observation = spell };
            foreach (var row in ListedRows.Joined(reader, rows, columns, read, CellOf, WithSpell, causes is null ? null : row => row.Cause))
            {
                ListedRows.RowsOf(groups, row.Group!).Add(row);
            }

            return rows.Groups.ToLists(groups, Layout);
        };
    }
}
