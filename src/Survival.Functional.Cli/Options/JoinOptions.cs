using System.CommandLine;
using System.CommandLine.Parsing;

namespace Survival.Functional.Cli;

/// <summary>One <c>--join</c>, with the options that were given for it.</summary>
internal sealed record JoinChoice(string Path)
{
    public string? Time { get; init; }

    public string? Subject { get; init; }

    public string? Sheet { get; init; }

    public string? Table { get; init; }

    public ValueList<string> Filters { get; init; } = [];
}

/// <summary>The options that add the columns of further tables.</summary>
internal sealed class JoinOptions
{
    private readonly InputPaths source = new("--join")
    {
        HelpName = "SOURCE",
        Description = "Add the columns of a table with one row for each --id. May be repeated, each followed by its own options.",
    };

    private readonly Option<string[]> time = Options.Repeated(
        "--join-time", "COLUMN", "The joined rows are measurements at these times or dates. Each holds until the next.");
    private readonly Option<string[]> subject = Options.Repeated(
        "--join-id", "COLUMN", "The subject in the joined table. Default: as --id.");
    private readonly Option<string[]> where = Options.Repeated("--join-where", "TEST", "Take only joined rows that pass, as with --where.");
    private readonly Option<string[]> sheet = Options.Repeated("--join-sheet", "NAME", "The joined workbook's sheet.");
    private readonly Option<string[]> table = Options.Repeated(
        "--join-table", "NAME", "The joined table or view, when SOURCE is a PostgreSQL address.");

    public JoinOptions(Command command) => command.AddUnder(Heading.Join, source, time, subject, where, sheet, table);

    /// <summary>The joins in order. An option belongs to the last <c>--join</c> before it, or else to the first.</summary>
    public JoinChoice[] Read(ParseResult parsed)
    {
        Option[] further = [time, subject, where, sheet, table];
        JoinChoice[] joins = [.. (parsed.GetValue(source) ?? []).Select(path => new JoinChoice(path))];
        var passed = 0;
        foreach (var (name, value) in parsed.Tokens.Zip(parsed.Tokens.Skip(1)).Where(pair => pair.First.Type == TokenType.Option))
        {
            passed += name.Value == source.Name ? 1 : 0;
            if (Array.Find(further, option => option.Name == name.Value) is { } option)
            {
                var index = joins.Length > 0 ? Math.Max(0, passed - 1) : throw Refusal.Of($"{option.Name} needs {source.Name}.");
                joins[index] = With(joins[index], option, value.Value);
            }
        }

        return joins;
    }

    private JoinChoice With(JoinChoice join, Option option, string value)
    {
        string Once(string? earlier) => earlier is null
            ? value
            : throw Refusal.Of($"{option.Name} is given twice for {source.Name} {Shown(join)}; put each after its own {source.Name}.");
        return option == time ? join with { Time = Once(join.Time) }
            : option == subject ? join with { Subject = Once(join.Subject) }
            : option == sheet ? join with { Sheet = Once(join.Sheet) }
            : option == where ? join with { Filters = [.. join.Filters, value] }
            : PostgresAddress.Is(join.Path) ? join with { Table = Once(join.Table) }
            : throw Refusal.Of($"{table.Name} needs SOURCE to be an address such as postgresql://USER@HOST/DATABASE.");
    }

    private static string Shown(JoinChoice join) => PostgresAddress.Is(join.Path) ? "of a database" : join.Path;
}
