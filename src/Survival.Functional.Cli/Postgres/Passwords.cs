using System.Text;

namespace Survival.Functional.Cli;

/// <summary>Keeps passwords off the command line, and finds them where libpq does.</summary>
internal static class Passwords
{
    public const string Advice = "A password on the command line is visible to other users; put it in PGPASSWORD or ~/.pgpass.";

    private const UnixFileMode OthersMayUse = (UnixFileMode)0b000_111_111;

    private static readonly string[] PasswordKeys = ["password", "pwd", "psw", "sslpassword", "pgpassword"];
    private static readonly string[] ServerKeys = ["host", "server", "data source", "dbname", "database", "user", "user id", "username", "uid", "port"];

    /// <summary>Whether an argument has a password in it, as an address or a connection string. An option's value may merely have the word.</summary>
    public static bool AreShown(string[] arguments)
    {
        for (var index = 0; index < arguments.Length; index++)
        {
            var text = arguments[index];
            var isOptionValue = IsFreeText(arguments, index);
            if ((text.Contains('@') && IsInAddress(text)) || (text.Contains('=') && HasKey(text, PasswordKeys) && (!isOptionValue || HasKey(text, ServerKeys) || text.Contains(":/", StringComparison.Ordinal))))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The refusal, or another if it repeats the password of an address with no scheme.</summary>
    /// <remarks>A file or a label may be named like user:password@host, so such an argument is not refused beforehand.</remarks>
    public static string KeptOutOf(string refusal, string[] arguments) =>
        arguments.Where((_, index) => !IsFreeText(arguments, index)).Any(text => Repeats(refusal, text))
            ? Advice + " An address starts with postgresql://."
            : refusal;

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

    private static bool IsFreeText(string[] arguments, int index) => arguments[index].Split('=')[0] is "--where" or "--join-where" or "--title"
        || (index > 0 && arguments[index - 1] is "--where" or "--join-where" or "--title");

    // A message may cut the argument short, so the password's start is enough.
    private static bool Repeats(string message, string argument)
    {
        var colon = argument.IndexOf(':');
        var at = argument.LastIndexOf('@');
        var isPath = argument is [_, ':', '/' or '\\', ..] || Path.Exists(argument);
        return colon >= 0 && at > colon + 1 && !isPath && !argument.AsSpan(colon).StartsWith("://")
            && message.Contains(argument[colon..Math.Min(at, colon + 3)], StringComparison.Ordinal);
    }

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
