namespace Survival.Functional.Data;

/// <summary>The GROUP BY that reduces a table to counts. The database only filters and counts: what the values mean is read as it is from files.</summary>
/// <param name="table">The table.</param>
/// <param name="keys">The columns in use.</param>
/// <param name="partition">The columns by which it is sharded.</param>
/// <param name="weight">The column of weights, if the database is to add them up.</param>
/// <param name="parameters">Collects the values when the text is written.</param>
internal sealed class CountQuery(SqlTable table, SqlColumn[] keys, SqlColumn[] partition, SqlColumn? weight, SqlParameters parameters)
{
    /// <summary>The result's first columns, which stand for the table's. The count, the sum of weights and the sum of their squares follow.</summary>
    public SqlColumn[] Columns => weight is null || keys.Contains(weight) ? keys : [.. keys, weight with { Kind = SqlKind.Other }];

    public bool SumsWeights => weight is not null;

    public bool SumsSquares { get; init; }

    public IReadOnlyList<Func<SqlParameters, string>> Conditions { get; init; } = [];

    /// <summary>The weights that mean missing.</summary>
    public double[] MissingWeights { get; init; } = [];

    public SqlParameters Parameters => parameters;

    public string Text => field ??= Write();

    /// <summary>Counts all of the table's rows, shard by shard: asked for one total, a shard would send every row.</summary>
    public string SizeText => $"SELECT COUNT(*) FROM {table.Quoted} AS t{(partition.Length > 0 ? " GROUP BY " + string.Join(", ", partition.Select(key => key.Quoted)) : "")}";

    public static string Where(IEnumerable<Func<SqlParameters, string>> conditions, SqlParameters parameters) =>
        string.Join(" AND ", conditions.Select(write => write(parameters))) is { Length: > 0 } text ? "\nWHERE " + text : "";

    // SQL Server cannot group by a condition, and postgres_fdw before 15 does not send a CASE to its shards.
    private string AsKey(string condition) =>
        table.Dialect == SqlDialect.SqlServer ? $"CASE WHEN {condition} THEN 1 ELSE 0 END" : $"({condition})";

    private string Write()
    {
        var where = Where(Conditions, parameters);
        List<string> selected = [.. keys.Select(key => key.Key)];
        List<string> grouping = [.. selected.Union(partition.Select(key => key.Quoted))];
        var sums = new List<string>();
        if (weight is not null)
        {
            // The least weight shows a negative one that the sum would hide. Null, NaN and the missing codes are counted apart.
            var wide = weight.AsDouble;
            selected.AddRange(keys.Contains(weight) ? [] : [$"MIN({(weight.Kind == SqlKind.WideDecimal ? wide : weight.Quoted)})"]);
            grouping.Add(AsKey($"{wide} <= 1e308"));
            grouping.AddRange(parameters.OverlooksNaN ? [$"isNaN({wide})"] : []);
            grouping.AddRange(MissingWeights.Length > 0 ? [AsKey($"{wide} IN ({string.Join(", ", MissingWeights.Select(code => parameters.Add(code)))})")] : []);
            sums.AddRange(SumsSquares ? [$"SUM({wide})", $"SUM({wide} * {wide})"] : [$"SUM({wide})"]);
        }

        return $"SELECT {string.Join(", ", [.. selected, "COUNT(*)", .. sums])}\nFROM {table.Quoted} AS t{where}\nGROUP BY {string.Join(", ", grouping)}";
    }
}
