using System.Data.Common;
using System.Net.Sockets;
using Npgsql;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>A table in PostgreSQL. The driver takes the password from PGPASSWORD, PGPASSFILE or ~/.pgpass.</summary>
internal sealed class PostgresSource(PostgresAddress address, SqlTable table, DataSource source)
{
    /// <summary>Has the server tally the rows.</summary>
    public Reading Tally(ObservationColumns columns) => Connected(connection => SqlTally.Read(connection, table, columns, source.Options, source.Cancellation));

    /// <summary>Streams the rows themselves, for an estimate that needs more than counts per time.</summary>
    public T ReadRows<T>(Func<RowReader, T> read) =>
        Connected(connection => SqlTally.Run(connection, $"SELECT * FROM {table.Quoted}", rows => read(new(source, new DatabaseRows(rows))), source.Cancellation));

    /// <summary>The query of <see cref="Tally"/>, and the server's plan for it.</summary>
    public string Explain(ObservationColumns columns) => Connected(connection =>
    {
        var query = SqlTally.Resolve(connection, table, columns, source).Text;
        var plan = SqlTally.Run(connection, "EXPLAIN (VERBOSE, COSTS OFF) " + query, rows => rows.Cast<DbDataRecord>().Select(row => row.GetString(0)).ToArray(), source.Cancellation);
        return $"{query}\n\n{string.Join('\n', plan)}\n";
    });

    private T Connected<T>(Func<DbConnection, T> use)
    {
        try
        {
            using var connection = new NpgsqlConnection(Settings());
            connection.Open();

            // Off by default, and without it shards send their rows instead of their counts.
            SqlTally.Run(connection, "SET enable_partitionwise_aggregate = on; SET default_transaction_read_only = on", _ => true, source.Cancellation);
            return use(connection);
        }
        catch (Exception failure) when (failure is DbException or SocketException)
        {
            throw new InvalidInputException(Invariant($"PostgreSQL at {address.Host}:{address.Port}: {Reason(failure)}."), failure);
        }
    }

    private static string Reason(Exception failure) => failure switch
    {
        PostgresException { SqlState: PostgresErrorCodes.InvalidPassword } refused => refused.MessageText + "; check PGPASSWORD or ~/.pgpass",
        PostgresException { SqlState: PostgresErrorCodes.UndefinedTable } unknown => unknown.MessageText + "; check --table, whose case matters, and --schema",
        PostgresException other => other.MessageText,
        _ when failure.Message.StartsWith("No password", StringComparison.Ordinal) => "the server asks for a password; put it in PGPASSWORD or ~/.pgpass",
        _ => failure.Message.TrimEnd('.') + (failure.InnerException is { } cause ? $" ({cause.Message.TrimEnd('.')})" : ""),
    };

    private string Settings() => new NpgsqlConnectionStringBuilder
    {
        Host = address.Host,
        Port = address.Port,
        Username = address.User,
        Database = address.Database,
        RootCertificate = address.RootCertificate,
        ApplicationName = "survival",
        Pooling = false,
        SslMode = address.SslMode switch
        {
            null or "prefer" => SslMode.Prefer,
            "disable" => SslMode.Disable,
            "allow" => SslMode.Allow,
            "require" => SslMode.Require,
            "verify-ca" => SslMode.VerifyCA,
            "verify-full" => SslMode.VerifyFull,
            var other => throw Require.Refusal($"sslmode is \"{other}\"; use disable, allow, prefer, require, verify-ca or verify-full."),
        },
    }.ConnectionString;
}
