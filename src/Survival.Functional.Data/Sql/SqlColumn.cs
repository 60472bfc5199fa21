using System.Data.Common;

namespace Survival.Functional.Data;

/// <summary>What a column's type means for a query.</summary>
internal enum SqlKind
{
    /// <summary>A type that only the reader compares.</summary>
    Other,
    Text,

    /// <summary>Text to the reader, such as an enum or a UUID, but not to LIKE; or values of any type, as in SQLite.</summary>
    Label,
    Flag,
    Whole,
    Single,
    Double,
    Decimal,

    /// <summary>A decimal that may be too wide for the driver, or NaN. It is fetched as text.</summary>
    WideDecimal,

    /// <summary>Fetched as text, since drivers cannot hold months.</summary>
    Interval,
    Moment,
    ZonedMoment,
}

/// <summary>A column of a table, as the database spells it.</summary>
internal sealed record SqlColumn(SqlTable Table, string Name, SqlKind Kind)
{
    /// <summary>The column under the table's alias, with which no engine can take a misspelled name for a string.</summary>
    public string Quoted => "t." + Table.Quote(Name);

    /// <summary>What to select and group by.</summary>
    public string Key => Kind is SqlKind.WideDecimal or SqlKind.Interval ? AsText : Quoted;

    public string AsText => Kind == SqlKind.Text ? Quoted
        : Cast(Quoted, "STRING", "Nullable(String)", Table.Dialect == SqlDialect.SqlServer ? "NVARCHAR(MAX)" : "VARCHAR");

    /// <summary>A wide decimal goes by its digits, since DuckDB's own cast does not give the nearest double.</summary>
    public string AsDouble => Cast(Key, "DOUBLE", "Nullable(Float64)", "DOUBLE PRECISION");

    /// <summary>Whether the database can add these up as the reader would. A single-precision 0.1 is not the 0.1 that a file has.</summary>
    public bool IsSummable => Kind is SqlKind.Whole or SqlKind.Double or SqlKind.Decimal or SqlKind.WideDecimal;

    public static SqlColumn Of(SqlTable table, DbDataReader probe, int column) => new(table, probe.GetName(column), KindOf(probe, column));

    /// <summary>Whether a column's declared type says nothing of its values: SQLite keeps NA among integers, and holds it above them all.</summary>
    public static bool IsLooselyTyped(DbDataReader probe) => probe.GetType().Name.StartsWith("Sqlite", StringComparison.OrdinalIgnoreCase);

    private static SqlKind KindOf(DbDataReader probe, int column)
    {
        var (type, name) = (probe.GetFieldType(column), probe.GetDataTypeName(column));
        bool Says(params string[] words) => Array.Exists(words, word => name.Contains(word, StringComparison.OrdinalIgnoreCase));
        return Type.GetTypeCode(type) switch
        {
            _ when IsLooselyTyped(probe) => type == typeof(byte[]) ? SqlKind.Other : SqlKind.Label,
            _ when type.IsEnum => SqlKind.Other,
            _ when type == typeof(Guid) => SqlKind.Label,
            TypeCode.String => name is "text" or "citext" || Says("varchar", "character varying", "string") ? SqlKind.Text : SqlKind.Label,
            TypeCode.Boolean => name.StartsWith("bit", StringComparison.Ordinal) ? SqlKind.Other : SqlKind.Flag,
            >= TypeCode.SByte and <= TypeCode.UInt64 => SqlKind.Whole,
            TypeCode.Single => SqlKind.Single,
            TypeCode.Double => SqlKind.Double,
            TypeCode.Decimal when name == "money" => SqlKind.Other,
            TypeCode.Decimal => name.StartsWith("numeric", StringComparison.Ordinal) || probe.GetType().Name.StartsWith("DuckDB", StringComparison.Ordinal) ? SqlKind.WideDecimal : SqlKind.Decimal,
            _ when type == typeof(DateTimeOffset) || (type == typeof(DateTime) && DatabaseRows.HasZone(probe, column)) => SqlKind.ZonedMoment,
            _ when type == typeof(DateTime) || type == typeof(DateOnly) => SqlKind.Moment,
            _ => type == typeof(TimeSpan) && Says("interval") ? SqlKind.Interval : SqlKind.Other,
        };
    }

    private string Cast(string value, string spark, string clickHouse, string standard) =>
        $"CAST({value} AS {Table.Dialect switch { SqlDialect.Spark => spark, SqlDialect.ClickHouse => clickHouse, _ => standard }})";
}
