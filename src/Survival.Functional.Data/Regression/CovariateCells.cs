namespace Survival.Functional.Data;

/// <summary>Gathers one column of a regression. Unless its role says, its values tell at the end whether it is a number or a category.</summary>
internal sealed class CovariateCells(RowReader reader, int column)
{
    // A label is kept as its index, and marked in the second list.
    private readonly List<double> values = [];
    private readonly List<bool> isWord = [];
    private readonly Dictionary<string, int> words = [];
    private GroupColumn? labels;
    private InvalidInputException? firstWord;
    private long numberRows;
    private long wordRows;

    public int Column => column;

    public string Name { get; } = reader.ColumnNames[column];

    /// <summary>Whether every value is a label, however it looks.</summary>
    public bool IsCategory { get; private set; }

    public bool IsNumber { get; set; }

    public void MakeCategory() => (IsCategory, labels) = (true, new(reader, column, "level", int.MaxValue));

    public void Read()
    {
        if (!IsCategory && Number() is { } number)
        {
            values.Add(Math.Abs(number) <= RegressionLimits.LargestValue ? number : throw reader.Refusal(column, Invariant($"is beyond ±{RegressionLimits.LargestValue}; rescale the column")));
            isWord.Add(false);
            numberRows += reader.Row.Repeats;
            return;
        }

        var settings = reader.Source.Settings;
        firstWord ??= reader.Refusal(column, $"is not a number, as other values there are; correct it, list it with {settings.MissingTexts} if it means missing, or name the column with {settings["CovariateColumns.Categorical"]}");
        var word = (labels ??= new(reader, column, "level", int.MaxValue)).Read();
        values.Add(words.TryAdd(word, words.Count) ? words.Count - 1 : words[word]);
        isWord.Add(true);
        wordRows += reader.Row.Repeats;
        if (!IsCategory && words.Count > RegressionLimits.Levels)
        {
            throw numberRows >= wordRows ? firstWord
                : reader.Refusal(column, Invariant($"is one level more than the limit of {RegressionLimits.Levels}; this seems to be a column of identifiers, so leave it out, or use it for strata or clusters"));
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
        return numberRows < wordRows
            ? new(Name, null, Categories.Of(values.Select((value, row) => isWord[row] ? texts[(int)value] : Categories.LevelOf(value))))
            : throw firstWord!;
    }

    private double? Number() => reader.TryPlainNumber(column, out var plain) ? plain
        : IsNumber || reader.Typed(column) is not null || LooksLikeNumber(reader.Span(column)) ? reader.Number(column)
        : null;

    private static bool LooksLikeNumber(ReadOnlySpan<char> text) => text is [var first, ..] && !char.IsLetter(first) && (NumberText.Parse(text, '.') ?? NumberText.Parse(text, ',')) is not null;
}
