using Survival.Functional.Data;
using Survival.Functional.Oracle;

namespace Survival.Functional.Cli;

/// <summary>Reads the table that <c>survival verify</c> is to check.</summary>
internal static class ClaimedTableReader
{
    /// <summary>The table, and its labels by column. Its groups are in the column that is named as in the data, or else in <c>group</c>.</summary>
    public static (ClaimedTable Table, Dictionary<string, ValueList<string>> Labels) Read(DataSource source, TableKind kind, string? dataGroup, Terminal terminal)
    {
        var reading = source.Read(Shape.Cells(kind.Numbers, dataGroup is null ? kind.Labels : kind.Labels.Prepend(dataGroup)));
        var (cells, labels) = (reading.Sample, new Dictionary<string, ValueList<string>>());
        foreach (var column in cells.Labels)
        {
            labels.TryAdd(column.Name == dataGroup ? "group" : column.Name, column.Value);
        }

        terminal.Report(cells.Others.Count == 0 ? reading.Notices : [.. reading.Notices, new("unchecked-columns", $"Columns not checked: {string.Join(", ", cells.Others)}.")]);
        var table = labels.Aggregate(ClaimedTable.Empty.WithLines(cells.Lines), (known, column) => known.WithLabels(column.Key, column.Value));
        return (cells.Numbers.Aggregate(table, (known, column) => known.WithNumbers(column.Name, column.Value.Select(value => value ?? double.NaN))), labels);
    }
}
