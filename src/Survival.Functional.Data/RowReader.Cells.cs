using System.Runtime.CompilerServices;

namespace Survival.Functional.Data;

internal sealed partial class RowReader
{
    private readonly string[] missingTexts;
    private NumberColumn?[] numbers = [];

    /// <summary>The cell without the spaces around it, valid until the next row or look ahead.</summary>
    public ReadOnlySpan<char> Span(int column) => CellText.Trimmed(Raw(column));

    /// <summary>The cell as it stands in the source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> Raw(int column) => column + offset < Row.CellCount ? Row.Text(column + offset) : default;

    /// <summary>The cell as a label: trimmed, and with its accents composed so that equal-looking labels are equal.</summary>
    public string Text(int column) => CellText.Label(Span(column).ToString());

    public bool IsMissing(int column) => Typed(column) is not null && Source.Options.MissingTexts is null ? false : IsMissing(Span(column));

    public bool IsMissing(ReadOnlySpan<char> text)
    {
        // None of the usual texts starts with a digit.
        if (text.IsEmpty || (char.IsAsciiDigit(text[0]) && ReferenceEquals(missingTexts, CellText.UsualMissing)))
        {
            return text.IsEmpty;
        }

        foreach (var missing in missingTexts)
        {
            if (text.SequenceEqual(missing))
            {
                return true;
            }
        }

        return CellText.IsError(text);
    }

    /// <summary>Whether the cell is missing, where that means something, such as an open end. A formula that failed does not mean it, and is refused.</summary>
    public bool IsLeftEmpty(int column, string meaning) => CellText.IsError(Span(column)) && !missingTexts.Contains(Text(column))
        ? throw Refusal(column, $"is a spreadsheet's error; correct it, or, if it means {meaning}, empty the cell or list it with {Source.Settings.MissingTexts}")
        : IsMissing(column);

    /// <summary>A finite number.</summary>
    public double Number(int column) => Number(column, ignoredAtEnd: 0);

    /// <summary>The finite number in a cell that has this many other characters after it.</summary>
    public double Number(int column, int ignoredAtEnd) => Typed(column)
        ?? (numbers[column] ??= new(this, column, rows.Separator)).Read(CellText.Trimmed(Span(column)[..^ignoredAtEnd]));

    public double NonNegative(int column) => NonNegative(column, ignoredAtEnd: 0);

    public double NonNegative(int column, int ignoredAtEnd) =>
        Number(column, ignoredAtEnd) is var number && number >= 0 ? number + 0.0 : throw Refusal(column, "is negative");

    /// <summary>A yes or a no, as people write them.</summary>
    public bool YesNo(int column) => StatusWords.Of(Span(column)) switch
    {
        Status.Yes or Status.Event => true,
        Status.No or Status.Censored => false,
        _ => throw Refusal(column, "is neither yes nor no; write 1 or 0, true or false, yes or no"),
    };

    /// <summary>Whether to skip the row because one of these cells is missing: counted in a notice if allowed, otherwise refused.</summary>
    public bool SkipsMissing(params ReadOnlySpan<int> columns)
    {
        foreach (var column in columns)
        {
            if (IsMissing(column))
            {
                Drop(column, "");
                return true;
            }
        }

        return false;
    }

    /// <summary>Counts the row as dropped for its missing cell, or refuses it with the advice.</summary>
    public void Drop(int column, string advice)
    {
        if (Source.Options.Missing != MissingValues.Drop)
        {
            var asValue = Span(column) is [var first, ..] && char.IsLetter(first) ? $", or, if it is a real value, list the missing ones with {Source.Settings.MissingTexts}" : "";
            throw Refusal(column, $"is a missing value; {advice}leave such rows out with {Source.Settings.DropMissing}{asValue}");
        }

        dropped.Add(Row);
    }

    /// <summary>The cell's number, if the source stores it as one.</summary>
    public double? Typed(int column) => column + offset < Row.CellCount ? Row.Number(column + offset) : null;
}
