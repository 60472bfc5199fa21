using System.CommandLine;
using System.Globalization;
using Survival.Functional.Oracle;

namespace Survival.Functional.Cli;

/// <summary>The options that say how a claimed table is read, and how strictly it is judged.</summary>
internal sealed class ReadingOptions
{
    private const string Printed = "printed";

    private readonly Option<string?> tolerance = Options.Text(
        "--tolerance", "X|printed", "The absolute difference allowed, or printed to hold each cell to its own last digit. Default: 1e-9.");

    private readonly Option<string?> layout = Options.Text(
        "--layout", "NAME", "The program whose layout the table has. Default: found from its headings.");
    private readonly Option<string[]> columns = Options.Repeated(
        "--column", "THEIRS=OURS", "Read a column of the table as one of ours. May be repeated.");
    private readonly Option<string[]> accepted = Options.Repeated(
        "--accept", "CONVENTION", "Let the table follow a known convention, and say so. May be repeated.");

    public ReadingOptions(Command command) => Array.ForEach<Option>([tolerance, layout, columns, accepted], command.Add);

    public VerifySettings Read(ParseResult parsed)
    {
        var settings = new VerifySettings
        {
            Layout = parsed.GetValue(layout),
            Columns = [.. (parsed.GetValue(columns) ?? []).Select(Mapping)],
            Accepted = [.. parsed.GetValue(accepted) ?? []],
        };
        return parsed.GetValue(tolerance) switch
        {
            null => settings,
            Printed => settings with { ToleranceRule = ToleranceRule.Printed },
            var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) =>
                settings with { Tolerance = number },
            var text => throw Refusal.Of($"{tolerance.Name} has \"{text}\", which is not a number or {Printed}; write decimals with a point, as 0.9."),
        };
    }

    private ColumnName Mapping(string text) => text.LastIndexOf('=') is >= 0 and var sign
        ? new(text[..sign], text[(sign + 1)..])
        : throw Refusal.Of($"{columns.Name} is \"{text}\"; write their heading and ours, as S=survival.");
}
