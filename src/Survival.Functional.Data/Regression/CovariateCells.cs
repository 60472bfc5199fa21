namespace Survival.Functional.Data;

/// <summary>
/// Gathers one column of a regression. Unless its role says, its values tell at the end whether it is a number or a category.
/// </summary>
internal sealed class CovariateCells(RowReader reader, int column)
{
    private const int FewestNumbers = 3;
    private const string Identifiers = "this seems to be a column of identifiers, so leave it out, or use it for strata or clusters";

    // A label is kept as its index, and marked in the second list.
    private readonly List<double> values = [];
    private readonly List<bool> isWord = [];
    private readonly Dictionary<string, int> words = [];
    private GroupColumn? labels;
    private QuantityCells? quantities;
    private InvalidInputException? firstWord;
    private long numberRows;
    private long wordRows;

    public int Column => column;

    public string Name { get; set; } = reader.ColumnNames[column];

    /// <summary>Whether every value is a label, however it looks.</summary>
    public bool IsCategory { get; private set; }

    public bool IsNumber { get; set; }

    public void MakeCategory() => (IsCategory, labels) = (true, new(reader, column, "level", int.MaxValue));

    /// <summary>Keeps each value as a text, for <c>number()</c>.</summary>
    public void MakeQuantity() => quantities = new(reader, column);

    public static bool LooksLikeNumber(ReadOnlySpan<char> text) =>
        text is [var first, ..] && !char.IsLetter(first) && (NumberText.Parse(text, '.') ?? NumberText.Parse(text, ',')) is not null;

    public void Read()
    {
        if (quantities is not null)
        {
            Add(quantities.Read());
            return;
        }

        if (!IsCategory && Number() is { } number)
        {
            values.Add(
                Math.Abs(number) <= RegressionLimits.LargestValue
                    ? number
                    : throw reader.Refusal(column, Invariant($"is beyond ±{RegressionLimits.LargestValue}; rescale the column")));
            isWord.Add(false);
            numberRows += reader.Row.Repeats;
            return;
        }

        var settings = reader.Source.Settings;
        firstWord ??= reader.Refusal(
            column,
            $"is not a number, as other values there are; correct it, list it with {settings.MissingTexts} if it means missing, or name the column with {settings["CovariateColumns.Categorical"]}");
        Add((labels ??= new(reader, column, "level", int.MaxValue)).Read());
        if (!IsCategory && words.Count > RegressionLimits.Levels)
        {
            throw numberRows >= wordRows ? firstWord
                : reader.Refusal(
                    column,
                    Invariant($"is one level more than the limit of {RegressionLimits.Levels}; {NumberAdvice(words.Keys) ?? Identifiers}"));
        }
    }

    public Variable Finish()
    {
        labels?.Finish();
        if (wordRows == 0)
        {
            return Variable.Owning(Name, [.. values]);
        }

        // A few numbers among words are levels too, as 0 beside "low" and "high".
        string[] texts = [.. words.Keys];
        var levels = numberRows < wordRows
            ? Categories.Of(values.Select((value, row) => isWord[row] ? texts[(int)value] : Categories.LevelOf(value)))
            : throw firstWord!;
        if (NumberAdvice(levels.Levels) is { } advice)
        {
            var advised = $"{advice}; if it is one, name it with {reader.Source.Settings["CovariateColumns.Categorical"]}";
            var count = levels.Levels.Count;
            reader.Notices.Add(reader.Source.Notice("numbers-as-levels", $"column \"{Name}\" was taken as a category of {count} levels; {advised}"));
        }

        return new(Name, null, levels);
    }

    private double? Number() => reader.TryPlainNumber(column, out var plain) ? plain
        : IsNumber || reader.Typed(column) is not null || LooksLikeNumber(reader.Span(column)) ? reader.Number(column)
        : null;

    private void Add(string word)
    {
        values.Add(words.TryAdd(word, words.Count) ? words.Count - 1 : words[word]);
        isWord.Add(true);
        wordRows += reader.Row.Repeats;
    }

    // Levels such as 30% and 45% are more likely a measurement than a category.
    private string? NumberAdvice(IReadOnlyCollection<string> levels)
    {
        var numbers = levels.Where(QuantityCells.Holds).ToArray();
        if (IsCategory || quantities is not null || numbers.Length < FewestNumbers || 2 * numbers.Length <= levels.Count)
        {
            return null;
        }

        var others = levels.Except(numbers).ToArray();
        var missing = others.Length > 0 ? $", and list {CellText.Listed(others, 5)} with {reader.Source.Settings.MissingTexts}" : "";
        return $"to use the numbers in {CellText.Listed(numbers, 3)}, write number({Name}){missing}";
    }
}
