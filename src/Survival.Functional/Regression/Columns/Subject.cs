namespace Survival.Functional;

/// <summary>One item's values by the names of their columns, to predict for. Immutable and equal by value.</summary>
/// <remarks>It needs a value for each covariate, stratum and offset of the model. Others are ignored.</remarks>
public sealed record Subject
{
    private readonly ValueList<KeyValuePair<string, Cell>> values;

    internal Subject(IEnumerable<KeyValuePair<string, Cell>> values) =>
        this.values = [.. values.OrderBy(value => value.Key, StringComparer.Ordinal)];

    /// <summary>The subject with no values.</summary>
    public static Subject Empty { get; } = new(values: []);

    internal IEnumerable<string> Names => values.Select(value => value.Key);

    /// <summary>The value under a name.</summary>
    public Cell this[string name] =>
        Search.First(values.Count, index => string.CompareOrdinal(values[index].Key, name) >= 0) is var found
            && found < values.Count
            && values[found].Key == name
            ? values[found].Value
            : throw Require.Refusal($"The model needs a value of \"{name}\".");

    /// <summary>The subject with a number, a text, a flag or an enum under a name, in place of any value that it had there.</summary>
    public Subject With<TValue>(string name, TValue value)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        var cell = Variable.CellOf(name, (object?)value ?? throw Require.Refusal($"\"{name}\" is missing."));
        return new(values.Where(other => other.Key != name).Append(new(name, cell)));
    }

    /// <summary>The values, as <c>age=60, arm=placebo</c>.</summary>
    public override string ToString() => string.Join(", ", values.Select(value => $"{value.Key}={value.Value}"));

    /// <summary>These values, and the other subject's where there is none.</summary>
    internal Subject Over(Subject other) => new(values.UnionBy(other.values, value => value.Key));

    internal bool Has(string name) => values.Any(value => value.Key == name);

    internal double? NumberIfAny(string name) => this[name].Number ?? Categories.NumberIn(this[name].Text!);

    internal double NumberOf(string name) => NumberIfAny(name)
        ?? throw Require.Refusal($"\"{name}\" is \"{this[name]}\", but the model takes it as a number.");
}
