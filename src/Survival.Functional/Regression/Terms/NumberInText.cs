namespace Survival.Functional;

/// <summary>The number in a text that also has a unit, which is learnt from the fitted data.</summary>
internal sealed record NumberInText(string Source, string? Unit) : ColumnValue(Source)
{
    public override double[] NumbersIn(TermData data)
    {
        var column = data.Column(Source);
        if (column.Categories is not { } texts)
        {
            return column.Numbers!;
        }

        var unit = Unit ?? UnitOf(column);
        var quantities = texts.Levels.Select(Measurement.Parse).ToArray();
        double NumberAt(int row) => quantities[texts.Codes[row]] is { } quantity && quantity.Unit == unit
            ? quantity.Number
            : throw Require.Refusal($"{data.Rows.Where(row)}: {Fault(texts[row], unit)}");
        return Vectors.Of(column.Count, NumberAt);
    }

    // A number that comes without its unit is taken to be in it. Only a date is too easily counted from another day.
    public override double NumberOf(Subject subject) => subject[Source].Number ?? NumberIn(subject[Source].Text!);

    public double NumberIn(string text) =>
        Measurement.Parse(text) is { } quantity
            && (quantity.Unit == Unit || (quantity.Unit == Measurement.Bare && Unit != Measurement.Date))
            ? quantity.Number
            : throw new InvalidInputException(Fault(text, Unit));

    public override ColumnValue LearnUnit(TermData data) => this with { Unit = Unit ?? UnitOf(data.Column(Source)) };

    internal override string Spell(Spelling spelling) =>
        spelling.IsExact && Unit is not null
            ? $"number({spelling.Quote(Source)},{spelling.Quote(Unit)})"
            : $"number({spelling.Quote(Source)})";

    private static string UnitOf(Variable column) =>
        (column is { Count: > 0, Categories: { } texts } ? Measurement.Parse(texts[0])?.Unit : null) ?? Measurement.Bare;

    private string Fault(string text, string? unit) => Measurement.Parse(text) is null
        ? $"\"{Source}\" is \"{text}\", which holds no number; correct it, or declare it missing."
        : $"\"{Source}\" is \"{text}\", but number({Source}) needs all in one unit, as {Measurement.Example(unit ?? Measurement.Bare)}.";
}
