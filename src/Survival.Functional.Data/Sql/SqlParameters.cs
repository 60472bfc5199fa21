using System.Data.Common;

namespace Survival.Functional.Data;

/// <summary>The values of one query. They reach the database beside its text, never in it. Add them in the order in which the text uses them.</summary>
/// <param name="table">The table, for its dialect.</param>
/// <param name="mark">How the driver marks a parameter: <c>@</c>, <c>$</c>, or <c>?</c> for one that has no name.</param>
internal sealed class SqlParameters(SqlTable table, string mark)
{
    private readonly List<object> values = [];

    /// <summary>Whether the engine settles comparisons by a Parquet file's least and greatest values, which leave out NaN.</summary>
    public bool OverlooksNaN => IsDuckDB;

    private bool IsDuckDB => mark == "$";

    public static SqlParameters For(DbConnection connection, SqlTable table)
    {
        using var command = connection.CreateCommand();
        var driver = command.CreateParameter().GetType().Name;
        bool Is(string name) => driver.StartsWith(name, StringComparison.OrdinalIgnoreCase);
        return new(table, Is("DuckDB") ? "$" : Is("Odbc") || Is("OleDb") ? "?" : Is("Oracle") ? ":" : "@");
    }

    /// <summary>What stands for the value in the text.</summary>
    public string Add(object value)
    {
        values.Add(value);
        var name = Invariant($"p{values.Count}");

        // DuckDB's driver would round the value to the column's type, and 0.1 would equal the whole number 0.
        return table.Dialect == SqlDialect.ClickHouse ? $"{{{name}:{ClickHouseType(value)}}}"
            : IsDuckDB && value switch { long => "BIGINT", double => "DOUBLE", DateTime => "TIMESTAMP", _ => null } is { } type ? $"CAST(${name} AS {type})"
            : mark == "?" ? mark
            : mark + name;
    }

    public DbCommand Command(DbConnection connection, string text)
    {
        var command = connection.CreateCommand();
        (command.CommandText, command.CommandTimeout) = (text, 0);
        foreach (var (index, value) in values.Index())
        {
            var parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = (Invariant($"p{index + 1}"), value);
            command.Parameters.Add(parameter);
        }

        return command;
    }

    private static string ClickHouseType(object value) => value switch
    {
        string => "String",
        bool => "Bool",
        long => "Int64",
        float => "Float32",
        DateTime or DateTimeOffset => "DateTime64(7, 'UTC')",
        _ => "Float64",
    };
}
