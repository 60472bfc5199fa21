namespace Survival.Functional;

/// <summary>Puts a model's result on a chart.</summary>
public static class HazardRatioCharts
{
    private const int MostTerms = 6;

    /// <summary>The same chart with the model's hazard ratios and their limits above the plot, under any p-value.</summary>
    public static Chart WithHazardRatio(this Chart chart, CoxModel model)
    {
        ArgumentNullException.ThrowIfNull(chart);
        ArgumentNullException.ThrowIfNull(model);
        if (model.Coefficients.Count is 0 or > MostTerms)
        {
            throw Require.Refusal(
                $"A chart has room for 1 to {MostTerms} hazard ratios, and the model has {model.Coefficients.Count}; draw its forest plot instead.");
        }

        var ratios = model.Coefficients.Select(term =>
            $"{LevelOf(term.Term)} {(term.HasEstimate ? Published.Ratio.WithLimits(term.Ratio, term.Lower, term.Upper) : "not estimable")}");
        var against = model.Fitted.Coding.Factors is [{ Levels: [var reference, ..] }] ? " against " + reference : "";
        return chart.WithRemark($"{model.RatioName}{against} ({model.Options.Confidence.Percent} limits): {string.Join("; ", ratios)}");
    }

    /// <summary>The group's name, for a term of a model of grouped tables.</summary>
    internal static string LevelOf(string term) => term.StartsWith("group=", StringComparison.Ordinal) ? term["group=".Length..] : term;
}
