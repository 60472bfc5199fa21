using System.Runtime.CompilerServices;

namespace Survival.Functional.Data;

internal sealed partial class RowReader
{
    private readonly MissingCodes missing;
    private NumberColumn?[] numbers = [];
    private bool[] isLabel = [];

    /// <summary>What to try when a column of numbers holds a date, as the end of a sentence. It depends on the shape.</summary>
    public string DatesAdvice { get; set; } = "";

    /// <summary>The cell without the spaces around it, valid until the next row or look ahead.</summary>
    public ReadOnlySpan<char> Span(int column) => CellText.Trimmed(Raw(column));

    /// <summary>The cell as it stands in the source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> Raw(int column) =>
        IsJoined(column) ? Joined!.Text(column) : column + offset < Row.CellCount ? Row.Text(column + offset) : default;

    /// <summary>The cell as a label: trimmed, and with its accents composed so that equal-looking labels are equal.</summary>
    public string Text(int column) => CellText.Label(Span(column).ToString());

    /// <summary>The cell of a column that is not in use, whose faults must not matter.</summary>
    public string? TextIfReadable(int column)
    {
        try
        {
            return Text(column);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    /// <summary>Marks a column as one of labels, among which a dash may be a value.</summary>
    public int AsLabel(int column)
    {
        isLabel[column] = true;
        return column;
    }

    public bool IsMissing(int column) => Typed(column) is { } number ? missing.Has(number)
        : Stored(column) is not null && missing.AreUsual ? false
        : Span(column) is var text && (missing.Has(text) || (text is "--" or "'--" && missing.AreUsual && !isLabel[column]));

    public bool IsMissing(ReadOnlySpan<char> text) => missing.Has(text);

    /// <summary>Whether the cell is missing, where that means something, such as an open end. A formula that failed does not mean it, and is refused.</summary>
    public bool IsLeftEmpty(int column, string meaning)
    {
        if (Stored(column) is null && CellText.IsError(Span(column)) && !missing.Lists(Span(column)))
        {
            throw Refusal(column, $"is a spreadsheet's error; correct it, or, if it means {meaning}, empty the cell or list it with {Source.Settings.MissingTexts}");
        }

        return Stored(column) is MergedAway ? throw Refusal(column, $"is merged with the cell to its left, so it may or may not mean {meaning}; unmerge the cells") : IsMissing(column);
    }

    /// <summary>A finite number.</summary>
    public double Number(int column) => Number(column, ignoredAtEnd: 0);

    /// <summary>The finite number in a cell that has this many other characters after it.</summary>
    public double Number(int column, int ignoredAtEnd) => Typed(column) ?? (numbers[column] ??= NewNumberColumn(column)).Read(CellText.Trimmed(Span(column)[..^ignoredAtEnd]));

    /// <summary>Reads a number that is stored as one, or written as digits and a decimal mark already settled, and is not negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPlainNumber(int column, out double number) => Row.HasTypes && !IsJoined(column)
        ? (number = (Typed(column) ?? -1) + 0.0) >= 0
        : Raw(column) is var text && (NumberText.TryDigits(text, out number) || numbers[column]?.TryDecimal(text, out number) == true);

    public NumberColumn NewNumberColumn(int column) => new(this, column, IsJoined(column) ? Joined!.Separator(column) : rows.Separator);

    public double NonNegative(int column) => Number(column) is var number && number >= 0 ? number + 0.0 : throw Refusal(column, "is negative");

    /// <summary>The sum of the weights of the user's rows that the current one stands for, and of their squares. Without a column each weighs 1.</summary>
    public WeightSums Total(int? weight)
    {
        if (weight is not { } column)
        {
            return new(Row.Repeats, Row.Repeats);
        }

        // Where a database has added them up, the cell holds the least, which shows a negative one.
        var each = NonNegative(column);
        var sums = Row.Weights ?? new(each * Row.Repeats, each * each * Row.Repeats);
        return double.IsFinite(sums.Sum) ? sums : throw Refusal(column, "and the weights beside it add up to more than a floating-point number can hold; scale them down");
    }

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
                Dropped.Add(column);
                return true;
            }
        }

        return false;
    }

    /// <summary>The cell's number, if the source stores it as one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double? Typed(int column) => IsJoined(column) ? Joined!.Value(column) as double?
        : Row.HasTypes && column + offset < Row.CellCount ? Row.Number(column + offset) : null;

    /// <summary>The cell's date or duration, if the source stores it as one. See <see cref="RowSource.Stored"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public object? Stored(int column) => IsJoined(column) ? Joined!.Value(column) is not double and var value ? value : null
        : Row.HasTypes && column + offset < Row.CellCount ? Row.Stored(column + offset) : null;
}
