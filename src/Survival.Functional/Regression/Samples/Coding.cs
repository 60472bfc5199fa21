namespace Survival.Functional;

/// <summary>A factor's number or, with an index, one of its levels or one column of its basis.</summary>
internal readonly record struct TermPart(int Factor, int? Index);

/// <summary>One column of the design, and so one coefficient: the product of its parts.</summary>
internal sealed record CodedTerm(string Name, string Covariate, ValueList<TermPart> Parts);

/// <summary>How covariates become columns. It holds no data, so it serves new subjects too.</summary>
internal sealed record Coding(ValueList<Factor> Factors, ValueList<CodedTerm> Terms)
{
    // With fewer levels than this, only one level for every row marks an identifier.
    private const int FewLevels = 10;

    private readonly (int Term, Factor Factor, TermPart Part)[] flatParts =
        [.. Terms.SelectMany((term, index) => term.Parts.Select(part => (index, Factors[part.Factor], part)))];

    /// <summary>How the columns were mixed to be fitted, if they were. The parameters then belong to the mixed columns.</summary>
    public Mixing? Mixing { get; init; }

    public ValueList<Notice> Notices { get; private init; } = [];

    /// <summary>The fitted columns where every term is 0.</summary>
    public double[] Zero
    {
        get
        {
            var zero = new double[Terms.Count];
            Mixing?.Apply(zero);
            return zero;
        }
    }

    public static Coding Of(RegressionSample sample, int mostTerms = RegressionLimits.Terms)
    {
        var notices = new List<Notice>();
        string[] names = [.. sample.Roles.Covariates.SelectMany(covariate => covariate).Distinct()];
        ValueList<Factor> factors = [.. names.Select(name => Learn(sample, name, notices))];

        var places = names.Index().ToDictionary(name => name.Item, name => name.Index);

        // As in R, a category keeps its reference level in a product whose other columns are not in the model without it.
        TermPart[] PartsOf(ValueList<string> covariate, string name)
        {
            var factor = places[name];
            var hasReference = factors[factor].Levels?.Count > 1 && sample.Roles.Holds([.. covariate.Where(other => other != name)]);
            return factors[factor].Width is { } width
                ? [.. Enumerable.Range(0, width).Skip(hasReference ? 1 : 0).Select(index => new TermPart(factor, index))]
                : [new(factor, null)];
        }

        var terms = new List<CodedTerm>();
        foreach (var covariate in sample.Roles.Covariates)
        {
            ValueList<TermPart>[] products = [[]];
            foreach (var parts in covariate.Select(name => PartsOf(covariate, name)))
            {
                RegressionLimits.CheckTerms(terms.Count + ((double)products.Length * parts.Length), Roles.NameOf(covariate), mostTerms);
                products = [.. parts.SelectMany(part => products.Select(earlier => ValueList.Create([.. earlier, part])))];
            }

            string NameOf(ValueList<TermPart> parts) => string.Join(':', parts.Select(part => factors[part.Factor].NameOf(part.Index)));
            terms.AddRange(products.Select(parts => new CodedTerm(NameOf(parts), Roles.NameOf(covariate), parts)));
        }

        RegressionLimits.CheckCells(sample.Count, terms.Count);
        if (terms.GroupBy(term => term.Name).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            var covariates = string.Join(" and ", repeated.Select(term => term.Covariate));
            throw Require.Refusal($"Two terms would be named \"{repeated.Key}\", in {covariates}; leave one out, or rename a column.");
        }

        return new(factors, [.. terms]) { Notices = [.. notices] };
    }

    /// <summary>The coding of only some of the terms, which needs only their factors.</summary>
    public Coding Keeping(int[] terms)
    {
        List<int> used = [.. terms.SelectMany(term => Terms[term].Parts).Select(part => part.Factor).Distinct().Order()];
        CodedTerm Moved(CodedTerm term) =>
            term with { Parts = [.. term.Parts.Select(part => part with { Factor = used.BinarySearch(part.Factor) })] };
        return new([.. used.Select(factor => Factors[factor])], [.. terms.Select(term => Moved(Terms[term]))]);
    }

    public bool IsNonlinear(CodedTerm term) => term.Parts.Any(part => part.Index > 0 && Factors[part.Factor].Basis is not null);

    /// <summary>The subject's value of each fitted column.</summary>
    public double[] ValuesOf(Subject subject) => ValuesAt([.. Factors.Select(factor => factor.ValueOf(subject))]);

    /// <summary>The same from each factor's value.</summary>
    public double[] ValuesAt(double[] values)
    {
        var terms = new double[Terms.Count];
        Fill(values, terms);
        return terms;
    }

    /// <summary>The same with no allocation.</summary>
    public void Fill(ReadOnlySpan<double> values, Span<double> terms)
    {
        terms.Fill(1);
        foreach (var (term, factor, part) in flatParts)
        {
            terms[term] *= factor.PartAt(part.Index, values[part.Factor]);
        }

        Mixing?.Apply(terms);
    }

    /// <summary>The terms as columns of a sample, before any mixing.</summary>
    public TermColumn[] ColumnsOf(RegressionSample sample)
    {
        var variables = Factors.Select(factor => sample[factor.Name]).ToArray();
        var stored = Array.ConvertAll(variables, variable => new Factor(variable.Name, variable.Categories?.Levels));
        (Variable Variable, int Code) ColumnOf(TermPart part) => (Factors[part.Factor], part.Index) switch
        {
            ({ Levels: { } levels }, { } level) => (variables[part.Factor], stored[part.Factor].IndexOf(levels[level])),
            ({ Basis: { } basis }, > 0 and var index) => (BasisColumn(variables[part.Factor].Numbers!, basis, index), 0),
            _ => (variables[part.Factor], 0),
        };

        var columns = Terms.SelectMany(term => term.Parts).Distinct().ToDictionary(part => part, ColumnOf);
        return [.. Terms.Select(term => new TermColumn(term.Name, [.. term.Parts.Select(part => columns[part])]))];
    }

    private static Variable BasisColumn(double[] numbers, IBasis basis, int index)
    {
        var values = LargeArray.Of<double>(numbers.Length);
        new Blocks(values.Length, 0, Workers.All).Run(block => basis.Fill(index, block.Of(numbers), block.Of(values)));
        return Variable.Owning(basis.NameOf(index), values);
    }

    private static Factor Learn(RegressionSample sample, string name, List<Notice> notices)
    {
        var variable = sample[name];
        if (name == sample.Roles.Period && variable.Categories!.Levels.Count is > RegressionLimits.Periods and var periods)
        {
            throw Require.Refusal(
                $"An effect in each of {periods} periods is more than the limit of {RegressionLimits.Periods}; split at fewer times.");
        }

        return LevelsOf(variable, sample.Outcomes) with
        {
            Term = sample.Roles.TermNamed(name)?.Learn(sample.TermData, variable, notices),
            Range = variable.Numbers is null ? null : variable.Range,
        };
    }

    private static Factor LevelsOf(Variable variable, Outcomes outcomes)
    {
        if (variable.Categories is not { } categories)
        {
            return new(variable.Name, null);
        }

        var isUsed = new bool[categories.Levels.Count];
        var copies = outcomes.Copies();
        var items = 0.0;
        foreach (var row in Enumerable.Range(0, outcomes.Count).Where(outcomes.IsUsed))
        {
            (isUsed[categories.Codes[row]], items) = (true, items + (copies?[row] ?? 1));
        }

        var count = isUsed.Count(used => used);
        if (count > RegressionLimits.Levels || (count > 2 && count >= items) || (count >= FewLevels && count > items / 2))
        {
            var excess = count > RegressionLimits.Levels ? Invariant($", more than the limit of {RegressionLimits.Levels}") : "";
            throw Require.Refusal(
                $"\"{variable.Name}\" has {count} levels in {items} rows{excess}, so it looks like an identifier or a measurement; leave it out, give it as a number or as number({variable.Name}), or use it for strata or clusters.");
        }

        var leading = variable.Leading.Index().ToDictionary(level => level.Item, level => level.Index);
        var levels = categories.Levels.Where((_, code) => isUsed[code]).OrderBy(level => leading.GetValueOrDefault(level, int.MaxValue));
        return new(variable.Name, [.. Categories.InOrder(levels, level => level)]);
    }
}
