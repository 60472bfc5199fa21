namespace Survival.Functional.Data;

/// <summary>The level of a category that the others are compared with.</summary>
/// <param name="Column">The category's column.</param>
/// <param name="Level">The level.</param>
public sealed record ReferenceLevel(string Column, string Level);

/// <summary>Which columns a regression uses, beside those of its observations. The sample names them as the source's header does.</summary>
public sealed record CovariateColumns
{
    /// <summary>The name of the category that <see cref="SplitAt"/> makes.</summary>
    public const string Period = "period";

    /// <summary>No covariates.</summary>
    public static CovariateColumns Default { get; } = new();

    /// <summary>
    /// The covariates as text: columns, or terms such as <c>karno:cell</c> and <c>log(age)</c>. An entry may be a list with commas.
    /// </summary>
    public ValueList<string> Covariates { get; init; } = [];

    /// <summary>More covariates, as values. They follow those in <see cref="Covariates"/>.</summary>
    public ValueList<Term> Terms { get; init; } = [];

    /// <summary>A model whose columns are read too, as it needs them, so that it can be validated on these rows.</summary>
    public Predictor? Model { get; init; }

    /// <summary>
    /// The columns whose values are levels even if they are numbers. Otherwise a column is a number if every value is one.
    /// </summary>
    public ValueList<string> Categorical { get; init; } = [];

    /// <summary>The reference levels, where they are not the first in the order of groups.</summary>
    public ValueList<ReferenceLevel> References { get; init; } = [];

    /// <summary>The columns of strata, joined by commas.</summary>
    public string? Strata { get; init; }

    /// <summary>The column that is added to the linear predictor as it is.</summary>
    public string? Offset { get; init; }

    /// <summary>The cause to model. The event's column then holds causes, in which 0 and the words for it mean censored.</summary>
    public string? Cause { get; init; }

    /// <summary>
    /// The state whose rows are modelled, for its transition to the <see cref="Cause"/>. The source must name its subjects.
    /// </summary>
    public string? FromState { get; init; }

    /// <summary>
    /// The column with the state during each row, for <see cref="FromState"/>. By default that is the last cause, and at first
    /// <c>(start)</c>.
    /// </summary>
    public string? From { get; init; }

    /// <summary>For intervals, in place of a time and a status: the last time seen free of the event; empty if never.</summary>
    public string? Left { get; init; }

    /// <summary>For intervals: the first time seen with the event; empty or Inf if never.</summary>
    public string? Right { get; init; }

    /// <summary>The times at which to cut rows into spells. Products may then use the category <see cref="Period"/>.</summary>
    public ValueList<double> SplitAt { get; init; } = [];
}
