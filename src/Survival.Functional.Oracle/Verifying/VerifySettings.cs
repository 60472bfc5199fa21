namespace Survival.Functional.Oracle;

/// <summary>Which table of a comparison is claimed.</summary>
public enum ComparisonTable
{
    /// <summary>The rank test's statistic, degrees of freedom and p-value.</summary>
    Test,

    /// <summary>Each group's observed and expected events.</summary>
    Counts,

    /// <summary>The test of each pair, with Holm's correction.</summary>
    Pairwise,

    /// <summary>The test for trend.</summary>
    Trend,

    /// <summary>The differences and ratios of restricted means.</summary>
    RestrictedMean,

    /// <summary>The differences and ratios of survival at a time.</summary>
    Survival,
}

/// <summary>Which table of a regression is claimed.</summary>
public enum ModelTable
{
    /// <summary>A row for each term.</summary>
    Coefficients,

    /// <summary>One row with the likelihood, the tests of the whole model and the concordance.</summary>
    Fit,

    /// <summary>The test of each covariate.</summary>
    Terms,

    /// <summary>Predicted curves: for the values in the table's own columns, or else for its column <c>row</c>, or else the baseline.</summary>
    Curves,

    /// <summary>The hazard ratios of a Weibull or exponential model.</summary>
    HazardRatios,

    /// <summary>A parametric model's customary parameters, mean and quantiles.</summary>
    Summary,

    /// <summary>The parametric families, ranked by AIC and BIC.</summary>
    Ranking,

    /// <summary>A Cox model's curve for each level of <see cref="VerifySettings.Adjusted"/>, averaged over the rows.</summary>
    Adjusted,
}

/// <summary>How far a cell may be from its right value.</summary>
public enum ToleranceRule
{
    /// <summary>As far as <see cref="VerifySettings.Tolerance"/>.</summary>
    Absolute,

    /// <summary>Half a unit of its own last digit. A bound, such as <c>&lt;.0001</c>, must hold.</summary>
    Printed,
}

/// <summary>What a claimed table was asked to be, and how strictly it is judged. Each kind of table reads the settings that concern it.</summary>
public sealed record VerifySettings
{
    /// <summary>The absolute difference allowed. By default 1e-9.</summary>
    public double Tolerance { get; init; } = 1e-9;

    /// <summary>The level and scale of the table's limits. Unless they are set, those of its layout apply.</summary>
    public Confidence Confidence { get => ChosenConfidence ?? Confidence.Default; init => ChosenConfidence = value; }

    /// <summary>Whether cells are held to the tolerance or to their own last digits.</summary>
    public ToleranceRule ToleranceRule { get; init; }

    /// <summary>The name of the table's layout. By default it is found from the headings.</summary>
    public string? Layout { get; init; }

    /// <summary>Columns whose headings no layout knows.</summary>
    public ValueList<ColumnName> Columns { get; init; } = [];

    /// <summary>The conventions that the table may follow, each by its name or by a part of that which no other has.</summary>
    public ValueList<string> Accepted { get; init; } = [];

    /// <summary>The limit of a restricted mean, or the time of a contrast of survival. By default the table's own, or else the earliest of the groups' last times.</summary>
    public double? Time { get; init; }

    /// <summary>The times at which curves were asked for, in place of their event times. Events and censorings are then those since the row before.</summary>
    public ValueList<double>? Times { get; init; }

    /// <summary>Which table of a comparison is claimed.</summary>
    public ComparisonTable Comparison { get; init; }

    /// <summary>The weights of a rank test.</summary>
    public RankWeights Weights { get; init; } = RankWeights.LogRank;

    /// <summary>The groups that come first, in order. The others follow by name.</summary>
    public ValueList<string> GroupOrder { get; init; } = [];

    /// <summary>The scores of a trend, in the order of the groups. By default their numbers, or else their ranks.</summary>
    public ValueList<double>? Scores { get; init; }

    /// <summary>The group against which the others are contrasted. By default the first.</summary>
    public string? Reference { get; init; }

    /// <summary>The intervals of a life table made from rows.</summary>
    public Breaks? Breaks { get; init; }

    /// <summary>The rule and variance of a life table.</summary>
    public IntervalRule Rule { get; init; } = IntervalRule.Actuarial;

    /// <summary>The power ρ of Gray's test, if that is claimed in place of the incidences.</summary>
    public double? Rho { get; init; }

    /// <summary>A Cox model's rule for ties.</summary>
    public TieRule Ties { get; init; }

    /// <summary>The names of the rows' covariates. By default <c>x1</c>, <c>x2</c> and so on.</summary>
    public ValueList<string>? Terms { get; init; }

    /// <summary>Which table of a regression is claimed. By default its columns tell.</summary>
    public ModelTable? ModelTable { get; init; }

    /// <summary>The family of a parametric model. By default Weibull's.</summary>
    public ParametricFamily Family { get; init; } = ParametricFamily.Weibull;

    /// <summary>The test of each covariate. By default the likelihood ratio, or Wald's in a Fine–Gray model.</summary>
    public TestMethod? Test { get; init; }

    /// <summary>The category of adjusted curves. By default the first covariate.</summary>
    public string? Adjusted { get; init; }

    /// <summary>The subjects that a prediction's column <c>row</c> counts, from 1. By default the rows of the data.</summary>
    public ValueList<Subject>? Subjects { get; init; }

    internal Confidence? ChosenConfidence { get; private init; }
}
