namespace Survival.Functional.Data;

/// <summary>What to ask a database, learnt from a reader that has looked up a shape's columns in the table's.</summary>
internal sealed class QueryPlan
{
    public QueryPlan(SqlTable table, RowReader reader, Func<int, SqlColumn> columnAt, SqlParameters parameters, bool sumsSquares)
    {
        var missing = new MissingCodes(reader.Source.Options.MissingTexts);

        // The reader itself applies the filters on joined columns, which the database does not have.
        var tests = Array.FindAll(reader.Selection?.Tests ?? [], test => !reader.IsJoined(test.Column));
        var conditions = Array.ConvertAll(tests, test => SqlCondition.Of(test, columnAt(test.Column), missing));
        int[] used =
        [
            .. reader.UsedColumns.Where(column => !reader.IsJoined(column)),
            .. tests.Where((_, index) => !conditions[index].IsExact).Select(test => test.Column),
        ];

        // Each of a subject's rows has to be seen by itself.
        RepeatsRows = !reader.TakesTotals || reader.Source.Subject is not null;
        var summed = !RepeatsRows && reader.SummedColumn is { } weight && used.Count(column => column == weight) == 1 && columnAt(weight).IsSummable ? weight : (int?)null;
        SqlColumn[] keys = [.. used.Distinct().Where(column => column != summed).Select(columnAt)];
        SqlColumn[] partition = [.. table.PartitionKey.Select(name => columnAt(reader.Find(name) ?? throw reader.NoColumn(name, "")))];
        Query = new(table, keys, partition, summed is { } column ? columnAt(column) : null, parameters)
        {
            SumsSquares = sumsSquares,
            Conditions = [.. conditions.Select(condition => condition.Write).OfType<Func<SqlParameters, string>>()],
            MissingWeights = missing.Numbers,
        };
        var exact = tests.Where((_, index) => conditions[index].IsExact).ToHashSet();
        ExactFilters = [.. reader.Source.Filters.Where((_, index) => exact.Contains(reader.Selection!.Tests[index]))];
        FilteredColumns = [.. tests.Select(test => test.Column).Distinct().Select(columnAt)];

        var strict = Array.ConvertAll(tests, test => SqlCondition.Strict(test, columnAt(test.Column), missing));
        if (reader.Subjects is SubjectWatch watch && !reader.HasSpells && !strict.Contains(null) && columnAt(watch.Column) is { Kind: not SqlKind.Other } subject)
        {
            Watch = (watch, subject, [.. strict.OfType<Func<SqlParameters, string>>()]);
        }
    }

    public CountQuery Query { get; }

    /// <summary>Whether the shape needs each row as often as it counts.</summary>
    public bool RepeatsRows { get; }

    /// <summary>The filters that the reader need not apply again, and whose columns it may not get.</summary>
    public ValueList<RowFilter> ExactFilters { get; }

    public SqlColumn[] FilteredColumns { get; }

    /// <summary>Where to look for repeated subjects, if a repeat would be a fault.</summary>
    public (SubjectWatch Watch, SqlColumn Subject, Func<SqlParameters, string>[] Conditions)? Watch { get; }
}
