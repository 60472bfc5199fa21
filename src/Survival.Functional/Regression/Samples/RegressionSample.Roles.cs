namespace Survival.Functional;

public partial record RegressionSample
{
    /// <summary>
    /// The sample with just these covariates, in this order. Each is a column's name, or terms such as <c>karno:cell</c> and
    /// <c>log(age)</c>.
    /// </summary>
    public RegressionSample WithCovariates(params string[] covariates)
    {
        ArgumentNullException.ThrowIfNull(covariates);
        var names = ColumnNames.Exactly([.. OwnVariables.Select(variable => variable.Name)]);
        return WithTerms([.. covariates.SelectMany(covariate => TermParser.Parse(covariate ?? "", names))]);
    }

    /// <summary>
    /// The sample with just these terms as its covariates, in this order. A row for which a term has no value is refused.
    /// </summary>
    public RegressionSample WithTerms(params Term[] terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        Array.ForEach(terms, term => ArgumentNullException.ThrowIfNull(term));
        var free = OwnVariables.Select(variable => variable.Name).Except(Roles.Reserved).Where(name => name != Roles.Period);
        return Assigned(Roles with { Covariates = [] }).WithFactors(Products.Of(terms, free));
    }

    /// <summary>The sample with the product of some columns as one more covariate: their interaction.</summary>
    public RegressionSample WithProduct(params string[] names) => WithProducts([names ?? throw new ArgumentNullException(nameof(names))]);

    /// <summary>The sample with a column of numbers taken as the levels of a category.</summary>
    public RegressionSample WithCategory(string name) =>
        name == Roles.Offset ? throw Require.Refusal($"The offset \"{name}\" cannot be a category.") : Replacing(Own(name).AsCategory());

    /// <summary>
    /// The sample with the level that the others of a category are compared with. Otherwise that is the first in the order of groups.
    /// </summary>
    public RegressionSample WithReference(string name, string level)
    {
        var levels = this[name].Categories?.Levels
            ?? throw Require.Refusal($"\"{name}\" is a number, so it has no reference level; make it a category first.");
        var reference = levels[new Factor(name, levels).IndexOf(level ?? "")];
        return Replacing(this[name] with { Leading = [reference, .. this[name].Leading.Where(other => other != reference)] });
    }

    /// <summary>The sample with a baseline hazard of its own for each level of the column. Several calls cross their columns.</summary>
    public RegressionSample WithStrata(string name) =>
        WithCategory(name).Assigned(Roles.Without(name) with { Strata = [.. Roles.Strata.Union([name])] });

    /// <summary>
    /// The sample in which rows with the same value in the column may be correlated, as those of one patient are. Variances become robust.
    /// </summary>
    public RegressionSample WithClusters(string name) => Assigned(Roles.Without(this[name].Name) with { Cluster = name });

    /// <summary>The sample with the column added to the linear predictor, with a coefficient of 1.</summary>
    public RegressionSample WithOffset(string name)
    {
        Own(name).RequireNumbers("offset");
        return Assigned(Roles.Without(name) with { Offset = name });
    }

    /// <summary>The sample with the column as the times of entry, which intervals do not carry themselves.</summary>
    public RegressionSample WithEntry(string name)
    {
        // An item that was never seen free of the event was still free of it when it entered.
        var entries = this[name].RequireNumbers("entry");
        var times = Vectors.Of(
            Count,
            row =>
                Outcomes.Times[row] == 0 && entries[row] > 0 && entries[row] < Outcomes.Rights?[row] ? entries[row] : Outcomes.Times[row]);
        return new(
            Outcomes with { Times = times, Entries = Outcomes.Checked(times, Outcomes.Events, entries, null).Entries },
            Variables,
            Roles.Without(name));
    }

    /// <summary>The sample in which each row stands for as many identical rows as the column says, whatever its weight means.</summary>
    public RegressionSample WithCounts(string name)
    {
        var counts = this[name].RequireNumbers("count");
        return Array.FindIndex(counts, count => count < 0 || !double.IsInteger(count)) is >= 0 and var row
            ? throw Require.Refusal($"Row {row + 1}: the count is {counts[row]}; it must be a whole number and not negative.")
            : new(Outcomes with { Counts = counts }, Variables, Roles.Without(name));
    }

    /// <summary>The sample with another meaning of its weights. They start as frequencies.</summary>
    public RegressionSample WithWeighting(Weighting weighting) =>
        new(Outcomes with { Weighting = Require.Defined(weighting) }, Variables, Roles);

    /// <summary>The sample whose event is one cause. The others compete in a Fine–Gray model, and censor in any other.</summary>
    public RegressionSample WithCause(string cause)
    {
        var causes = Outcomes.Causes
            ?? throw new InvalidInputException("The sample has no causes; make it with RegressionSample.FromCauses.");
        return cause != "0" && causes.Levels.ToList().IndexOf(cause) is >= 0 and var chosen
            ? new(Outcomes with { Cause = cause, Events = Array.ConvertAll(causes.Codes, code => code == chosen) }, Variables, Roles)
            : throw Require.Refusal(
                $"No row has the cause \"{cause}\"; the causes are {ValueList.From(causes.Levels.Where(level => level != "0").Order(StringComparer.Ordinal))}.");
    }

    /// <summary>The sample whose event is one numbered cause.</summary>
    public RegressionSample WithCause(int cause) => WithCause(Invariant($"{cause}"));

    /// <summary>The sample with more covariates, each the product of some terms.</summary>
    internal RegressionSample WithFactors(Term[][] products) => products
        .SelectMany(factors => factors)
        .Aggregate(this, (sample, factor) => sample.Computing(factor))
        .WithProducts(Array.ConvertAll(products, factors => Array.ConvertAll(factors, factor => factor.Name)));

    /// <summary>
    /// The sample in which a column that it has is known to come from a term, so that predictions can start from the term's columns.
    /// </summary>
    internal RegressionSample WithOrigin(string name, Term origin) =>
        Assigned(Roles with { Terms = [.. Roles.Terms, origin with { Typed = name, IsAlias = true }] });

    private RegressionSample WithProducts(string[][] products)
    {
        static ValueList<string> Key(IEnumerable<string> names) => [.. names.Order(StringComparer.Ordinal)];
        var known = Roles.Covariates.Select(Key).ToHashSet();
        ValueList<string> Checked(string[] names)
        {
            ValueList<string> product = [.. names.Select(name => this[name].Name)];
            var repeated = product.Where(name => this[name].Numbers is null)
                .FirstOrDefault(name => product.Count(other => other == name) > 1);
            return product.Count == 0 ? throw new InvalidInputException("A product needs at least one column.")
                : repeated is not null ? throw Require.Refusal($"The category \"{repeated}\" cannot be multiplied by itself.")
                : known.Add(Key(product)) ? product
                : throw Require.Refusal($"The covariate \"{Roles.NameOf(product)}\" occurs twice.");
        }

        return Assigned(Roles with { Covariates = [.. Roles.Covariates, .. products.Select(Checked)] });
    }

    private RegressionSample Computing(Term term)
    {
        if (ColumnValue.IsPlain(term) || Roles.TermNamed(term.Name)?.Definition == term.Definition)
        {
            return this;
        }

        var values = term.Inputs.Any() ? term.Over(TermData) : throw Require.Refusal($"The term \"{term.Name}\" uses no column.");
        return new(Outcomes, Adding(values with { Name = term.Name }).Variables, Roles with { Terms = [.. Roles.Terms, term] });
    }

    private Variable Own(string name) =>
        Roles.IsComputed(name) ? throw Require.Refusal($"\"{name}\" is a term, and a column is needed here.") : this[name];

    private RegressionSample Assigned(Roles roles) => new(Outcomes, Variables, roles);

    private RegressionSample Replacing(Variable changed) =>
        new(Outcomes, [.. Variables.Select(variable => variable.Name == changed.Name ? changed : variable)], Roles);
}
