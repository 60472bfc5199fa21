using System.Data;
using System.Data.Common;
using System.Globalization;
using System.Net.Sockets;
using System.Security.Cryptography;
using Npgsql;

namespace Survival.Functional.Cli;

/// <summary>Connects to PostgreSQL as libpq would, and turns its failures into refusals.</summary>
internal sealed class PostgresServer(PostgresAddress address, Terminal terminal)
{
    // The driver's own bounds.
    private const int UsualTimeout = 15;
    private const int LongestTimeout = 1024;

    // Without partitionwise aggregates, shards send their rows instead of their counts.
    private const string TransactionSettings =
        "SET TRANSACTION READ ONLY; SET LOCAL enable_partitionwise_aggregate = on; SET LOCAL intervalstyle = postgres";

    /// <summary>A file in the folder where libpq keeps the user's certificates.</summary>
    public static string InHome(string name) => OperatingSystem.IsWindows()
        ? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData), "postgresql", name)
        : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".postgresql", name);

    /// <summary>A query, the values of its parameters, and the server's plan for it.</summary>
    public static string Explain(DbCommand query)
    {
        var text = query.CommandText;
        var values = string.Concat(query.Parameters.Cast<DbParameter>().Select(parameter => Invariant($"\n-- @{parameter.ParameterName} = {Terminal.Printable(Invariant($"{parameter.Value}"))}")));
        query.CommandText = "EXPLAIN (VERBOSE, COSTS OFF) " + text;
        using var plan = query.ExecuteReader();
        return $"{text}{values}\n\n{string.Join('\n', plan.Cast<DbDataRecord>().Select(row => row.GetString(0)))}\n";
    }

    public T Connected<T>(Func<DbConnection, T> use)
    {
        for (var index = 0; ; index++)
        {
            var ((host, port), isOpen) = (address.Servers[index], false);
            try
            {
                using var connection = new NpgsqlConnection(Settings(host, port).ConnectionString);
                connection.Open();
                isOpen = true;

                // A pooler lends the session to others afterwards, so every setting ends with this transaction.
                using var transaction = connection.BeginTransaction(IsolationLevel.RepeatableRead);
                using var settings = new NpgsqlCommand(TransactionSettings, connection, transaction);
                settings.ExecuteNonQuery();
                return use(connection);
            }
            catch (Exception failure) when (failure is DbException or SocketException or TimeoutException or CryptographicException)
            {
                // Only a server that cannot be reached gives way to the next.
                if (isOpen || failure is PostgresException || index + 1 == address.Servers.Count)
                {
                    throw new InvalidInputException(Invariant($"PostgreSQL at {host}:{port}: {Reason(failure)}."), failure);
                }
            }
        }
    }

    public NpgsqlConnectionStringBuilder Settings(string host, int port)
    {
        var user = address["user"] ?? Environment.UserName;
        var (database, (mode, root)) = (address["dbname"] ?? user, Encryption());
        return new()
        {
            Host = host,
            Port = port,
            Username = user,
            Database = database,
            Password = Passwords.For(address, [host, Invariant($"{port}"), database, user], terminal),

            // The driver's own reading of the password file fails on a malformed line.
            Passfile = Path.Combine(AppContext.BaseDirectory, "no password file"),
            SslMode = mode,
            RootCertificate = root,
            SslCertificate = Existing("sslcert"),
            SslKey = Existing("sslkey"),
            ChannelBinding = Chosen("channel_binding", ("prefer", ChannelBinding.Prefer), ("disable", ChannelBinding.Disable), ("require", ChannelBinding.Require)),
            GssEncryptionMode = Chosen("gssencmode", ("prefer", GssEncryptionMode.Prefer), ("disable", GssEncryptionMode.Disable), ("require", GssEncryptionMode.Require)),
            Timeout = address["connect_timeout"] is not { } text ? UsualTimeout
                : int.TryParse(text, CultureInfo.InvariantCulture, out var seconds) ? Math.Clamp(seconds, 0, LongestTimeout)
                : throw new InvalidInputException("connect_timeout is not a whole number of seconds."),
            Options = address["options"],
            ApplicationName = address["application_name"] ?? "survival",
            Pooling = false,
        };
    }

    private static string Reason(Exception failure) => failure switch
    {
        PostgresException { SqlState: PostgresErrorCodes.InvalidPassword } refused => refused.MessageText + "; check PGPASSWORD or ~/.pgpass",
        PostgresException { SqlState: PostgresErrorCodes.UndefinedTable } unknown => unknown.MessageText + "; check --table, whose case matters, and --schema",
        PostgresException other => other.MessageText,
        _ when failure.Message.StartsWith("No password", StringComparison.Ordinal) => "the server asks for a password; put it in PGPASSWORD or ~/.pgpass",
        _ => failure.Message.TrimEnd('.') + (failure.InnerException is { } cause ? $" ({cause.Message.TrimEnd('.')})" : ""),
    };

    // With a root certificate, require verifies the server as verify-ca does. The system's roots sign anyone's, so they need the name checked too.
    private (SslMode Mode, string? Root) Encryption()
    {
        var mode = Chosen(
            "sslmode", ("prefer", SslMode.Prefer), ("disable", SslMode.Disable), ("allow", SslMode.Allow), ("require", SslMode.Require), ("verify-ca", SslMode.VerifyCA), ("verify-full", SslMode.VerifyFull));
        if (address["sslrootcert"] == "system")
        {
            return address["sslmode"] is null or "verify-full" ? (SslMode.VerifyFull, null) : throw new InvalidInputException("sslrootcert=system needs sslmode=verify-full.");
        }

        var root = mode < SslMode.Require ? null : Existing("sslrootcert") ?? (File.Exists(InHome("root.crt")) ? InHome("root.crt") : null);
        if (mode == SslMode.VerifyCA && root is null)
        {
            throw new InvalidInputException($"sslmode=verify-ca needs a root certificate in sslrootcert or {InHome("root.crt")}; "
                + "to trust the system's, use sslmode=verify-full.");
        }

        return (mode == SslMode.Require && root is not null ? SslMode.VerifyCA : mode, root);
    }

    private string? Existing(string name) => address[name] is not { } path || File.Exists(path) ? address[name] : throw Refusal.Of($"There is no file {path}, which {name} names.");

    private T Chosen<T>(string name, params (string Name, T Value)[] choices) => address[name] is not { } text ? choices[0].Value
        : Array.FindIndex(choices, choice => choice.Name == text) is >= 0 and var index ? choices[index].Value
        : throw Refusal.Of($"{name} is \"{text}\"; use {string.Join(", ", choices.Select(choice => choice.Name))}.");
}
