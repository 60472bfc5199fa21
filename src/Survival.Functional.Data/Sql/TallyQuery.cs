namespace Survival.Functional.Data;

/// <summary>The GROUP BY that reduces a table to counts. The database only counts: what the values mean is read as it is from files.</summary>
/// <param name="Table">The table.</param>
/// <param name="Keys">The columns of times, dates, status, entry and group, as the database spells them.</param>
/// <param name="Weight">The column of weights, if there is one.</param>
/// <param name="Weighting">What the weights mean.</param>
internal sealed record TallyQuery(SqlTable Table, IReadOnlyList<string> Keys, string? Weight, Weighting Weighting)
{
    /// <summary>The result's first columns, which stand for the table's. The count, the sum of weights and the sum of their squares follow.</summary>
    public IReadOnlyList<string> Names => Weight is null || Keys.Contains(Weight) ? Keys : [.. Keys, Weight];

    public string Text
    {
        get
        {
            List<string> selected = [.. Keys.Select(Column)];
            List<string> grouping = [.. Keys.Union(Table.PartitionKey).Select(Column)];
            var sums = new List<string>();
            if (Weight is not null)
            {
                // The least weight shows a negative one that the sum would hide, and rows without a weight are counted apart.
                selected.AddRange(Keys.Contains(Weight) ? [] : [$"MIN({Column(Weight)})"]);
                grouping.Add($"({Column(Weight)} IS NULL)");
                var wide = $"CAST({Column(Weight)} AS {Table.Dialect switch { SqlDialect.Spark => "DOUBLE", SqlDialect.ClickHouse => "Nullable(Float64)", _ => "DOUBLE PRECISION" }})";
                sums.AddRange(Weighting == Weighting.Sampling ? [$"SUM({wide})", $"SUM({wide} * {wide})"] : [$"SUM({wide})"]);
            }

            return $"SELECT {string.Join(", ", [.. selected, "COUNT(*)", .. sums])}\nFROM {Table.Quoted} AS t\nGROUP BY {string.Join(", ", grouping)}";
        }
    }

    /// <summary>The query for these columns, each spelled by the function; one that it returns <c>null</c> for is left out.</summary>
    public static TallyQuery For(SqlTable table, ObservationColumns columns, Func<string, string?> spelling)
    {
        string?[] keys = [columns.Dates?.Start ?? columns.Time, columns.Dates?.End, columns.Censored ?? columns.Event, columns.Entry, columns.Group];
        return new(
            table with { PartitionKey = [.. table.PartitionKey.Select(name => spelling(name) ?? name)] },
            [.. keys.OfType<string>().Select(spelling).OfType<string>().Distinct()],
            columns.Weight is null ? null : spelling(columns.Weight),
            Require.Defined(columns.Weighting));
    }

    // With the alias, no engine can take a misspelled name for a string.
    private string Column(string name) => "t." + Table.Quote(name);
}
