namespace Survival.Functional.Data;

/// <summary>Reads one column's numbers. Its first telling value settles the decimal mark, and the others must agree.</summary>
internal sealed class NumberColumn(RowReader reader, int column, char? separator)
{
    private char? mark = reader.Source.Options.DecimalMark switch { DecimalMark.Point => '.', DecimalMark.Comma => ',', _ => null };
    private string? settledBy;

    private string Setting => reader.Source.Settings.DecimalMark;

    public double Read(ReadOnlySpan<char> text)
    {
        if (NumberText.TryDigits(text, out var whole))
        {
            return whole;
        }

        if (mark is null && text.ContainsAny('.', ','))
        {
            var kept = text.ToString(); // Looking ahead moves the source's buffer.
            mark = Settle(kept);
            text = kept;
        }

        return NumberText.Parse(text, mark ?? '.') ?? throw NotANumber(text);
    }

    /// <summary>Reads digits around the column's decimal mark, once that is settled.</summary>
    public bool TryDecimal(ReadOnlySpan<char> text, out double number)
    {
        number = mark is { } settled && text is [>= '0' and <= '9', ..] ? NumberText.Parse(text, settled) ?? -1 : -1;
        return number >= 0;
    }

    /// <summary>The only mark with which the text is a number, if there is just one.</summary>
    private static char? MarkOf(ReadOnlySpan<char> text) => (NumberText.Parse(text, '.'), NumberText.Parse(text, ',')) switch
    {
        (not null, null) => '.',
        (null, not null) => ',',
        _ => null,
    };

    private char Settle(string text)
    {
        settledBy = text;
        if (MarkOf(text) is { } told)
        {
            return told;
        }

        // Where commas separate cells, 1.234 is what it seems.
        if (NumberText.Parse(text, '.') is not { } withPoint || (separator == ',' && text.Contains('.')))
        {
            return '.';
        }

        foreach (var later in reader.Upcoming(column))
        {
            if (MarkOf(later.AsSpan().TrimEnd("+ ")) is { } found)
            {
                settledBy = later;
                return found;
            }
        }

        var doubt = Invariant($"is {withPoint} with a decimal point and {NumberText.Parse(text, ',')} with a decimal comma, and {reader.Searched()} in the column says which");
        if (separator == ';' || text.Contains(','))
        {
            throw reader.Refusal(column, $"{doubt}; set {Setting}");
        }

        reader.Notices.Add(reader.Source.Notice("decimal-point-assumed", $"\"{text}\" in column \"{reader.ColumnNames[column]}\" {doubt}; the point was taken as decimal, which {Setting} changes"));
        return '.';
    }

    private InvalidInputException NotANumber(ReadOnlySpan<char> text)
    {
        var name = mark == ',' ? "comma" : "point";
        return reader.Refusal(column, MarkOf(text) is not null
            ? settledBy is null
                ? $"is not a number with the decimal {name} that {Setting} asks for"
                : $"is not a number with a decimal {name}, as \"{settledBy}\" in this column has; write all alike, or set {Setting}"
            : DateText.Parse(text) is not null && !char.IsLetter(text[0]) ? "is not a number" + reader.DatesAdvice
            : "is not a number");
    }
}
