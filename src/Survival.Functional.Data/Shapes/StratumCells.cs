namespace Survival.Functional.Data;

/// <summary>Reads each row's stratum. Rows are tallied by cell, which is a group within a stratum, and the cells are then sorted into strata.</summary>
internal sealed class StratumCells
{
    private readonly RowGroups strata;
    private readonly RowGroups groups;
    private readonly Dictionary<(string Stratum, string Group), string> cells = [];
    private ((string, string) Cell, string Name) last;

    public StratumCells(RowReader reader, ObservationRows rows, string? names)
        : this(reader, rows.Groups, names) => rows.Need(Columns);

    public StratumCells(RowReader reader, RowGroups groups, string? names) => (strata, this.groups) = (RowGroups.Strata(reader, names), groups);

    /// <summary>The columns of the strata, in which a row must have a value.</summary>
    public int[] Columns => strata.Columns;

    /// <summary>The name under which to tally the current row.</summary>
    public string CellOf(string group)
    {
        var cell = (strata.Read(), group);
        return cell == last.Cell ? last.Name : (last = (cell, cells.TryGetValue(cell, out var name) ? name : cells[cell] = Invariant($"{cells.Count}"))).Name;
    }

    public Grouped<Grouped<T>> Split<T>(Grouped<T> byCell)
        where T : SurvivalResult
    {
        strata.Finish();
        var tables = byCell.Groups.ToDictionary(cell => cell.Name, cell => cell.Value);
        var order = groups.OrderOf([.. cells.Keys.Select(cell => cell.Group).Distinct()]);
        return Grouped.From(cells.GroupBy(
            cell => cell.Key.Stratum,
            cell => new Group<T>(cell.Key.Group, tables[cell.Value]),
            (stratum, inside) => new Group<Grouped<T>>(stratum, Grouped.From(inside, order))));
    }
}
