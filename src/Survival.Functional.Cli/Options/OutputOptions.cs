using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary>The option that chooses how a result is printed, and the printing.</summary>
internal sealed class OutputOptions
{
    private readonly Terminal terminal;
    private readonly Choice<Format> format = Options.Choice("--format", "The form of the output.", ("table", Format.Table), ("csv", Format.Csv), ("json", Format.Json));

    public OutputOptions(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        command.AddUnder(Heading.Output, format);
    }

    private enum Format
    {
        Table,
        Csv,
        Json,
    }

    public void Print(ParseResult parsed, SurvivalResult result) => Print(parsed, result, result.ToTable());

    /// <summary>Prints a table that stands for the result, with the result's notices and, for people, its headline.</summary>
    public void Print(ParseResult parsed, SurvivalResult result, Table table)
    {
        terminal.Report(result.Notices);
        switch (format.Read(parsed))
        {
            case Format.Csv:
                table.WriteCsv(terminal.Output);
                break;
            case Format.Json:
                table.WriteJson(terminal.Output);
                break;
            case Format.Table when table.Rows.Count == 0:
                // A script needs the columns even when there are no rows; a person does not.
                terminal.Output.Write(result.ToHeadline() + "\n");
                break;
            default:
                terminal.Output.Write(result.ToHeadline() + "\n\n");
                table.WriteText(terminal.Output);
                break;
        }
    }
}
