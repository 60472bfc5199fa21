namespace Survival.Functional.Oracle;

/// <summary>The columns of the data that a table's terms name.</summary>
/// <param name="Covariates">Each covariate, with a product written as <c>a:b</c>.</param>
/// <param name="Categories">The columns that were given levels.</param>
public sealed record NamedCovariates(ValueList<string> Covariates, ValueList<string> Categories);

public static partial class Verifier
{
    /// <summary>Verifies a Cox model against a regression sample. If the table has a column <c>case</c>, the sample's column of that name divides it.</summary>
    public static Verification VerifyCox(RegressionSample sample, ClaimedTable claimed, VerifySettings settings) =>
        VerifyModel(sample, TableKind.Cox, claimed, settings);

    /// <summary>Verifies a table of a Cox, parametric or Fine–Gray model, as <see cref="VerifyCox"/> does.</summary>
    public static Verification VerifyModel(RegressionSample sample, TableKind kind, ClaimedTable claimed, VerifySettings settings)
    {
        ArgumentNullException.ThrowIfNull(sample);
        return VerifyModels(Grouped.From([new Group<RegressionSample>(Grouped.Everyone, sample)]), kind, claimed, settings);
    }

    /// <summary>Verifies a table that has a model for each group.</summary>
    public static Verification VerifyModels(Grouped<RegressionSample> samples, TableKind kind, ClaimedTable claimed, VerifySettings settings)
    {
        ArgumentNullException.ThrowIfNull(samples);
        var asked = Question.Of(kind, claimed, settings);
        var model = kind.Model ?? throw Require.Refusal($"A table of {kind} is not that of a regression.");
        var designs = samples.Groups.ToDictionary(group => group.Name, group => ModelDesign.Of(new(group.Value), asked.Claimed));
        if (!model.TakesIntervals && designs.Values.Any(design => design.Source!.Value.Sample.HasIntervals))
        {
            throw Require.Refusal($"The table cannot be compared: the oracle has no {model.Name} model with intervals.");
        }

        var question = asked with { Designs = designs };
        var rows = designs.SelectMany(design => design.Value.Source!.Value.Coding.Rows(question.Has("case"))
            .Select(row => design.Key == Grouped.Everyone ? row : row with { Group = design.Key }));
        return new TableAudit(question, kind.FormOf(question)).Of(rows);
    }

    /// <summary>The covariates of a recognised table's terms, however its program spells them, given the names of the data's columns.</summary>
    public static NamedCovariates CovariatesOf(ClaimedTable claimed, IEnumerable<string> dataColumns)
    {
        ArgumentNullException.ThrowIfNull(claimed);
        ValueList<string> columns = [.. dataColumns];
        TermFactor Factor(string text) => Spelling.Readings(text, columns).FirstOrDefault()
            ?? (text.Split('=', 2) is [var column, var level] ? new(column, level) : new(Spelling.Unwrapped(text), null));
        var terms = claimed.DistinctLabels("term")
            .Where(term => !ProvedParametric.IsOwnTerm(term))
            .Select(term => Array.ConvertAll(term.Split(':'), Factor))
            .ToArray();
        return new(
            [.. terms.Select(factors => string.Join(':', factors.Select(factor => factor.Column))).Distinct()],
            [.. terms.SelectMany(factors => factors).Where(factor => factor.Level is not null).Select(factor => factor.Column).Intersect(columns)]);
    }
}
