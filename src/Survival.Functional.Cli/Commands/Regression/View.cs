namespace Survival.Functional.Cli;

/// <summary>What a command prints about a model, and the chart that goes with it.</summary>
internal sealed record View(SurvivalResult Result, Table Table, Func<Chart> Chart)
{
    public ValueList<Notice> Remarks { get; init; } = [];

    public static View Of<T>(T result)
        where T : SurvivalResult, IChartable => new(result, result.ToTable(), result.ToChart);
}

/// <summary>The choices of <c>--show</c> in the regression commands.</summary>
internal enum Shown
{
    Coefficients,
    Fit,
    Terms,
    Effect,
    Covariance,
    Proportionality,
    Baseline,
    Residuals,
    Adjusted,
    HazardRatios,
    Summary,
    Curve,
    Validation,
    Calibration,
    Path,
    Frailties,
}
