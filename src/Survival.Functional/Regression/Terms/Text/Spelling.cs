namespace Survival.Functional;

/// <summary>How a term is written out.</summary>
/// <param name="IsExact">Whether every name is quoted and all that was learnt is shown, so that the text can be read back.</param>
/// <param name="IsInside">Whether the text will stand within parentheses or arithmetic.</param>
internal readonly record struct Spelling(bool IsExact, bool IsInside)
{
    public static Spelling ForPeople => default;

    public static Spelling Exact => new(IsExact: true, IsInside: false);

    public static string Points(IEnumerable<double> points) => string.Join('|', points.Select(point => Invariant($"{point}")));

    public string Quote(string name) => IsExact ? $"`{name.Replace("`", "``", StringComparison.Ordinal)}`" : name;
}

/// <summary>The columns that a text may name.</summary>
/// <param name="Find">A column's own name from what was typed; <c>null</c> if there is none.</param>
/// <param name="Longest">The length of the longest name.</param>
/// <param name="Missing">The refusal of a name that no column has.</param>
internal sealed record ColumnNames(Func<string, string?> Find, int Longest, Func<string, InvalidInputException> Missing)
{
    /// <summary>Whatever is in backticks, as in a saved model.</summary>
    public static ColumnNames Quoted { get; } = new(name => name, 0, name => Require.Refusal($"\"{name}\" is not in backticks."));

    public static ColumnNames Exactly(ValueList<string> names)
    {
        var known = names.ToHashSet();
        return new(
            name => known.Contains(name) ? name : null,
            names.Select(name => name.Length).DefaultIfEmpty().Max(),
            name => Require.Refusal($"The sample has no column \"{name}\"; its columns are {names}."));
    }
}
