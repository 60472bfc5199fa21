namespace Survival.Functional;

/// <summary>Checks input columns and tallies them.</summary>
internal static class ColumnTally
{
    public static EventTable Of(Columns columns)
    {
        var rows = new List<RiskSet>(columns.Count);
        var neverAtRisk = 0.0;
        for (var index = 0; index < columns.Count; index++)
        {
            var item = columns[index];
            item.Validate(index);
            if (item.Entry > 0 && item.Entry == item.Time)
            {
                neverAtRisk += item.Weight;
                continue;
            }

            rows.Add(new(item.Time + 0.0, 0, item.IsEvent ? item.Weight : 0, item.IsEvent ? 0 : item.Weight, 0));
            if (item.Entry > 0)
            {
                rows.Add(new(item.Entry, 0, 0, 0, item.Weight));
            }
        }

        var writer = new TallyWriter(rows.Count);
        foreach (var row in rows.OrderBy(row => row.Time))
        {
            writer.Add(row.Time, row.Events, row.Censored, row.Entered);
        }

        return new(writer.ToTally(), neverAtRisk);
    }
}
