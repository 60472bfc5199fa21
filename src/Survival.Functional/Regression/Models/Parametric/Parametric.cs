namespace Survival.Functional;

/// <summary>Models in which the times follow a family of distributions, fitted by maximum likelihood.</summary>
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

    /// <summary>The models of <see cref="ParametricFamily.All"/>, ranked by AIC.</summary>
    public static ParametricRanking Compare(RegressionSample sample) => Compare(sample, RegressionOptions.Default);

    /// <summary>The same with the given choices.</summary>
    public static ParametricRanking Compare(RegressionSample sample, RegressionOptions options) =>
        Compare(sample, ParametricFamily.All, options);

    /// <summary>The models of these families, ranked by AIC. One that cannot be fitted is left out with a notice.</summary>
    public static ParametricRanking Compare(RegressionSample sample, IEnumerable<ParametricFamily> families, RegressionOptions options)
    {
        ArgumentNullException.ThrowIfNull(families);
        var models = new List<ParametricModel>();
        var refusals = new List<(ParametricFamily Family, InvalidInputException Reason)>();
        foreach (var family in families.Distinct())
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
            ? throw (refusals is [var (_, reason), ..]
                ? new InvalidInputException(reason.Message, reason)
                : new("Name at least one family."))
            : new([.. models.OrderBy(model => model.Aic)], [.. refusals.Select(
                refusal => new Notice("not-fitted", $"No {refusal.Family} model: {refusal.Reason.Message}"))]);
    }

    /// <summary>What a sample with no failure shows of a Weibull life whose shape is known. The limits are one-sided.</summary>
    public static ZeroFailureLimits WithoutFailures(RegressionSample sample, double shape, RegressionOptions options) => ZeroFailureLimits.Of(
        sample ?? throw new ArgumentNullException(nameof(sample)),
        Require.Positive(shape, "shape"),
        options ?? throw new ArgumentNullException(nameof(options)));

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
        var layout = ParameterLayout.WithIntercept(coding, family.OwnNames);
        if (family is FlexibleFamily flexible)
        {
            var law = flexible.For(sample.Outcomes);
            var general = new FlexibleLikelihood(sample, law, times, coding.ColumnsOf(sample), workers);
            var doubt = $"the events are too few for the {family} family, or the covariates foretell the times";
            var found = Fitted.Find(sample, coding, layout, options, general, doubt);
            return ParametricModel.Of(found, law, ((FlexibleLikelihood)found.Likelihood).Centre, times.LastTime);
        }

        var errors = (LocationScaleFamily)family;
        var likelihood = new ParametricLikelihood(sample, errors, times, coding.ColumnsOf(sample), workers);
        var cause = $"the {family} scale goes to 0 because the covariates foretell the times, or to infinity because the chance of the event does not rise with time";
        var fitted = Fitted.Find(sample, coding, layout, options, likelihood, cause);
        return ParametricModel.Of(fitted, errors, ((ParametricLikelihood)fitted.Likelihood).Centre, times.LastTime);
    }
}
