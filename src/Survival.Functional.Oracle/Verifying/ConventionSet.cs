namespace Survival.Functional.Oracle;

/// <summary>The conventions under which an answer is given. Where two exclude each other, the later holds.</summary>
internal sealed class ConventionSet
{
    private readonly string[] names;

    private ConventionSet(string[] names)
    {
        this.names = names;
        Name = string.Join(" and ", names);
    }

    /// <summary>Our own conventions.</summary>
    public static ConventionSet Ours { get; } = new([]);

    public string Name { get; }

    public bool Has(string name) => names.Length > 0 && Array.IndexOf(names, name) >= 0;

    /// <summary>Which of some conventions holds; <see cref="Conventions.None"/> if none does.</summary>
    public string Among(params IEnumerable<string> choices) => names.Length == 0 ? Conventions.None : names.LastOrDefault(choices.Contains, Conventions.None);

    public ConventionSet With(params IEnumerable<string> more) => new([.. names.Union(more)]);
}
