using System.Data.Common;

namespace Survival.Functional.Data;

/// <summary>Pushes the tally into a database: one GROUP BY goes out, and only counts come back.</summary>
public static class SqlTally
{
    /// <summary>Tallies the given columns of a table, over an open connection.</summary>
    /// <exception cref="DbException">The database failed. There is never a partial result.</exception>
    public static Reading Read(DbConnection connection, SqlTable table, ObservationColumns columns) =>
        Read(connection, table, columns, ReadOptions.Default, CancellationToken.None);

    /// <summary>Tallies the given columns of a table, over an open connection, as the options say, until cancelled.</summary>
    /// <exception cref="DbException">The database failed. There is never a partial result.</exception>
    public static Reading Read(DbConnection connection, SqlTable table, ObservationColumns columns, ReadOptions options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(connection);
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(columns);
        var source = new DataSource(table.Title) { Options = options, Cancellation = cancellation };
        var query = Resolve(connection, table, columns, source);
        return Run(connection, query.Text, result =>
        {
            using var reader = new RowReader(source, new CountedRows(result, query));
            return Merge(reader, columns, query);
        }, cancellation);
    }

    /// <summary>The query that <see cref="Read(DbConnection, SqlTable, ObservationColumns)"/> sends, with the names spelled as given.</summary>
    public static string Query(SqlTable table, ObservationColumns columns)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(columns);
        return TallyQuery.For(table, columns, name => name).Text;
    }

    /// <summary>Asks for the table's columns, but no rows, so that names match as they do in files and an unknown one is refused alike.</summary>
    internal static TallyQuery Resolve(DbConnection connection, SqlTable table, ObservationColumns columns, DataSource source) =>
        Run(connection, $"SELECT * FROM {table.Quoted} WHERE 1 = 0", result =>
        {
            using var reader = new RowReader(source, new DatabaseRows(result));

            var rows = new ObservationRows(reader, columns);

            // Only times kept as text can have a + in place of a status. Otherwise its absence is refused now, before the long query.
            if (columns.Dates is null && result.GetFieldType(reader.Column(columns.Time)) != typeof(string))
            {
                rows.Tally();
            }

            return TallyQuery.For(table, columns, name =>
                (name == ObservationColumns.Default.Event ? reader.OptionalColumn(name) : reader.Column(name)) is { } column ? result.GetName(column) : null);
        }, source.Cancellation);

    /// <summary>Runs a query without a time limit. Cancelling stops it on the server too.</summary>
    internal static T Run<T>(DbConnection connection, string query, Func<DbDataReader, T> read, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        using var command = connection.CreateCommand();
        (command.CommandText, command.CommandTimeout) = (query, 0);
        using var stop = cancellation.Register(command.Cancel);
        try
        {
            using var result = command.ExecuteReader();
            var value = read(result);
            cancellation.ThrowIfCancellationRequested();
            return value;
        }
        catch (DbException failure) when (cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException("The query was cancelled.", failure, cancellation);
        }
    }

    private static Reading Merge(RowReader reader, ObservationColumns columns, TallyQuery query)
    {
        var (count, sum, squares) = (query.Names.Count, query.Names.Count + 1, query.Names.Count + 2);
        foreach (var name in reader.ColumnNames)
        {
            reader.Column(name); // Only columns that have been looked up are kept when the reader looks ahead.
        }

        var rows = new ObservationRows(reader, columns);
        var tallies = new GroupTallies(Weighting.Frequency);
        var spells = new Dictionary<string, List<Spell>>();
        foreach (var (group, observation) in rows.All())
        {
            var total = observation with { Weight = reader.NonNegative(query.Weight is null ? count : sum) };
            tallies.Add(group, total);
            if (query.Weighting == Weighting.Sampling)
            {
                spells.TryAdd(group, []);
                spells[group].Add(Spell.Of(total) with { SquaredWeight = reader.NonNegative(query.Weight is null ? count : squares) });
            }
        }

        var tables = tallies.Build().Groups.Select(group => spells.TryGetValue(group.Name, out var sampled)
            ? group with { Value = EventTable.FromSpells(sampled, group.Value.NeverAtRisk) }
            : group);
        return new(Grouped.From(tables), reader.Notices, reader.DroppedRows);
    }

    /// <summary>The query's result, under the table's names. Each row stands for as many as its count, and has no line.</summary>
    private sealed class CountedRows(DbDataReader result, TallyQuery query) : DatabaseRows(result)
    {
        private readonly int count = query.Names.Count;

        public override IReadOnlyList<string> Names { get; } =
            [.. query.Names.Concat(["COUNT(*)", $"SUM({query.Weight})", $"SUM({query.Weight}²)"]).Take(result.FieldCount)];

        public override string? LineWord => null;

        public override long Repeats => (long)Number(count)!.Value;
    }
}
