using Survival.Functional.Data;
using Survival.Functional.Oracle;

namespace Survival.Functional.Cli;

/// <summary>Reads the table that <c>survival verify</c> is to check.</summary>
internal static class ClaimedTableReader
{
    /// <param name="source">The table.</param>
    /// <param name="dataGroup">The data's group column. The table's has that name, or is <c>group</c>.</param>
    /// <param name="needsGroups">Whether a table without such a column is refused.</param>
    /// <param name="terminal">Where to name the columns that go unchecked.</param>
    public static ClaimedTable Read(DataSource source, string? dataGroup, bool needsGroups, Terminal terminal)
    {
        using var reader = RowReader.Open(source);
        var time = reader.Column("time");
        var group = (dataGroup is null ? null : reader.OptionalColumn(dataGroup)) ?? (needsGroups ? reader.Column("group") : reader.OptionalColumn("group"));
        ValueList<CheckedColumn> columns = [.. CheckedColumn.All.Where(column => reader.OptionalColumn(column.Name) is not null)];
        if (columns.Count == 0)
        {
            throw Require.Refusal($"{source.Name}: there is no column to compare; name at least one of them {string.Join(", ", CheckedColumn.All.Select(column => column.Name))}.");
        }

        int[] places = [.. columns.Select(column => reader.Column(column.Name))];
        var rows = new List<ClaimedRow>();
        while (reader.Read())
        {
            rows.Add(new(reader.Line, group is { } name ? reader.Text(name) : Grouped.Everyone, reader.NonNegative(time), [.. places.Select(place => Value(reader, place))]));
        }

        var others = reader.ColumnNames.Where((name, place) => name.Length > 0 && place != time && place != group && !places.Contains(place)).ToArray();
        terminal.Report(others.Length == 0 ? reader.Notices : [.. reader.Notices, new("unchecked-columns", $"Columns not checked: {string.Join(", ", others)}.")]);
        return new(columns, [.. rows]);
    }

    // Programs write an undefined value in many ways.
    private static double? Value(RowReader reader, int column) =>
        reader.IsMissing(column) || reader.Text(column).TrimStart('-', '+').ToUpperInvariant() is "NAN" or "INF" or "INFINITY" ? null : reader.Number(column);
}
