using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Survival.Functional.Cli;

/// <summary><c>survival completion</c>, whose scripts ask the tool for the next word in the form that dotnet-suggest uses: <c>[suggest] "LINE"</c>.</summary>
internal static class Completion
{
    private static readonly Dictionary<string, string> Scripts = new()
    {
        ["bash"] = """
            _survival() { local IFS=$'\n'; COMPREPLY=($(survival '[suggest]' "${COMP_LINE:0:COMP_POINT}" 2>/dev/null)); }
            complete -o default -F _survival survival
            """,
        ["zsh"] = """
            _survival() { local -a found; found=(${(f)"$(survival '[suggest]' "${(j: :)words[1,CURRENT]}" 2>/dev/null)"}); if (( $#found )); then compadd -a found; else _files; fi }
            compdef _survival survival
            """,
        ["fish"] = "complete --command survival --arguments '(survival \"[suggest]\" (commandline --current-process --cut-at-cursor) 2>/dev/null)'",
        ["powershell"] = """
            Register-ArgumentCompleter -Native -CommandName survival -ScriptBlock {
                param($word, $line, $cursor)
                $end = $cursor - $line.Extent.StartOffset
                survival '[suggest]' "$line".PadRight($end).Substring(0, $end)
            }
            """,
    };

    public static Command Create(Terminal terminal)
    {
        var shell = new Argument<string>("SHELL") { Description = $"One of {string.Join(", ", Scripts.Keys)}. In bash, add to ~/.bashrc: eval \"$(survival completion bash)\"" };
        var command = new Command("completion", "The script with which a shell completes commands, options and their values.") { shell };
        command.SetAction(parsed => terminal.Output.Write(
            Scripts.TryGetValue(parsed.GetRequiredValue(shell), out var script) ? script + "\n" : throw Refusal.Of($"There is no script for that shell; use {string.Join(", ", Scripts.Keys)}.")));
        return command;
    }

    /// <summary>The words that may end the line. None, where the shell should offer files.</summary>
    public static IEnumerable<string> Suggest(Command root, string directive, string line)
    {
        line = int.TryParse(directive.AsSpan().TrimStart("[suggest:").TrimEnd(']'), CultureInfo.InvariantCulture, out var cursor) && cursor >= 0 ? line.PadRight(cursor)[..cursor] : line;
        List<string> words = [.. CommandLineParser.SplitCommandLine(line), .. line is [] or [.., ' '] ? [""] : Array.Empty<string>()];
        if (words.Count > 1 && !root.Subcommands.Any(command => command.Name == words[0]))
        {
            words.RemoveAt(0); // The tool's own name.
        }

        var (typed, chosen) = (words.LastOrDefault() ?? "", words.Count > 1 ? root.Subcommands.FirstOrDefault(command => command.Name == words[0]) : null);
        var candidates = words.Count <= 1 ? root.Subcommands.Select(command => command.Name).Concat(typed.StartsWith('-') ? ["--help", "--version"] : [])
            : chosen?.Options.FirstOrDefault(option => option.Name == words[^2] && option is not Option<bool>) is { } awaiting ? Values(awaiting)
            : typed.StartsWith('-') ? chosen?.Options.Select(option => option.Name).Append("--help") ?? []
            : chosen?.Name == "completion" ? Scripts.Keys
            : [];
        return candidates.Where(word => word.StartsWith(typed, StringComparison.Ordinal));
    }

    // Where help shows values such as log-rank|gehan|fh:P,Q, those without a place to fill in.
    private static IEnumerable<string> Values(Option option) => (option as Choice)?.Names ?? (option.HelpName ?? "").Split('|').Where(word => word.Length > 0 && word.All(letter => char.IsLower(letter) || letter == '-'));
}
