using Survival.Functional.Data;
using Survival.Functional.Oracle;

namespace Survival.Functional.Cli;

/// <summary>Reads the table that <c>survival verify</c> is to check.</summary>
internal static class ClaimedTableReader
{
    /// <param name="source">The table.</param>
    /// <param name="kind">Which columns to take.</param>
    /// <param name="dataGroup">The data's group column. The table's has that name, or is <c>group</c>.</param>
    /// <param name="needsGroups">Whether a table without such a column is refused.</param>
    /// <param name="terminal">Where to name the columns that go unchecked.</param>
    public static (ClaimedTable Table, bool HasGroups) Read(DataSource source, TableKind kind, string? dataGroup, bool needsGroups, Terminal terminal)
    {
        using var reader = RowReader.Open(source);
        var time = reader.Column("time");
        var group = (dataGroup is null ? null : reader.OptionalColumn(dataGroup)) ?? (needsGroups ? reader.Column("group") : reader.OptionalColumn("group"));
        var columns = kind.Numbers.Where(name => reader.OptionalColumn(name) is not null).Select(name => (Name: name, Place: reader.Column(name), Values: new List<double>())).ToArray();
        var (lines, groups) = (new List<long>(), new List<string>());
        while (reader.Read())
        {
            lines.Add(reader.Line);
            groups.Add(group is { } name ? reader.Text(name) : "all");
            foreach (var (_, place, values) in columns)
            {
                values.Add(place == time ? reader.NonNegative(time) : Value(reader, place) ?? double.NaN);
            }
        }

        var others = reader.ColumnNames.Where((name, place) => name.Length > 0 && place != group && !columns.Any(column => column.Place == place)).ToArray();
        terminal.Report(others.Length == 0 || columns.Length == 1 ? reader.Notices : [.. reader.Notices, new("unchecked-columns", $"Columns not checked: {string.Join(", ", others)}.")]);
        var labelled = ClaimedTable.Empty.WithLines(lines).WithLabels("group", groups);
        return (columns.Aggregate(labelled, (table, column) => table.WithNumbers(column.Name, column.Values)), groups.Exists(name => name != "all"));
    }

    // Programs write an undefined value in many ways.
    private static double? Value(RowReader reader, int column) =>
        reader.IsMissing(column) || reader.Text(column).TrimStart('-', '+').ToUpperInvariant() is "NAN" or "INF" or "INFINITY" ? null : reader.Number(column);
}
