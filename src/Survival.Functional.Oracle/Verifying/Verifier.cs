namespace Survival.Functional.Oracle;

/// <summary>Checks another program's table against the exact values. A table that cannot be compared is refused, never passed.</summary>
public static class Verifier
{
    /// <summary>Verifies a <see cref="TableKind.Curve"/>. A table without the column <c>group</c> is about the group <c>all</c>.</summary>
    public static Verification Curve(IEnumerable<GroupedObservation> data, ClaimedTable claimed, VerifySettings settings)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(claimed);
        ArgumentNullException.ThrowIfNull(settings);
        ValueList<CheckedColumn> columns = [.. CheckedColumn.All.Where(column => claimed.Numbers(column.Name) is not null)];
        var (groups, times) = (claimed.Labels("group"), claimed.Numbers("time") ?? throw new InvalidInputException("The table has no column \"time\"."));
        if (columns.Count == 0)
        {
            throw Require.Refusal($"The table has no column to compare; name at least one of them {string.Join(", ", CheckedColumn.All.Select(column => column.Name))}.");
        }

        var values = columns.Select(column => claimed.Numbers(column.Name)!).ToArray();
        ValueList<ClaimedRow> rows = [.. times.Select((time, row) => new ClaimedRow(
            claimed.Line(row), groups?[row] ?? Grouped.Everyone, Require.NonNegative(time, "time", row), [.. values.Select(column => Limits.Finite(column[row]))]))];
        return TableAudit.Verify(data, columns, rows, settings.Confidence, settings.Tolerance);
    }
}
