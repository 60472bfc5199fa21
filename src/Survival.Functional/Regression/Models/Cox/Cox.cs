namespace Survival.Functional;

/// <summary>The proportional hazards model of Cox (1972): each item's hazard is a common baseline times exp(xβ).</summary>
public static class Cox
{
    /// <summary>The model of a sample, with Efron's rule for ties and 95% limits.</summary>
    public static CoxModel Fit(RegressionSample sample) => Fit(sample, RegressionOptions.Default);

    /// <summary>The model of a sample, with the given choices.</summary>
    public static CoxModel Fit(RegressionSample sample, RegressionOptions options) => Fit(sample, options, Workers.All);

    /// <summary>The hazard ratio of each group to the first. The terms are named as <c>group=placebo</c>.</summary>
    public static CoxModel Fit(Grouped<EventTable> groups) => Fit(groups, RegressionOptions.Default);

    /// <summary>The hazard ratio of each group to the first, with the given choices.</summary>
    public static CoxModel Fit(Grouped<EventTable> groups, RegressionOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var sample = TalliedRows.Of(groups);
        var canCountTies = sample.Outcomes.HasWholeFrequencies || options.Ties != TieRule.Efron;
        return canCountTies ? Fit(sample, options) : Fit(sample, options.WithTies(TieRule.Breslow)) with
        {
            Remark = new(
                "breslow-ties",
                "Breslow's rule was used for ties, because tables of such weights do not keep how many events were tied; "
                + "fit the rows for Efron's."),
        };
    }

    internal static CoxModel Fit(RegressionSample sample, RegressionOptions options, Workers workers)
    {
        var coding = Fitted.Prepare(sample, options);
        sample = sample.Rescaled();
        if (sample.Outcomes.Rights is not null)
        {
            throw new InvalidInputException("A Cox model needs exact or right-censored times; fit a parametric model to intervals.");
        }

        var sets = RiskSets.Of(sample.Outcomes, sample.Strata, options.Ties, workers);
        if (options.Ties == TieRule.Exact && sets.HasTies)
        {
            if (options.Penalty != Penalty.None || options.IsRobustFor(sample) || !sample.Outcomes.HasWholeFrequencies)
            {
                var obstacle = options.Method.Name ?? "clusters, a robust variance, or weights other than whole frequencies";
                throw Require.Refusal($"The exact rule for ties cannot be used with {obstacle}; use Efron's rule.");
            }

            ExactTies.CheckWork(sets, coding.Terms.Count);
        }

        return options.Method.Fit(new(sample, coding.ColumnsOf(sample), sets, workers), coding, options);
    }
}
