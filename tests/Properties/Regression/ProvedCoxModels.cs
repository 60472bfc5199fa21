using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public class ProvedCoxModels
{
    [Theory]
    [InlineData(TieRule.Efron)]
    [InlineData(TieRule.Breslow)]
    [InlineData(TieRule.Exact)]
    public void Every_coefficient_and_figure_lies_at_the_proved_maximum(TieRule ties)
    {
        var excluded = ties == TieRule.Exact ? SampleFeatures.FractionalWeights : SampleFeatures.None;
        CoxModel Fit(SampleRow[] rows) => Cox.Fit(rows.Regression(), RegressionOptions.Default.WithTies(ties));

        Proved.Passes(TableKind.Cox, new() { Ties = ties }, rows => Fit(rows).ToTable().OnLogScale(), excluded, 12);
        Proved.Passes(TableKind.Cox, new() { Ties = ties }, rows => Fit(rows).ToFitTable(), excluded, 12);
    }
}
