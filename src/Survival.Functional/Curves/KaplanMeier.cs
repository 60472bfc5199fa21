namespace Survival.Functional;

/// <summary>The product-limit estimate of Kaplan and Meier (1958).</summary>
public static class KaplanMeier
{
    /// <summary>The survival curve of the observations, with 95% log-log limits.</summary>
    public static SurvivalCurve Fit(IEnumerable<Observation> observations) => Fit(EventTable.From(observations));

    /// <summary>The survival curve of the table, with 95% log-log limits.</summary>
    public static SurvivalCurve Fit(EventTable table) => Fit(table, Confidence.Default);

    /// <summary>The survival curve of the table, with the given kind of limits.</summary>
    public static SurvivalCurve Fit(EventTable table, Confidence confidence) => new(table, Outcome.Events, confidence);

    /// <summary>Each group's survival curve, with 95% log-log limits.</summary>
    public static Grouped<SurvivalCurve> Fit(Grouped<EventTable> groups) => Fit(groups, Confidence.Default);

    /// <summary>Each group's survival curve, with the given kind of limits.</summary>
    public static Grouped<SurvivalCurve> Fit(Grouped<EventTable> groups, Confidence confidence) =>
        Grouped.RequireAny(groups).Map(table => Fit(table, confidence));

    /// <summary>The curve of the time to censoring. Its median is the median follow-up.</summary>
    /// <remarks>Events at a tied time still come first, so the two curves multiply to the survival of the observed times.</remarks>
    public static SurvivalCurve FitCensoring(EventTable table) => FitCensoring(table, Confidence.Default);

    /// <summary>The curve of the time to censoring, with the given kind of limits.</summary>
    public static SurvivalCurve FitCensoring(EventTable table, Confidence confidence) => new(table, Outcome.Censorings, confidence);

    /// <summary>The log-likelihood (equation 5a) of any right-continuous step survival function; <c>null</c> if the likelihood is 0.</summary>
    /// <remarks>An item that enters late counts conditionally on surviving to its entry.</remarks>
    public static double? LogLikelihood(EventTable table, Func<double, double> survival)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(survival);
        return Limits.Finite(table.RequireItems().Fold(new StepLikelihood(survival, Previous: 1, Log: 0)).Log);
    }
}
