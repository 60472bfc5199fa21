namespace Survival.Functional.Data;

/// <summary>A filter as a condition of WHERE.</summary>
/// <param name="Write">Writes the condition, adding its values; <c>null</c> if the database cannot help.</param>
/// <param name="IsExact">Whether it keeps just the rows that the reader would. If not it keeps more, and the reader tests the column again.</param>
internal sealed record SqlCondition(Func<SqlParameters, string>? Write, bool IsExact)
{
    public static SqlCondition Of(ColumnTest test, SqlColumn column, MissingCodes missing)
    {
        if (column.Kind is SqlKind.Text or SqlKind.Label)
        {
            return new(test.Values.All(value => value.IsOnlyText) ? parameters => OfText(test, column, parameters) : null, IsExact: false);
        }

        var values = Array.ConvertAll(test.Values, value => Typed(value, column.Kind));
        var isNumber = column.Kind is >= SqlKind.Whole and <= SqlKind.WideDecimal;
        var codes = isNumber ? Array.ConvertAll(missing.Numbers, code => Typed(code, column.Kind)) : [];
        if (values.Contains(null) || codes.Contains(null) || !(isNumber || missing.AreUsual))
        {
            return new(null, IsExact: false);
        }

        return new(parameters =>
        {
            string Listed(object?[] all) => string.Join(", ", all.Select(value => parameters.Add(value!)));
            var sign = test.Filter.Test switch { FilterTest.Equal => "IN", FilterTest.NotEqual => "NOT IN", FilterTest.Below => "<", FilterTest.AtMost => "<=", FilterTest.Above => ">", _ => ">=" };
            var compared = column.Kind is SqlKind.Decimal or SqlKind.WideDecimal ? column.AsDouble : column.Quoted;
            var text = test.Filter.IsOrder ? $"{compared} {sign} {Listed(values)}" : $"{compared} {sign} ({Listed(values)})";

            text += WithoutNaN(column, sign, parameters);

            // In ClickHouse a null is in no list, so NOT IN keeps it.
            text += sign == "NOT IN" && column.Table.Dialect == SqlDialect.ClickHouse ? $" AND {column.Quoted} IS NOT NULL" : "";
            return codes.Length > 0 ? $"{text} AND {compared} NOT IN ({Listed(codes)})" : text;
        }, IsExact: true);
    }

    /// <summary>A condition that keeps no row that the reader would not, for a search that must raise no false doubt.</summary>
    public static Func<SqlParameters, string>? Strict(ColumnTest test, SqlColumn column, MissingCodes missing) => Of(test, column, missing) switch
    {
        { IsExact: true } exact => exact.Write,
        { Write: not null } when test.Filter.Test == FilterTest.Equal => parameters => $"{column.AsText} IN ({string.Join(", ", test.Values.Select(value => parameters.Add(value.Text)))})",
        _ => null,
    };

    // NaN is missing, but most engines hold it greater than every number. SQL Server has neither it nor infinity.
    private static string WithoutNaN(SqlColumn column, string sign, SqlParameters parameters) => column.Kind switch
    {
        _ when column.Table.Dialect == SqlDialect.SqlServer => "",
        SqlKind.Single or SqlKind.Double when parameters.OverlooksNaN => $" AND NOT isNaN({column.Quoted})",
        SqlKind.Single or SqlKind.Double or SqlKind.WideDecimal when sign is "NOT IN" or ">" or ">=" =>
            $" AND {column.AsDouble} <= {parameters.Add(double.PositiveInfinity)}",
        _ => "",
    };

    // The reader trims a label and composes its accents, so equality becomes a pattern that lets both through.
    private static string OfText(ColumnTest test, SqlColumn column, SqlParameters parameters) => test.Filter.Test == FilterTest.NotEqual
        ? $"{column.AsText} NOT IN ({string.Join(", ", test.Values.Select(value => parameters.Add(value.Text)))})"
        : $"({string.Join(" OR ", test.Values.Select(value => $"{column.AsText} LIKE {parameters.Add(Pattern(value.Text))}"))})";

    private static string Pattern(string text) => "%" + string.Concat(text.Select(letter => letter is > '~' or < ' ' ? '%' : letter is '\\' or '%' or '[' ? '_' : letter)) + "%";

    private static object? Typed(FilterValue value, SqlKind kind) => kind switch
    {
        SqlKind.Flag => value.Flag,
        SqlKind.Moment => value.Date,
        SqlKind.ZonedMoment => value.Date is { } moment ? new DateTimeOffset(moment, TimeSpan.Zero) : null,
        _ => value.Number is { } number ? Typed(number, kind) : null,
    };

    /// <summary>The number as the column's own type, if that compares as the reader does.</summary>
    private static object? Typed(double number, SqlKind kind) => kind switch
    {
        SqlKind.Whole => double.IsInteger(number) && Math.Abs(number) < 1e15 ? (long)number : (object)number,
        SqlKind.Double or SqlKind.Decimal or SqlKind.WideDecimal => number,
        SqlKind.Single => StoredValue.Number((float)number) == number ? (float)number : null,
        _ => null,
    };
}
