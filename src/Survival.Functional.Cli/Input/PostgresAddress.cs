using System.Globalization;

namespace Survival.Functional.Cli;

/// <summary>Where a PostgreSQL database is, from an address in the form that psql takes. It never holds a password.</summary>
internal sealed record PostgresAddress(string Host, int Port, string? User, string? Database, string? SslMode, string? RootCertificate)
{
    private const int UsualPort = 5432;

    private static readonly string[] Parameters = ["host", "port", "user", "dbname", "sslmode", "sslrootcert"];

    public static bool Is(string path) =>
        path.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase) || path.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether an argument has a password in it, as an address or as a connection string.</summary>
    public static bool ShowsPassword(string argument)
    {
        var start = argument.IndexOf("://", StringComparison.Ordinal) + "://".Length;
        return argument.Contains("password=", StringComparison.OrdinalIgnoreCase)
            || (start >= "://".Length && argument.LastIndexOf('@') is var at && at > start && argument.AsSpan(start..at).Contains(':'));
    }

    /// <summary>Reads the address. What it leaves out comes from PGHOST, PGPORT, PGUSER, PGDATABASE and PGSSLMODE.</summary>
    public static PostgresAddress Parse(string address, Func<string, string?> environment)
    {
        var (place, query) = Split(address[(address.IndexOf("//", StringComparison.Ordinal) + 2)..], '?');
        var (authority, database) = Split(place, '/');
        var at = authority.LastIndexOf('@');
        var server = authority[(at + 1)..];
        var colon = server.LastIndexOf(':') is var last && last > server.LastIndexOf(']') ? last : server.Length;
        var given = new Dictionary<string, string>
        {
            ["user"] = authority[..Math.Max(at, 0)],
            ["host"] = server[..colon].Trim('[', ']'),
            ["port"] = server[colon..].TrimStart(':'),
            ["dbname"] = database,
        };
        foreach (var (key, value) in query.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair => Split(pair, '=')))
        {
            given[key] = Parameters.Contains(key) ? value : throw Require.Refusal($"The address has a parameter that is not supported; use {string.Join(", ", Parameters)}.");
        }

        string? Part(string key, string variable) =>
            given.GetValueOrDefault(key) is { Length: > 0 } value ? Uri.UnescapeDataString(value) : environment(variable) is { Length: > 0 } set ? set : null;

        var port = Part("port", "PGPORT") is not { } text ? UsualPort
            : ushort.TryParse(text, CultureInfo.InvariantCulture, out var number) && number > 0 ? number
            : throw new InvalidInputException("The address's port is not a number from 1 to 65535.");
        var host = Part("host", "PGHOST") ?? throw new InvalidInputException("The address names no host, nor does PGHOST; write postgresql://USER@HOST/DATABASE.");
        return new(host, port, Part("user", "PGUSER"), Part("dbname", "PGDATABASE"), Part("sslmode", "PGSSLMODE"), Part("sslrootcert", "PGSSLROOTCERT"));
    }

    private static (string Before, string After) Split(string text, char mark) => text.Split(mark, 2) is [var before, var after] ? (before, after) : (text, "");
}
