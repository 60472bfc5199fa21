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
    public static (ClaimedTable Table, bool HasGroups) Read(DataSource source, TableKind kind, string dataGroup, bool needsGroups, Terminal terminal)
    {
        var reading = source.Read(Shape.Cells(kind.Numbers, [dataGroup, "group"]));
        var (cells, groups) = (reading.Sample, reading.Sample.Labels is [var first, ..] ? first.Value : null);
        var times = cells.Numbers.FirstOrDefault(column => column.Name == "time")?.Value;
        if (times is null || (needsGroups && groups is null))
        {
            string[] names = [.. cells.Labels.Select(column => column.Name), .. cells.Numbers.Select(column => column.Name), .. cells.Others];
            throw Refusal.Of($"{source.Name}: there is no column \"{(times is null ? "time" : "group")}\"; the columns are {string.Join(", ", names)}.");
        }

        if (times.Index().FirstOrDefault(time => time.Item is not >= 0, (-1, null)).Index is >= 0 and var row)
        {
            throw Refusal.Of($"{source.Name}, line {cells.Lines[row]}, column \"time\": the time is missing or negative.");
        }

        terminal.Report(cells.Others.Count == 0 || cells.Numbers.Count == 1 ? reading.Notices : [.. reading.Notices, new("unchecked-columns", $"Columns not checked: {string.Join(", ", cells.Others)}.")]);
        var labelled = ClaimedTable.Empty.WithLines(cells.Lines).WithLabels("group", groups ?? cells.Lines.Select(_ => Grouped.Everyone));
        return (cells.Numbers.Aggregate(labelled, (table, column) => table.WithNumbers(column.Name, column.Value.Select(value => value ?? double.NaN))), groups?.Any(name => name != Grouped.Everyone) == true);
    }
}
