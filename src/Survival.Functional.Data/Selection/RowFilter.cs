namespace Survival.Functional.Data;

/// <summary>A test of one column that a row must pass. Numbers and dates compare by value, other text exactly, and a missing value fails.</summary>
public sealed record RowFilter
{
    // Longer signs first, so that <= is not taken for <.
    private static readonly (string Sign, FilterTest Test)[] Signs =
    [
        ("!=", FilterTest.NotEqual), ("<>", FilterTest.NotEqual), ("<=", FilterTest.AtMost), (">=", FilterTest.AtLeast), ("==", FilterTest.Equal),
        ("=", FilterTest.Equal), ("<", FilterTest.Below), (">", FilterTest.Above),
    ];

    /// <summary>A test against values written as text, with a decimal point and dates as 2024-12-31. Only equality and inequality take several.</summary>
    public RowFilter(string column, FilterTest test, IEnumerable<string> values)
    {
        (Column, Test, Values) = (column ?? throw new ArgumentNullException(nameof(column)), Require.Defined(test), [.. values.Select(value => CellText.Label(value ?? ""))]);
        if (Values.Count == 0 || Values.Contains("") || (Values.Count > 1 && IsOrder))
        {
            throw Require.Refusal($"The filter {this} {(Values.Count > 1 && IsOrder ? "has several values, which only = and != take" : "has an empty value, but a missing value fails every test")}.");
        }
    }

    /// <summary>The column's name.</summary>
    public string Column { get; }

    /// <summary>How the cell is compared.</summary>
    public FilterTest Test { get; }

    /// <summary>What it is compared with.</summary>
    public ValueList<string> Values { get; }

    internal bool IsOrder => Test is not (FilterTest.Equal or FilterTest.NotEqual);

    /// <summary>The filter as it was typed, if it was. A column's name may hold a sign, so only the source can settle how it reads.</summary>
    private string? Typed { get; init; }

    /// <summary>The filter as <see cref="DataSource.Where(string)"/> takes it.</summary>
    public override string ToString() => CellText.Shortened(Column + Array.FindLast(Signs, sign => sign.Test == Test && sign.Sign != "<>").Sign + string.Join('|', Values), 120);

    internal static RowFilter Parse(string text) => Splits(text ?? throw new ArgumentNullException(nameof(text))).Select(split => split.Filter()).FirstOrDefault() is { } filter
        ? filter with { Typed = text }
        : throw Require.Refusal($"The filter \"{CellText.Shortened(text)}\" is not a column, one of = != < <= > >=, and a value; write it as age>=50 or arm=A|B, in quotes in a shell.");

    /// <summary>The first way to read the filter whose column exists.</summary>
    internal RowFilter Among(Func<string, bool> isColumn) => Splits(Typed ?? "").Where(split => isColumn(split.Column)).Select(split => split.Filter()).FirstOrDefault() ?? this;

    private static IEnumerable<(string Column, Func<RowFilter> Filter)> Splits(string text)
    {
        for (var at = 1; at < text.Length; at++)
        {
            if (Array.Find(Signs, known => text.AsSpan(at).StartsWith(known.Sign)) is ({ } sign, var test) && text[..at].Trim() is { Length: > 0 } column)
            {
                var values = text[(at + sign.Length)..].Trim();
                yield return (column, () => new(column, test, IsQuoted(values) && !values[1..^1].Contains(values[0]) ? [values[1..^1]] : values.Split('|').Select(Unquoted)));
                at += sign.Length - 1;
            }
        }
    }

    private static bool IsQuoted(string text) => text is ['"', .., '"'] or ['\'', .., '\''];

    private static string Unquoted(string value) => value.Trim() is var text && IsQuoted(text) ? text[1..^1] : text;
}

/// <summary>How a filter compares a cell with its values.</summary>
public enum FilterTest
{
    /// <summary>The cell equals one of them: <c>=</c>.</summary>
    Equal,

    /// <summary>It equals none of them: <c>!=</c>.</summary>
    NotEqual,

    /// <summary><c>&lt;</c></summary>
    Below,

    /// <summary><c>&lt;=</c></summary>
    AtMost,

    /// <summary><c>&gt;</c></summary>
    Above,

    /// <summary><c>&gt;=</c></summary>
    AtLeast,
}
