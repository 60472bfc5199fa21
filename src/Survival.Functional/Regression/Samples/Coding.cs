namespace Survival.Functional;

/// <summary>A column that a model uses, with its levels in order if it is a category.</summary>
internal sealed record Factor(string Name, ValueList<string>? Levels)
{
    private Dictionary<string, int>? indices;
    private ILookup<double?, int>? byNumber;

    /// <summary>Where a level stands. A number also matches another spelling of itself, as 1.0 does 1.</summary>
    public int? Find(string level) => (indices ??= Levels!.Index().ToDictionary(each => each.Item, each => each.Index)).TryGetValue(level, out var exact) ? exact
        : Categories.NumberIn(level) is { } number
            && (byNumber ??= indices.ToLookup(each => Categories.NumberIn(each.Key), each => each.Value))[number].ToArray() is [var equal] ? equal
        : null;

    public int IndexOf(string level) => Find(level) ?? throw Require.Refusal($"\"{Name}\" has no level \"{level}\" in the fitted data; its levels are {Levels}.");

    /// <summary>The subject's number, or the index of its level.</summary>
    public double ValueOf(Subject subject) => Levels is null ? subject.NumberOf(Name) : IndexOf(subject[Name].ToString());

    public bool Equals(Factor? other) => other is not null && (Name, Levels) == (other.Name, other.Levels);

    public override int GetHashCode() => HashCode.Combine(Name, Levels?.Count);
}

/// <summary>A factor's number or, with a level, 1 at that level and 0 at the others.</summary>
internal readonly record struct TermPart(int Factor, int? Level);

/// <summary>One column of the design, and so one coefficient: the product of its parts.</summary>
internal sealed record Term(string Name, string Covariate, ValueList<TermPart> Parts);

/// <summary>How covariates become terms. It holds no data, so it serves new subjects too.</summary>
internal sealed record Coding(ValueList<Factor> Factors, ValueList<Term> Terms)
{
    // With fewer levels than this, only one level for every row marks an identifier.
    private const int FewLevels = 10;

    public static Coding Of(RegressionSample sample)
    {
        string[] names = [.. sample.Roles.Covariates.SelectMany(covariate => covariate).Distinct()];
        ValueList<Factor> factors = [.. names.Select(name => FactorOf(sample[name], sample.Outcomes))];

        // As in R, a category keeps its reference level in a product whose other columns are not in the model without it.
        TermPart[] PartsOf(ValueList<string> covariate, string name) => Array.IndexOf(names, name) is var factor && factors[factor].Levels is { } levels
            ? [.. Enumerable.Range(0, levels.Count).Skip(levels.Count > 1 && sample.Roles.Holds([.. covariate.Where(other => other != name)]) ? 1 : 0).Select(level => new TermPart(factor, level))]
            : [new(factor, null)];
        string NameOf(TermPart part) => factors[part.Factor].Name + (part.Level is { } level ? "=" + factors[part.Factor].Levels![level] : "");

        var terms = new List<Term>();
        foreach (var covariate in sample.Roles.Covariates)
        {
            var choices = covariate.Select(name => PartsOf(covariate, name)).ToArray();
            RegressionLimits.CheckTerms(terms.Count + choices.Aggregate(1.0, (count, parts) => count * parts.Length), Roles.NameOf(covariate));
            var products = choices.Aggregate(
                Enumerable.Repeat(ValueList.Create<TermPart>([]), 1),
                (sofar, parts) => parts.SelectMany(part => sofar.Select(earlier => ValueList.Create([.. earlier, part]))));
            terms.AddRange(products.Select(parts => new Term(string.Join(':', parts.Select(NameOf)), Roles.NameOf(covariate), parts)));
        }

        RegressionLimits.CheckCells(sample.Count, terms.Count);
        return terms.GroupBy(term => term.Name).FirstOrDefault(same => same.Count() > 1) is { } repeated
            ? throw Require.Refusal($"Two terms would be named \"{repeated.Key}\"; rename a column.")
            : new(factors, [.. terms]);
    }

    /// <summary>The subject's value of each term.</summary>
    public double[] ValuesOf(Subject subject)
    {
        double[] values = [.. Factors.Select(factor => factor.ValueOf(subject))];
        return [.. Terms.Select(term => term.Parts.Aggregate(1.0, (product, part) =>
            product * (part.Level is not { } level ? values[part.Factor] : values[part.Factor] == level ? 1 : 0)))];
    }

    /// <summary>The terms as columns of a sample.</summary>
    public TermColumn[] ColumnsOf(RegressionSample sample)
    {
        var variables = Factors.Select(factor => sample[factor.Name]).ToArray();
        var stored = Array.ConvertAll(variables, variable => new Factor(variable.Name, variable.Categories?.Levels));
        return [.. Terms.Select(term => new TermColumn(
            term.Name,
            [.. term.Parts.Select(part => (variables[part.Factor], part.Level is { } level ? stored[part.Factor].IndexOf(Factors[part.Factor].Levels![level]) : 0))]))];
    }

    private static Factor FactorOf(Variable variable, Outcomes outcomes)
    {
        if (variable.Categories is not { } categories)
        {
            return new(variable.Name, null);
        }

        var (isUsed, copies, items) = (new bool[categories.Levels.Count], outcomes.Copies(), 0.0);
        foreach (var row in Enumerable.Range(0, outcomes.Count).Where(outcomes.IsUsed))
        {
            (isUsed[categories.Codes[row]], items) = (true, items + (copies?[row] ?? 1));
        }

        var count = isUsed.Count(used => used);
        if (count > RegressionLimits.Levels || (count > 2 && count >= items) || (count >= FewLevels && count > items / 2))
        {
            var excess = count > RegressionLimits.Levels ? Invariant($", more than the limit of {RegressionLimits.Levels}") : "";
            throw Require.Refusal($"\"{variable.Name}\" has {count} levels in {items} rows{excess}, so it looks like an identifier or a measurement; leave it out, give it as a number, or use it for strata or clusters.");
        }

        var leading = variable.Leading.Index().ToDictionary(level => level.Item, level => level.Index);
        var levels = categories.Levels.Where((_, code) => isUsed[code]).OrderBy(level => leading.GetValueOrDefault(level, int.MaxValue));
        return new(variable.Name, [.. Categories.InOrder(levels, level => level)]);
    }
}
