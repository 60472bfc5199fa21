using System.CommandLine;
using System.Globalization;
using System.Text;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>The options that settle what a file leaves open: how its text, numbers, dates and missing values are written.</summary>
internal sealed class FormatOptions
{
    private readonly Option<bool> dropMissing = Options.Flag("--drop-missing", "Leave out rows with a missing value, and count them.");
    private readonly Option<bool> dropInvalid = Options.Flag("--drop-invalid", "Leave out rows that end before their entry or start, and count them.");
    private readonly Option<string?> missing = Options.Text("--missing", "TEXT,…", "The texts that mean missing, besides an empty cell. Default: NA, N/A, . and the like.");
    private readonly Option<string?> sheet = Options.Text("--sheet", "NAME", "A workbook's sheet or a transport file's data set, by name or number. Default: the first with data.");
    private readonly Option<string?> separator = Options.Text("--separator", "CHAR", "The character between cells, or tab or space. Default: detected.");
    private readonly Option<string?> encoding = Options.Text("--encoding", "NAME", "The text's encoding, such as windows-1251 or shift_jis. Default: detected.");
    private readonly Option<string?> headerLine = Options.Text("--header-line", "N", "The line that names the columns. Default: detected.");
    private readonly Option<bool> noHeader = Options.Flag("--no-header", "No line names the columns; they are called 1, 2, 3…");

    private readonly Choice<DecimalMark> decimalMark = Options.Choice(
        "--decimal", "The decimal mark in the file.", ("detect", DecimalMark.Detect), ("point", DecimalMark.Point), ("comma", DecimalMark.Comma));

    private readonly Choice<DateOrder> dateOrder = Options.Choice(
        "--date-order", "The order of day, month and year.", ("detect", DateOrder.Detect), ("dmy", DateOrder.DayFirst), ("mdy", DateOrder.MonthFirst), ("ymd", DateOrder.YearFirst));

    public FormatOptions(Command command)
    {
        command.AddUnder(Heading.Rows, dropMissing, dropInvalid, missing);
        command.AddUnder(Heading.File, sheet, separator, decimalMark, dateOrder, encoding, headerLine, noHeader);
    }

    public ReadOptions Read(ParseResult parsed) => new()
    {
        Missing = parsed.GetValue(dropMissing) ? MissingValues.Drop : MissingValues.Refuse,
        Invalid = parsed.GetValue(dropInvalid) ? InvalidRows.Drop : InvalidRows.Refuse,
        MissingTexts = parsed.GetValue(missing) is { } texts ? [.. texts.Split(',')] : null,
        Sheet = parsed.GetValue(sheet),
        Separator = parsed.GetValue(separator) is { } mark ? SeparatorNamed(mark) : null,
        Encoding = parsed.GetValue(encoding) is { } name ? EncodingNamed(name) : null,
        HeaderLine = parsed.GetValue(headerLine) is { } line ? LineNumber(line) : null,
        Header = parsed.GetValue(noHeader) ? HeaderRow.None : HeaderRow.Detect,
        DecimalMark = decimalMark.Read(parsed),
        DateOrder = dateOrder.Read(parsed),
    };

    private static char SeparatorNamed(string name) => name switch
    {
        "tab" or "\\t" => '\t',
        "space" => ' ',
        "comma" => ',',
        "semicolon" => ';',
        "pipe" => '|',
        [var only] => only,
        _ => throw Refusal.Of($"--separator is \"{name}\"; use one character, or comma, semicolon, tab, pipe or space."),
    };

    private static int LineNumber(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out var line) && line > 0
        ? line
        : throw Refusal.Of($"--header-line is \"{text}\"; give a line number, counted from 1.");

    private static Encoding EncodingNamed(string name)
    {
        try
        {
            var page = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            return int.TryParse(page, CultureInfo.InvariantCulture, out var number)
                ? CodePagesEncodingProvider.Instance.GetEncoding(number) ?? Encoding.GetEncoding(number)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : name);
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            throw Refusal.Of($"--encoding is \"{name}\", which is not known; use a name such as utf-8, windows-1251, gbk or cp932.");
        }
    }
}
