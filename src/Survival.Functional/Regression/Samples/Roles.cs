namespace Survival.Functional;

/// <summary>What a sample's columns are for, by name.</summary>
internal sealed record Roles
{
    /// <summary>Each covariate is one column, or the product of several.</summary>
    public ValueList<ValueList<string>> Covariates { get; init; } = [];

    /// <summary>The terms that made some of the columns.</summary>
    public ValueList<Term> Terms { get; init; } = [];

    /// <summary>The columns that have been given a role other than a covariate's.</summary>
    public ValueList<string> Reserved { get; init; } = [];

    public ValueList<string> Strata { get; init; } = [];

    public string? Cluster { get; init; }

    public string? Offset { get; init; }

    /// <summary>The column that says which stretch of time a cut row lies in.</summary>
    public string? Period { get; init; }

    public static string NameOf(ValueList<string> covariate) => string.Join(':', covariate);

    /// <summary>The roles with the column no longer a covariate by itself. It stays in products.</summary>
    public Roles Without(string name) => this with
    {
        Covariates = [.. Covariates.Where(covariate => covariate is not [var only] || only != name)],
        Reserved = [.. Reserved.Union([name]).Order(StringComparer.Ordinal)],
    };

    public Term? TermNamed(string name) => Terms.FirstOrDefault(term => term.Name == name);

    /// <summary>Whether a column was computed from others, and so is none of the user's.</summary>
    public bool IsComputed(string name) => TermNamed(name) is { IsAlias: false };

    /// <summary>Whether the model holds this product, as a covariate or in its baseline hazards.</summary>
    public bool Holds(string[] names) => names.All(name => name == Period || Strata.Contains(name))
        || Covariates.Any(covariate => covariate.Count == names.Length && names.All(covariate.Contains));
}
