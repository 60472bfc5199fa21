using System.CommandLine;
using System.CommandLine.Parsing;

namespace Survival.Functional.Cli;

/// <summary>An option that names a file to write.</summary>
internal sealed class OutputPath(string name) : Option<string?>(name)
{
    /// <summary>Whether it may replace an input that is a saved tally, whose counts it then holds.</summary>
    public bool MergesTallies { get; init; }
}

/// <summary>An option that names a file to read. Every argument of a command is taken for one too.</summary>
internal sealed class InputPath(string name) : Option<string?>(name);

/// <summary>An option that names a file to read, and may be repeated.</summary>
internal sealed class InputPaths(string name) : Option<string[]>(name);

/// <summary>Refuses, before any work, an output that would destroy an input or another output.</summary>
internal static class FileGuard
{
    public static void Check(ParseResult parsed, Terminal terminal)
    {
        var (inputs, outputs) = (new List<string>(), new List<(OutputPath Option, string Path)>());
        foreach (var result in parsed.CommandResult.Children)
        {
            foreach (var token in result.Tokens)
            {
                if (result is OptionResult { Option: OutputPath option } && token.Value != "-")
                {
                    outputs.Add((option, token.Value));
                }
                else if (result is ArgumentResult or OptionResult { Option: InputPath or InputPaths })
                {
                    inputs.Add(token.Value);
                }
            }
        }

        for (var index = 0; index < outputs.Count; index++)
        {
            var (option, path) = outputs[index];
            OutputFile.RequireWritable(path);
            if (inputs.Find(input => Holds(input == "-" && terminal.Input is null ? "/dev/stdin" : input, path)) is { } input && !(option.MergesTallies && IsSavedTally(path)))
            {
                throw Refusal.Of($"{option.Name} {path} would replace the data that are being read{(input == path ? "" : $" ({(input == "-" ? "standard input" : input)})")}; choose another name.");
            }

            if (outputs[..index].Find(earlier => !OutputFile.IsDevice(path) && (RealPath(earlier.Path) == RealPath(path) || IsSameFile(earlier.Path, path))).Option is { } other)
            {
                throw Refusal.Of($"{other.Name} and {option.Name} both name {path}; choose another name for one.");
            }
        }
    }

    /// <summary>Whether two paths lead to one file with something in it: by links, by another spelling, or as two names of the same data.</summary>
    public static bool IsSameFile(string first, string second)
    {
        if (!File.Exists(first) || !File.Exists(second) || new FileInfo(RealPath(first)) is not { Exists: true, Length: > 0 } one || new FileInfo(RealPath(second)) is not { Exists: true } other)
        {
            return false;
        }

        return one.FullName == other.FullName || (one.Length == other.Length && one.LastWriteTimeUtc == other.LastWriteTimeUtc && !LockSeparately(one, other));
    }

    private static bool Holds(string input, string output) => IsSameFile(input, output)
        || (Directory.Exists(input) && File.Exists(output) && RealPath(output).StartsWith(Path.TrimEndingDirectorySeparator(RealPath(input)) + Path.DirectorySeparatorChar, StringComparison.Ordinal));

    // .NET does not tell a file's identity, but it lets one file be locked only once.
    private static bool LockSeparately(FileInfo one, FileInfo other)
    {
        try
        {
            using var first = one.Open(FileMode.Open, FileAccess.Read, FileShare.None);
            using var second = other.Open(FileMode.Open, FileAccess.Read, FileShare.None);
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static string RealPath(string path, int linksLeft = 40)
    {
        var entry = new FileInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        if (entry.DirectoryName is not { } folder)
        {
            return entry.FullName;
        }

        var parent = RealPath(folder, linksLeft);
        entry = new(Path.Combine(parent, entry.Name));
        return entry.LinkTarget is { } target && linksLeft > 0 ? RealPath(Path.Combine(parent, target), linksLeft - 1) : entry.FullName;
    }

    // Reading refuses any other JSON before anything is written.
    private static bool IsSavedTally(string path)
    {
        using var text = new StreamReader(path);
        var start = new char[200];
        return start.AsSpan(0, text.ReadBlock(start)).TrimStart() is ['{', .. var members] && members.TrimStart().StartsWith('"');
    }
}
