using System.CommandLine;
using System.CommandLine.Parsing;
using Survival.Functional.Oracle;

namespace Survival.Functional.Cli;

/// <summary>The option that files a verdict.</summary>
internal sealed class RecordOption
{
    private readonly OutputPath path = Options.Output(
        "--record", "FILE", "Also write the verdict, the inputs' SHA-256 and what was checked, as .json, .html or JUnit .xml.");

    public RecordOption(Command command) => command.AddUnder(Heading.Output, path);

    /// <summary>Refuses, before any work, a record that could not be written truthfully.</summary>
    public void Check(ParseResult parsed, IEnumerable<string> inputs)
    {
        if (parsed.GetValue(path) is { } file && Format(file) is not null && inputs.FirstOrDefault(input => !CanBeReadAgain(input)) is not null)
        {
            throw Refusal.Of($"{path.Name} takes the SHA-256 of each input, so each must be a file, a folder or standard input.");
        }
    }

    /// <param name="parsed">The options.</param>
    /// <param name="recordOf">The record.</param>
    /// <param name="inputs">Each input's role and path.</param>
    /// <param name="piped">What standard input held.</param>
    public void Write(ParseResult parsed, Func<VerificationRecord> recordOf, IEnumerable<(string Role, string Path)> inputs, MemoryStream piped)
    {
        if (parsed.GetValue(path) is not { } file)
        {
            return;
        }

        var record = recordOf();
        foreach (var (role, input) in inputs)
        {
            piped.Position = 0;
            record = input == "-" ? record.WithInput(role, "standard input", piped) : Files(input).Aggregate(record, (known, part) =>
            {
                using var content = File.OpenRead(part.Path);
                return known.WithInput(role, part.Name, content);
            });
        }

        // Where the files lie, how the verdict was printed and the order of the options do not change what was checked.
        var given = parsed.CommandResult.Children.OfType<OptionResult>()
            .Where(result => result is { Implicit: false, Option: not (InputPath or OutputPath or { Name: "--format" }) })
            .OrderBy(result => result.Option.Name, StringComparer.Ordinal)
            .SelectMany(result => result.Tokens.Select(token => token.Value).DefaultIfEmpty("true").Select(value => (result.Option.Name, value)));
        OutputFile.Write(file, Format(file)(given.Aggregate(record, (known, option) => known.WithOption(option.Name, option.value))));
    }

    /// <summary>Whether reading it twice gives the same, as a pipe or a database need not. A file that is missing is refused by its reader.</summary>
    public static bool CanBeReadAgain(string input) => input == "-" || (!PostgresAddress.Is(input) && !OutputFile.IsDevice(input)
        && (!File.Exists(input) || new FileInfo(input) is var file && ((FileInfo?)file.ResolveLinkTarget(returnFinalTarget: true) ?? file).Length > 0));

    private static IEnumerable<(string Name, string Path)> Files(string input) => !Directory.Exists(input)
        ? [(Path.GetFileName(input), input)]
        : Directory.EnumerateFiles(input, "*", SearchOption.AllDirectories)
            .Select(part => (Name: Path.GetRelativePath(input, part).Replace('\\', '/'), part))
            .OrderBy(part => part.Name, StringComparer.Ordinal);

    private Func<VerificationRecord, string> Format(string file) => Path.GetExtension(file).ToLowerInvariant() switch
    {
        ".json" => record => record.ToJson(),
        ".html" or ".htm" => record => record.ToHtml(),
        ".xml" => record => record.ToJUnit(),
        _ => throw Refusal.Of($"{path.Name} is \"{file}\"; its name must end in .json, .html or .xml."),
    };
}
