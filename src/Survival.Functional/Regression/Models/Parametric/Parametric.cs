namespace Survival.Functional;

/// <summary>Accelerated failure time models, ln T = xβ + σW, fitted by maximum likelihood.</summary>
/// <remarks>Times may be exact or censored on the right, on the left or in an interval, and rows may enter late.</remarks>
public static class Parametric
{
    /// <summary>The model of a sample, with 95% limits.</summary>
    public static ParametricModel Fit(RegressionSample sample, ParametricFamily family) => Fit(sample, family, RegressionOptions.Default);

    /// <summary>The model of a sample, with the given choices.</summary>
    public static ParametricModel Fit(RegressionSample sample, ParametricFamily family, RegressionOptions options) =>
        Fit(sample, family, options, Workers.All);

    /// <summary>The distribution of some observations, with no covariates.</summary>
    public static ParametricModel Fit(IEnumerable<Observation> observations, ParametricFamily family) =>
        Fit(RegressionSample.From(observations, row => row), family);

    /// <summary>The distribution of a table's items, with no covariates.</summary>
    public static ParametricModel Fit(EventTable table, ParametricFamily family) => Fit(table, family, RegressionOptions.Default);

    /// <summary>The distribution of a table's items, with the given choices.</summary>
    public static ParametricModel Fit(EventTable table, ParametricFamily family, RegressionOptions options) =>
        Fit(TalliedRows.Of([table ?? throw new ArgumentNullException(nameof(table))]), family, options);

    /// <summary>Every family's model, ranked by AIC.</summary>
    public static ParametricRanking Compare(RegressionSample sample) => Compare(sample, RegressionOptions.Default);

    /// <summary>Every family's model with the given choices, ranked by AIC. One that cannot be fitted is left out with a notice.</summary>
    public static ParametricRanking Compare(RegressionSample sample, RegressionOptions options)
    {
        var models = new List<ParametricModel>();
        var refusals = new List<(ParametricFamily Family, InvalidInputException Reason)>();
        foreach (var family in ParametricFamily.All)
        {
            try
            {
                models.Add(Fit(sample, family, options));
            }
            catch (InvalidInputException refusal)
            {
                refusals.Add((family, refusal));
            }
        }

        return models.Count == 0
            ? throw new InvalidInputException(refusals[0].Reason.Message, refusals[0].Reason)
            : new([.. models.OrderBy(model => model.Aic)], [.. refusals.Select(
                refusal => new Notice("not-fitted", $"No {refusal.Family} model: {refusal.Reason.Message}"))]);
    }

    internal static ParametricModel Fit(RegressionSample sample, ParametricFamily family, RegressionOptions options, Workers workers)
    {
        ArgumentNullException.ThrowIfNull(family);
        var coding = Fitted.Prepare(sample, options);
        sample = sample.Rescaled();
        if (sample.Roles.Strata.Count > 0 || options.Penalty != Penalty.None)
        {
            throw new InvalidInputException(options.Penalty == Penalty.None
                ? "A parametric model has no strata; fit each group by itself, or make the column a covariate."
                : "Firth's penalty is for Cox models only.");
        }

        var times = new LogTimes(sample, family, workers);
        var likelihood = new ParametricLikelihood(sample, family, times, coding.ColumnsOf(sample), workers);
        var cause = $"the {family} scale goes to 0 because the covariates foretell the times, or to infinity because the chance of the event does not rise with time";
        var fitted = Fitted.Find(sample, coding, ParameterLayout.OfLocationAndScale(coding), options, likelihood, cause);
        return ParametricModel.Of(fitted, family, ((ParametricLikelihood)fitted.Likelihood).Centre, times.LastTime);
    }
}
