namespace Survival.Functional;

/// <summary>A column's own value.</summary>
internal record ColumnValue : Formula
{
    public ColumnValue(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        Source = name;
    }

    public string Source { get; }

    internal override IEnumerable<ColumnValue> Inputs => [this];

    public static bool IsPlain(Term term) => term.GetType() == typeof(ColumnValue);

    public virtual double[] NumbersIn(TermData data) => data.Column(Source).Numbers
        ?? throw Require.Refusal(
            $"\"{Source}\" is a category, so there is no arithmetic on it; if its texts hold numbers, use number({Source}).");

    public virtual double NumberOf(Subject subject) => subject.NumberOf(Source);

    public virtual ColumnValue LearnUnit(TermData data) => this;

    internal override string Spell(Spelling spelling) => spelling.Quote(Source);

    internal override Variable Over(TermData data) => Variable.Owning(Name, NumbersIn(data));

    internal override RowFunction Bind(Func<ColumnValue, int> placeOf)
    {
        var place = placeOf(this);
        return inputs => inputs[place];
    }

    internal override Formula WithInputs(Func<ColumnValue, ColumnValue> change) => change(this);
}
