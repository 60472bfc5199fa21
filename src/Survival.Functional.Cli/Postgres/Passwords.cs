using System.Text;

namespace Survival.Functional.Cli;

/// <summary>Keeps passwords off the command line, and finds them where libpq does.</summary>
internal static class Passwords
{
    private const UnixFileMode OthersMayUse = (UnixFileMode)0b000_111_111;

    private static readonly string[] PasswordKeys = ["password", "pwd", "psw", "sslpassword", "pgpassword"];
    private static readonly string[] ServerKeys = ["host", "server", "data source", "dbname", "database", "user", "user id", "username", "uid", "port"];

    /// <summary>Whether an argument has a password in it, as an address or a connection string. An option's value may merely have the word.</summary>
    public static bool AreShown(string[] arguments)
    {
        for (var index = 0; index < arguments.Length; index++)
        {
            var (text, isOptionValue) = (
                arguments[index],
                arguments[index].Split('=')[0] is "--where" or "--join-where" or "--title"
                    || (index > 0 && arguments[index - 1] is "--where" or "--join-where" or "--title"));
            if ((text.Contains('@') && IsInAddress(text)) || (text.Contains('=') && HasKey(text, PasswordKeys) && (!isOptionValue || HasKey(text, ServerKeys) || text.Contains(":/", StringComparison.Ordinal))))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The password from PGPASSWORD, or from the first line of the password file that matches.</summary>
    public static string? For(PostgresAddress address, string[] server, Terminal terminal)
    {
        if (address.Environment("PGPASSWORD") is { Length: > 0 } password)
        {
            return password;
        }

        var path = address["passfile"] ?? (OperatingSystem.IsWindows() ? PostgresServer.InHome("pgpass.conf") : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".pgpass"));
        if (!File.Exists(path))
        {
            return null;
        }

        if (!OperatingSystem.IsWindows() && (File.GetUnixFileMode(path) & OthersMayUse) != 0)
        {
            terminal.Report([new("password-file-ignored", $"The password file {path} is open to other users, so it was ignored, as psql ignores it; run chmod 600 on it.")]);
            return null;
        }

        return Find(File.ReadLines(path), server);
    }

    /// <summary>The password for a host, port, database and user. Comments and lines with too few fields are passed over.</summary>
    public static string? Find(IEnumerable<string> lines, string[] server) => lines.Where(line => !line.StartsWith('#')).Select(Fields).FirstOrDefault(fields =>
        fields.Count > server.Length && server.Index().All(part => fields[part.Index] is var field
            && (field.IsWildcard || field.Text == part.Item || (part.Index == 0 && field.Text == "localhost" && part.Item.StartsWith('/')))))?[server.Length].Text;

    private static List<(string Text, bool IsWildcard)> Fields(string line)
    {
        var (fields, text, start) = (new List<(string, bool)>(), new StringBuilder(), 0);
        for (var index = 0; index <= line.Length; index++)
        {
            if (index == line.Length || line[index] == ':')
            {
                fields.Add((text.ToString(), line.AsSpan(start..index) is "*"));
                (text, start) = (text.Clear(), index + 1);
            }
            else
            {
                text.Append(line[index] == '\\' && index + 1 < line.Length ? line[++index] : line[index]);
            }
        }

        return fields;
    }

    // scheme://user:password@host, with any number of slashes. Prose has spaces before its @, and ?user=me@srv has its @ in a parameter.
    private static bool IsInAddress(string text)
    {
        var postgres = text.IndexOf("postgres", StringComparison.OrdinalIgnoreCase) is >= 0 and var word ? text.IndexOf(':', word) : -1;
        postgres = postgres >= 0 && text.AsSpan(0, postgres).Contains(' ') ? -1 : postgres;
        var scheme = postgres >= 0 ? postgres : text.IndexOf(":/", StringComparison.Ordinal);
        var rest = scheme < 0 ? "" : text[(scheme + 1)..].TrimStart('/');
        var query = rest.IndexOf('?') is >= 0 and var mark && HasKey(rest[mark..], [.. ServerKeys, "application_name", "options"]) ? mark : rest.Length;
        var user = rest[..Math.Max(0, rest[..query].LastIndexOf('@'))];
        return user.Contains(':') && (postgres >= 0 || !user.Contains(' '));
    }

    private static bool HasKey(string text, string[] keys) => text.Split('=').SkipLast(1).Any(before =>
        before.TrimEnd() is var name && Array.Exists(keys, key => name.EndsWith(key, StringComparison.OrdinalIgnoreCase) && (name.Length == key.Length || name[^(key.Length + 1)] is ';' or '?' or '&' or ' ' or '-')));
}
