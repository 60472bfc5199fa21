using System.Collections;
using System.Data.Common;

namespace Survival.Functional.Data;

/// <summary>The rows of a query's result. The reader is left open.</summary>
internal class DatabaseRows : RowSource
{
    private readonly DbDataReader reader;

    // Fetched when asked for, since columns that nobody reads may have types that the driver cannot.
    private readonly object?[] values;
    private readonly bool?[] isZoned;

    public DatabaseRows(DbDataReader reader)
    {
        (this.reader, CellCount) = (reader, reader.FieldCount);
        (values, isZoned) = (new object?[CellCount], new bool?[CellCount]);
        Names = [.. Enumerable.Range(0, CellCount).Select(reader.GetName)];
    }

    public override IReadOnlyList<string> Names { get; }

    protected DbDataReader Reader => reader;

    public static bool HasZone(DbDataReader reader, int column) =>
        reader.GetDataTypeName(column) is var type && (type.Contains("with time zone", StringComparison.OrdinalIgnoreCase) || type.Equals("timestamptz", StringComparison.OrdinalIgnoreCase));

    public override bool MoveNext()
    {
        Array.Clear(values);
        Line++;
        return reader.Read();
    }

    public override ReadOnlySpan<char> Text(int cell) => StoredValue.Text(Value(cell));

    public override double? Number(int cell) => StoredValue.Number(Value(cell));

    public override object? Stored(int cell) => StoredValue.Temporal(Value(cell));

    protected virtual object Fetch(int cell) => reader.GetValue(cell) switch
    {
        // DuckDB gives a zoned time in UTC, but does not mark it so.
        DateTime { Kind: DateTimeKind.Unspecified } moment when (isZoned[cell] ??= HasZone(reader, cell)) => DateTime.SpecifyKind(moment, DateTimeKind.Utc),
        var value => value,
    };

    private object Value(int cell)
    {
        try
        {
            return values[cell] ??= Fetch(cell) is var value && IsSingle(value) ? value : throw new NotSupportedException("it is not one number, date or text");
        }
        catch (Exception failure) when (failure is InvalidCastException or OverflowException or NotSupportedException or InvalidOperationException or ArgumentOutOfRangeException)
        {
            throw new InvalidInputException($"The {reader.GetDataTypeName(cell)} in column \"{Names[cell]}\" cannot be read ({failure.Message.TrimEnd('.')}); cast it in a view or query.", failure);
        }
    }

    // An array or a record would be written as the name of its type, and all its values would be one label.
    private static bool IsSingle(object? value) => value is null or IConvertible or IFormattable or byte[] || (value is not IEnumerable && value.ToString() != value.GetType().ToString());
}
