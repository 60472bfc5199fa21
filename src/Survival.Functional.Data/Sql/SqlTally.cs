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
    public static Reading Read(DbConnection connection, SqlTable table, ObservationColumns columns, ReadOptions options, CancellationToken cancellation) =>
        EventData.Read(DataSource.FromDatabase(connection, table), columns, options, cancellation);

    /// <summary>The query that tallies a table of plain types with no filter, with the names spelled as given. <see cref="DataSource.CreateCommand"/> gives it for any.</summary>
    /// <remarks>Commas in the group and the cluster part several columns.</remarks>
    public static string Query(SqlTable table, ObservationColumns columns)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(columns);
        var hasStatus = columns is { Status: not StatusRule.AllEvents, EventCount: null, GroupColumns: [] };
        string?[] keys =
        [
            columns.Dates?.Start ?? columns.Time, columns.Dates?.End, columns.Dates?.Censor ?? columns.CensorTime, hasStatus ? columns.Censored ?? columns.Event : null,
            columns.EventCount, columns.CensoredCount, .. columns.GroupColumns, columns.Entry,
            .. columns.Group?.Split(',') ?? [], .. columns.Cluster?.Split(',') ?? [],
        ];
        SqlColumn Named(string name) => new(table, name, SqlKind.Other);
        var weight = columns.Weight is null ? null : Named(columns.Weight);
        return new CountQuery(table, [.. keys.OfType<string>().Distinct().Select(Named)], [.. table.PartitionKey.Select(Named)], weight, new(table, "@"))
        {
            SumsSquares = Require.Defined(columns.Weighting) == Weighting.Sampling,
        }.Text;
    }
}
