using System.CommandLine;
using System.Globalization;
using System.Text;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>The options that settle what a file leaves open: how its text, numbers, dates and missing values are written.</summary>
internal sealed class FormatOptions
{
    private static readonly SettingNames Names = new()
    {
        DropMissing = "--drop-missing",
        MissingTexts = "--missing",
        Separator = "--separator",
        Encoding = "--encoding",
        DecimalMark = "--decimal",
        DateOrder = "--date-order",
        HeaderLine = "--header-line",
        Sheet = "--sheet",
        Time = "--time",
        Event = "--event",
        EventValues = "--event-value",
        Censored = "--censored",
        Dates = "--start-date and --end-date",
        StudyEnd = "--study-end",
    };

    private readonly Option<bool> dropMissing = Options.Flag(Names.DropMissing, "Leave out rows with a missing value, and count them.");
    private readonly Option<string?> missing = Options.Text(Names.MissingTexts, "TEXT,…", "The texts that mean missing, besides an empty cell. Default: NA, N/A, . and the like.");
    private readonly Option<string?> sheet = Options.Text(Names.Sheet, "NAME", "A workbook's sheet, by name or number. Default: the first with data.");
    private readonly Option<string?> separator = Options.Text(Names.Separator, "CHAR", "The character between cells, or tab or space. Default: detected.");
    private readonly Option<string?> encoding = Options.Text(Names.Encoding, "NAME", "The text's encoding, such as windows-1251 or shift_jis. Default: detected.");
    private readonly Option<string?> headerLine = Options.Text(Names.HeaderLine, "N", "The line that names the columns. Default: detected.");

    private readonly Choice<DecimalMark> decimalMark = Options.Choice(
        Names.DecimalMark, "The decimal mark in the file.", ("detect", DecimalMark.Detect), ("point", DecimalMark.Point), ("comma", DecimalMark.Comma));

    private readonly Choice<DateOrder> dateOrder = Options.Choice(
        Names.DateOrder, "The order of day, month and year.", ("detect", DateOrder.Detect), ("dmy", DateOrder.DayFirst), ("mdy", DateOrder.MonthFirst), ("ymd", DateOrder.YearFirst));

    public FormatOptions(Command command)
    {
        foreach (var option in new Option[] { dropMissing, missing, sheet, separator, decimalMark, dateOrder, encoding, headerLine })
        {
            command.Add(option);
        }
    }

    public ReadOptions Read(ParseResult parsed) => new()
    {
        Settings = Names,
        Missing = parsed.GetValue(dropMissing) ? MissingValues.Drop : MissingValues.Refuse,
        MissingTexts = parsed.GetValue(missing) is { } texts ? [.. texts.Split(',')] : null,
        Sheet = parsed.GetValue(sheet),
        Separator = parsed.GetValue(separator) is { } mark ? SeparatorNamed(mark) : null,
        Encoding = parsed.GetValue(encoding) is { } name ? EncodingNamed(name) : null,
        HeaderLine = parsed.GetValue(headerLine) is { } line ? LineNumber(line) : null,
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
        _ => throw Require.Refusal($"{Names.Separator} is \"{name}\"; use one character, or comma, semicolon, tab, pipe or space."),
    };

    private static int LineNumber(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out var line) && line > 0
        ? line
        : throw Require.Refusal($"{Names.HeaderLine} is \"{text}\"; give a line number, counted from 1.");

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
            throw Require.Refusal($"{Names.Encoding} is \"{name}\", which is not known; use a name such as utf-8, windows-1251, gbk or cp932.");
        }
    }
}
