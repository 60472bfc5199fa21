using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary>The option that chooses how a result is printed, and the printing.</summary>
internal sealed class OutputOptions
{
    private const int MostRowsOnScreen = 60;

    private readonly Terminal terminal;

    private readonly Choice<Format> format = Options.Choice(
        "--format", "The form of the output.", ("table", Format.Table), ("csv", Format.Csv), ("json", Format.Json), ("markdown", Format.Markdown));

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
        Markdown,
    }

    public void Print(ParseResult parsed, SurvivalResult result) => Print(parsed, result, result.ToTable());

    /// <summary>Whether the output is rounded for people, and so may have rows that a script would not expect.</summary>
    public bool IsForPeople(ParseResult parsed) => format.Read(parsed) is Format.Table or Format.Markdown;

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
            case Format.Markdown:
                table.WriteMarkdown(terminal.Output);
                break;
            case Format.Table when terminal.IsWatched && table.Rows.Count > MostRowsOnScreen:
                terminal.Output.Write(result.ToHeadline() + "\n\n");
                table.WriteShortText(terminal.Output, MostRowsOnScreen / 2);
                terminal.Output.Write(Invariant($"\nTo see all {table.Rows.Count} rows, send them to a pager or a file, as with | less, or use --format csv.\n"));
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

    /// <summary>Prints one long table as its parts are made. For people, each part is aligned by itself.</summary>
    public void PrintInParts(ParseResult parsed, SurvivalResult result, IEnumerable<Table> parts)
    {
        terminal.Report(result.Notices);
        switch (format.Read(parsed))
        {
            case Format.Csv:
                TableParts.WriteCsv(parts, terminal.Output);
                break;
            case Format.Json:
                TableParts.WriteJson(parts, terminal.Output);
                break;
            default:
                foreach (var (index, part) in parts.Index())
                {
                    terminal.Progress?.Clear();
                    terminal.Output.Write(index > 0 ? "\n" : "");
                    Print(parsed, result, part);
                }

                break;
        }
    }
}
