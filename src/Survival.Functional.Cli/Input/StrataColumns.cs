using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>Reads each row's stratum. Rows are tallied by cell, which is a group within a stratum, and the cells are then sorted into strata.</summary>
internal sealed class StrataColumns(RowReader reader, string? names)
{
    private readonly int[] columns = names is null ? [] : reader.OptionalColumn(names) is { } only ? [only] : [.. names.Split(',').Select(name => reader.Column(name))];
    private readonly Dictionary<(string Stratum, string Group), string> cells = [];

    public static Option<string?> Option() => Options.Text("--strata", "COLUMN,…", "Compare only within the strata that these columns form.");

    /// <summary>Whether the current row lacks its stratum and may be left out.</summary>
    public bool SkipsRow() => reader.SkipsMissing(columns);

    /// <summary>The name under which to tally the current row.</summary>
    public string CellOf(string group)
    {
        var cell = (columns switch { [] => Grouped.Everyone, [var only] => reader.Text(only), _ => string.Join(", ", columns.Select(Escaped)) }, group);
        return cells.TryGetValue(cell, out var name) ? name : cells[cell] = Invariant($"{cells.Count}");
    }

    public Grouped<Grouped<T>> Split<T>(Grouped<T> byCell)
        where T : SurvivalResult
    {
        var tables = byCell.Groups.ToDictionary(cell => cell.Name, cell => cell.Value);
        return Grouped.From(cells.GroupBy(
            cell => cell.Key.Stratum,
            cell => new Group<T>(cell.Key.Group, tables[cell.Value]),
            (stratum, groups) => new Group<Grouped<T>>(stratum, Grouped.From(groups))));
    }

    // So that different values never join into one name.
    private string Escaped(int column) => reader.Text(column).Replace(",", ",,", StringComparison.Ordinal);
}
