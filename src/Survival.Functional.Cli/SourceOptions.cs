using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>The file argument and the options that say how to read it.</summary>
internal sealed class SourceOptions
{
    private readonly Terminal terminal;
    private readonly Argument<string> file = new("FILE") { Description = "The data, or - for standard input." };

    public SourceOptions(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        command.Add(file);
    }

    /// <summary>Opens the file, lets the function read its rows, and reports the reader's notices.</summary>
    public T Read<T>(ParseResult parsed, Func<RowReader, T> read)
    {
        using var reader = RowReader.Open(new(parsed.GetRequiredValue(file)));
        var value = read(reader);
        terminal.Report(reader.Notices);
        return value;
    }
}
