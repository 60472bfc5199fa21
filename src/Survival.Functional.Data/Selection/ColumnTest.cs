namespace Survival.Functional.Data;

/// <summary>One filter, bound to its column.</summary>
internal sealed class ColumnTest
{
    private const int LabelsKept = 1000;

    private readonly RowReader reader;
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> unequal = new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();
    private readonly bool[] matched;
    private readonly bool comparesNumbers;
    private readonly bool comparesDates;

    // The filter sees every row and the shape only those kept, so each settles its own decimal mark and order of dates.
    private readonly NumberColumn numbers;
    private readonly DateReader dates;

    public ColumnTest(RowReader reader, RowFilter filter)
    {
        this.reader = reader;
        Filter = filter.Among(name => reader.Find(name) is not null);
        Column = reader.Keep(reader.Find(Filter.Column) ?? throw reader.NoColumn(Filter.Column, $"; check {reader.Source.Settings.Where}"));
        Values = [.. Filter.Values.Select(text => FilterValue.Of(text, reader.Source.Options.DateOrder))];
        matched = new bool[Values.Length];
        (comparesNumbers, comparesDates) = (Values.Any(value => value.Number is not null), Values.Any(value => value.Date is not null));
        (numbers, dates) = (reader.NewNumberColumn(Column), new(reader, [Column]));
        if (Filter.IsOrder && !comparesNumbers && !comparesDates)
        {
            throw Require.Refusal($"The filter {Filter} needs a number such as 0.5, or a date such as 2024-12-31; choose labels with = or !=.");
        }
    }

    public RowFilter Filter { get; }

    public int Column { get; }

    public FilterValue[] Values { get; }

    /// <summary>The values that no cell so far has equalled.</summary>
    public IEnumerable<string> Unmatched => Filter.IsOrder ? [] : Values.Where((_, index) => !matched[index]).Select(value => value.Text);

    /// <summary>Labels that did not equal a value, but look like it typed in another way.</summary>
    public IEnumerable<(string Label, string Value)> NearMisses =>
        from label in unequal.Set from value in Values where label != value.Text && GroupColumn.LookAlike(label, value.Text) select (label, value.Text);

    public bool IsMissing => reader.IsMissing(Column) || ((comparesNumbers || comparesDates) && reader.Typed(Column) is null && reader.Span(Column) is "NaN");

    /// <summary>Whether the current row passes; <c>null</c> if its cell cannot be compared.</summary>
    public bool? Passes()
    {
        if (IsMissing)
        {
            return false;
        }

        var date = comparesDates && reader.Typed(Column) is null && dates.IsDate(Column) ? dates.ReadAny(Column) : (DateTime?)null;
        var number = comparesNumbers && date is null ? NumberInCell() : null;
        if (!Filter.IsOrder)
        {
            return HasEqual(number, date) == (Filter.Test == FilterTest.Equal);
        }

        return (date?.CompareTo(Values[0].Date!.Value) ?? number?.CompareTo(Values[0].Number!.Value)) is not { } order ? null : Filter.Test switch
        {
            FilterTest.Below => order < 0,
            FilterTest.AtMost => order <= 0,
            FilterTest.Above => order > 0,
            _ => order >= 0,
        };
    }

    public InvalidInputException NotComparable() => reader.Refusal(Column, $"is not a {(comparesNumbers ? "number" : "date")}, so the filter {Filter} cannot judge it; "
        + $"list it with {reader.Source.Settings.MissingTexts} if it means missing, or leave it out with a further filter");

    private double? NumberInCell()
    {
        if (reader.Typed(Column) is { } stored)
        {
            return stored;
        }

        var text = reader.Span(Column);
        if (NumberText.TryDigits(text, out var whole))
        {
            return whole;
        }

        // A censored time may be written 5+, but the label 65+ is not 65.
        text = Filter.IsOrder ? text.TrimEnd("+ ") : text;
        return (NumberText.Parse(text, '.') ?? NumberText.Parse(text, ',')) is not null ? numbers.Read(text) : NumberText.Infinity(reader.Span(Column));
    }

    private bool HasEqual(double? number, DateTime? date)
    {
        var text = reader.Span(Column);
        for (var index = 0; index < Values.Length; index++)
        {
            var value = Values[index];
            var isEqual = number is not null && value.Number is not null ? number == value.Number
                : date is not null && value.Date is not null ? date == value.Date
                : text.SequenceEqual(value.Text) || (value.Flag is { } flag ? flag == FilterValue.FlagIn(text) : !System.Text.Ascii.IsValid(text) && reader.Text(Column) == value.Text);
            if (isEqual)
            {
                return matched[index] = true;
            }
        }

        if (number is null && date is null && unequal.Set.Count < LabelsKept)
        {
            unequal.Add(text);
        }

        return false;
    }
}
