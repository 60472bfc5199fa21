namespace Survival.Functional;

/// <summary>The product of some terms.</summary>
internal sealed record ProductTerm(ValueList<Term> Factors) : Term
{
    internal override IEnumerable<ColumnValue> Inputs => Factors.SelectMany(factor => factor.Inputs);

    internal override string Spell(Spelling spelling) => string.Join(':', Factors.Select(factor => factor.Spell(spelling)));

    internal override IEnumerable<Term[]> Expand(ValueList<string> others)
    {
        Term[][] products = [[]];
        foreach (var choices in Factors.Select(factor => factor.Expand(others).ToArray()))
        {
            RegressionLimits.CheckTerms((double)products.Length * choices.Length, Name);
            products = [.. products.SelectMany(earlier => choices.Select(choice => earlier.Concat(choice).ToArray()))];
        }

        return products;
    }
}

/// <summary>Some terms, their products in pairs, those in threes, and so on.</summary>
internal sealed record CrossedTerms(ValueList<Term> Factors) : Term
{
    internal override IEnumerable<ColumnValue> Inputs => Factors.SelectMany(factor => factor.Inputs);

    internal override string Spell(Spelling spelling) => string.Join('*', Factors.Select(factor => factor.Spell(spelling)));

    internal override IEnumerable<Term[]> Expand(ValueList<string> others)
    {
        Term[][] products = [];
        foreach (var choices in Factors.Select(factor => factor.Expand(others).ToArray()))
        {
            RegressionLimits.CheckTerms(((products.Length + 1.0) * (choices.Length + 1)) - 1, Name);
            var joined = products.SelectMany(earlier => choices.Select(choice => earlier.UnionBy(choice, factor => factor.Name).ToArray()));
            products = [.. products, .. choices, .. joined];
        }

        return products.OrderBy(product => product.Length);
    }
}

/// <summary>Every column that has no other role.</summary>
internal sealed record OtherColumns : Term
{
    internal override IEnumerable<ColumnValue> Inputs => [];

    internal override string Spell(Spelling spelling) => ".";

    internal override IEnumerable<Term[]> Expand(ValueList<string> others) => others.Select(name => new Term[] { new ColumnValue(name) });
}

/// <summary>Writes a model's terms out as its covariates.</summary>
internal static class Products
{
    /// <summary>
    /// The covariates, each as its factors. One that <c>*</c> or <c>.</c> only implies is left out where it would repeat another.
    /// </summary>
    /// <param name="terms">The terms.</param>
    /// <param name="free">The columns that have no role outside the terms.</param>
    public static Term[][] Of(Term[] terms, IEnumerable<string> free)
    {
        // A column that is in a formula, a spline or a cut has its role there.
        var shaped = terms.SelectMany(term => term.Expand([])).SelectMany(product => product).Where(factor => !ColumnValue.IsPlain(factor));
        ValueList<string> others = [.. free.Except(shaped.SelectMany(factor => factor.Columns))];
        var expanded = Array.ConvertAll(terms, term => (IsWritten: IsOneCovariate(term), Products: term.Expand(others).ToArray()));
        var known = expanded.Where(term => term.IsWritten).Select(term => KeyOf(term.Products[0])).ToHashSet();
        return [.. expanded.SelectMany(term => term.Products.Where(product => term.IsWritten || known.Add(KeyOf(product))))];
    }

    private static bool IsOneCovariate(Term term) =>
        term is ProductTerm product ? product.Factors.All(IsOneCovariate) : term is not (CrossedTerms or OtherColumns);

    private static ValueList<string> KeyOf(Term[] product) => [.. product.Select(factor => factor.Name).Order(StringComparer.Ordinal)];
}
