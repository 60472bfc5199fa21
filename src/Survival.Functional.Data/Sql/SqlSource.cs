using System.Data.Common;
using System.Globalization;

namespace Survival.Functional.Data;

/// <summary>Reads any shape from a table, as one GROUP BY over the columns that the shape looks up.</summary>
internal sealed class SqlSource(DbConnection connection, SqlTable table)
{
    private string ProbeText => $"SELECT * FROM {table.Quoted} WHERE 1 = 0";

    public DbCommand CommandFor<T>(DataSource source, Shape<T> shape)
        where T : SurvivalResult => Command(Plan(source, shape).Query);

    public Reading<T> Read<T>(DataSource source, Shape<T> shape)
        where T : SurvivalResult
    {
        var plan = Plan(source, shape);

        // A joined table may be behind the same connection, which runs one query at a time.
        foreach (var joined in source.Joined)
        {
            joined.Load();
        }

        var total = source.Filters.Count > 0 ? Totals(source, plan.Query.SizeText, NewParameters())[0] : 0;
        var rows = (CountedRows?)null;
        Reading<T> reading;
        try
        {
            reading = Run(source, Command(plan.Query), result =>
                shape.Read(source with { TestedEarlier = plan.ExactFilters }, rows = new(result, plan.Query, plan.RepeatsRows) { TableRows = total }));
        }
        catch (InvalidInputException) when (rows is { KeptNothing: true })
        {
            throw NothingKept(source, plan);
        }

        return RepeatedSubjects(source, plan) is { } notice
            ? new(reading.Sample, [.. reading.Notices, notice]) { DroppedRows = reading.DroppedRows, FilteredRows = reading.FilteredRows }
            : reading;
    }

    /// <summary>Learns something from a reader that has the table's columns, but no rows.</summary>
    public T Describe<T>(DataSource source, Func<RowReader, T> learn) =>
        Run(source, NewParameters().Command(connection, ProbeText), probe => learn(new(source, new ProbedRows(probe))));

    /// <summary>Runs a command without a time limit, and disposes of it. Cancelling stops it on the server too.</summary>
    private static T Run<T>(DataSource source, DbCommand command, Func<DbDataReader, T> read)
    {
        using (command)
        {
            source.Cancellation.ThrowIfCancellationRequested();
            using var stop = source.Cancellation.Register(command.Cancel);
            try
            {
                using var result = command.ExecuteReader();
                var value = read(result);
                source.Cancellation.ThrowIfCancellationRequested();
                return value;
            }
            catch (DbException failure) when (source.Cancellation.IsCancellationRequested)
            {
                throw new OperationCanceledException("The query was cancelled.", failure, source.Cancellation);
            }
        }
    }

    /// <summary>Asks for the table's columns, but no rows, so that names match as they do in files and an unknown one is refused alike.</summary>
    private QueryPlan Plan<T>(DataSource source, Shape<T> shape)
        where T : SurvivalResult
    {
        var parameters = NewParameters();
        return Run(source, parameters.Command(connection, ProbeText), probe =>
            new QueryPlan(table, shape.Probe(source, new ProbedRows(probe)), column => SqlColumn.Of(table, probe, column), parameters, shape.Grouping is ObservationColumns { Weighting: Weighting.Sampling }));
    }

    /// <summary>Has the reader itself filter the values that occur, so that its refusal lists them.</summary>
    private InvalidInputException NothingKept(DataSource source, QueryPlan plan)
    {
        if (source.Joined.Count == 0)
        {
            var query = new CountQuery(table, plan.FilteredColumns, [], null, NewParameters());
            Run(
                source,
                Command(query),
                result => Shape.Cells([], []).Read(source with { Subject = null }, new CountedRows(result, query, repeatsRows: false)));
        }

        return source.Refusal($"no row has {string.Join(" and ", source.Filters)}");
    }

    /// <summary>The database looks for repeats in a bounded first part, and returns two counts.</summary>
    private Notice? RepeatedSubjects(DataSource source, QueryPlan plan)
    {
        if (plan.Watch is not var (watch, subject, conditions))
        {
            return null;
        }

        var parameters = NewParameters();
        var subjects = $"{subject.Quoted} AS subject FROM {table.Quoted} AS t{CountQuery.Where(conditions, parameters)}";
        var first = table.First(SubjectWatch.RowsWatched, subjects);
        var counts = Totals(source, $"SELECT COUNT(subject), COUNT(DISTINCT subject) FROM ({first}) AS part", parameters);
        return counts[0] > counts[1] ? watch.Repeated(Invariant($"{counts[0] - counts[1]} of {counts[0]} rows looked at")) : null;
    }

    /// <summary>The sum of each column of a query's counts.</summary>
    private long[] Totals(DataSource source, string text, SqlParameters parameters) => Run(source, parameters.Command(connection, text), result =>
    {
        var totals = new long[result.FieldCount];
        while (result.Read())
        {
            totals = [.. totals.Select((total, column) => total + Convert.ToInt64(result.GetValue(column), CultureInfo.InvariantCulture))];
        }

        return totals;
    });

    private DbCommand Command(CountQuery query) => query.Parameters.Command(connection, query.Text);

    private SqlParameters NewParameters() => SqlParameters.For(connection, table);

    /// <summary>The table's columns, with none of its rows.</summary>
    private sealed class ProbedRows(DbDataReader probe) : DatabaseRows(probe)
    {
        public override string? LineWord => null;

        public override bool MayHoldText(int cell) => Reader.GetFieldType(cell) == typeof(string) || SqlColumn.IsLooselyTyped(Reader);
    }
}
