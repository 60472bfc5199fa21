using System.Globalization;

namespace Survival.Functional.Cli;

/// <summary>Where a PostgreSQL database is, from an address as libpq takes it. It never holds a password.</summary>
internal sealed class PostgresAddress
{
    private const int UsualPort = 5432;

    // Each parameter with the variable that stands in for it.
    private static readonly Dictionary<string, string> Parameters = new()
    {
        ["host"] = "PGHOST",
        ["port"] = "PGPORT",
        ["user"] = "PGUSER",
        ["dbname"] = "PGDATABASE",
        ["passfile"] = "PGPASSFILE",
        ["connect_timeout"] = "PGCONNECT_TIMEOUT",
        ["application_name"] = "PGAPPNAME",
        ["options"] = "PGOPTIONS",
        ["sslmode"] = "PGSSLMODE",
        ["sslrootcert"] = "PGSSLROOTCERT",
        ["sslcert"] = "PGSSLCERT",
        ["sslkey"] = "PGSSLKEY",
        ["channel_binding"] = "PGCHANNELBINDING",
        ["gssencmode"] = "PGGSSENCMODE",
    };

    // These choose the server or what to demand of it, so to ignore one could read the wrong database, or trust too much.
    private static readonly string[] UnsupportedVariables =
        ["PGSERVICE", "PGHOSTADDR", "PGTARGETSESSIONATTRS", "PGREQUIREPEER", "PGSSLCRL", "PGSSLCRLDIR", "PGSSLMINPROTOCOLVERSION"];

    private readonly Dictionary<string, string> given = [];

    private PostgresAddress(Func<string, string?> environment) => Environment = environment;

    /// <summary>The servers to try in turn. A host that starts with a slash is the folder of a socket.</summary>
    public IReadOnlyList<(string Host, int Port)> Servers { get; private set; } = [];

    public Func<string, string?> Environment { get; }

    /// <summary>A parameter's value in the address, or else in its variable.</summary>
    public string? this[string name] => given.GetValueOrDefault(name) is { Length: > 0 } value ? value : Environment(Parameters[name]) is { Length: > 0 } set ? set : null;

    public static bool Is(string path) =>
        path.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase) || path.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase);

    public static PostgresAddress Parse(string text, Func<string, string?> environment)
    {
        var (place, query) = Split(text[(text.IndexOf("//", StringComparison.Ordinal) + 2)..], '?');
        var (authority, database) = Split(place, '/');
        var at = authority.LastIndexOf('@');
        var servers = Array.ConvertAll(authority[(at + 1)..].Split(','), HostAndPort);
        var address = new PostgresAddress(environment);
        void Set(string name, string value) => address.given[name] = Uri.UnescapeDataString(value);

        Set("user", authority[..Math.Max(at, 0)]);
        Set("host", string.Join(',', servers.Select(server => server.Host)));
        Set("port", servers.Any(server => server.Port.Length > 0) ? string.Join(',', servers.Select(server => server.Port)) : "");
        Set("dbname", database);
        foreach (var pair in query.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            // libpq takes ssl=true from JDBC's addresses.
            var (name, value) = pair == "ssl=true" ? ("sslmode", "require") : Split(pair, '=');
            Set(
                Parameters.ContainsKey(name = Uri.UnescapeDataString(name)) ? name : throw Refusal.Of($"The address has a parameter that is not supported; use {string.Join(", ", Parameters.Keys)}."),
                value);
        }

        if (Array.Find(UnsupportedVariables, name => !IsAsDefault(name, environment(name))) is { } unsupported)
        {
            throw Refusal.Of($"{unsupported} is set, but is not supported; unset it, and name the server and its TLS in the address.");
        }

        if (address["sslmode"] is null && address["sslrootcert"] != "system" && environment("PGREQUIRESSL") is ['1', ..])
        {
            Set("sslmode", "require");
        }

        var hosts = address["host"]?.Split(',') ?? [""];
        var ports = (address["port"] ?? "").Split(',');
        address.Servers = hosts.Contains("") ? throw new InvalidInputException("The address names no host, nor does PGHOST; write postgresql://USER@HOST/DATABASE, or name a socket's folder with ?host=/var/run/postgresql.")
            : ports.Length == 1 || ports.Length == hosts.Length ? [.. hosts.Select((host, index) => (host, Port(ports[ports.Length == 1 ? 0 : index])))]
            : throw Refusal.Of($"The address has {hosts.Length} hosts but {ports.Length} ports; give one port, or one for each host.");
        return address;
    }

    private static bool IsAsDefault(string variable, string? value) =>
        (variable, value) is (_, null or "") or ("PGTARGETSESSIONATTRS", "any");

    private static int Port(string text) => text.Length == 0 ? UsualPort
        : ushort.TryParse(text, CultureInfo.InvariantCulture, out var number) && number > 0 ? number
        : throw new InvalidInputException("The address's port is not a number from 1 to 65535.");

    private static (string Host, string Port) HostAndPort(string server) =>
        (server.LastIndexOf(':') is var last && last > server.LastIndexOf(']') ? last : server.Length) is var colon ? (server[..colon].Trim('[', ']'), server[colon..].TrimStart(':')) : default;

    private static (string Before, string After) Split(string text, char mark) => text.Split(mark, 2) is [var before, var after] ? (before, after) : (text, "");
}
