namespace Survival.Functional.Data;

/// <summary>A table or view in a database. Every name is quoted as an identifier, so none can change the query.</summary>
/// <param name="Name">The table's name, exactly as the database has it, without its schema.</param>
public sealed record SqlTable(string Name)
{
    /// <summary>The schema, if the table is not on the connection's search path.</summary>
    public string? Schema { get; init; }

    /// <summary>The columns by which the table is sharded. They join the GROUP BY, so that each shard can tally its own rows.</summary>
    public ValueList<string> PartitionKey { get; init; } = [];

    /// <summary>How the engine spells names and queries.</summary>
    public SqlDialect Dialect { get; init; }

    /// <summary>The name for a FROM clause.</summary>
    internal string Quoted => (Schema is null ? "" : Quote(Schema) + ".") + Quote(Name);

    /// <summary>How messages name the table.</summary>
    internal string Title => $"table {(Schema is null ? "" : Schema + ".")}{Name}";

    /// <summary>A query for the first few rows, given what follows SELECT.</summary>
    internal string First(int rows, string selection) =>
        Dialect == SqlDialect.SqlServer ? Invariant($"SELECT TOP {rows} {selection}") : Invariant($"SELECT {selection} LIMIT {rows}");

    internal string Quote(string name)
    {
        if (string.IsNullOrEmpty(name) || name.Contains('\0'))
        {
            throw new InvalidInputException("The name of a table, schema or column is empty or has a NUL character in it.");
        }

        return Require.Defined(Dialect) switch
        {
            SqlDialect.Spark => Between('`', name),
            SqlDialect.ClickHouse => Between('"', name.Replace("\\", "\\\\", StringComparison.Ordinal)),
            _ => Between('"', name),
        };
    }

    private static string Between(char quote, string name) => quote + name.Replace(quote.ToString(), new string(quote, 2), StringComparison.Ordinal) + quote;
}

/// <summary>The SQL that an engine speaks.</summary>
public enum SqlDialect
{
    /// <summary>Names in double quotes, as in PostgreSQL and DuckDB.</summary>
    Standard,

    /// <summary>Names in double quotes, in which a backslash is an escape.</summary>
    ClickHouse,

    /// <summary>Names in backticks.</summary>
    Spark,

    /// <summary>Transact-SQL. A connection of SqlClient's has this dialect without asking.</summary>
    SqlServer,
}
