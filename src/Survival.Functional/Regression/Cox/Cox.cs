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
            Remark = new("breslow-ties", "Breslow's rule was used for ties, because tables of such weights do not keep how many events were tied; fit the rows for Efron's."),
        };
    }

    internal static CoxModel Fit(RegressionSample sample, RegressionOptions options, Workers workers)
    {
        var coding = Fitted.Prepare(sample, options);
        if (sample.Outcomes.Rights is not null)
        {
            throw new InvalidInputException("A Cox model needs exact or right-censored times; fit a parametric model to intervals.");
        }

        var (terms, sets) = (coding.ColumnsOf(sample), RiskSets.Of(sample, options.Ties, workers));
        Check(sample, options, sets, terms.Length);
        OrderedSample Ordered(RiskSets order) => new(sample, terms, order, workers);
        ILikelihood Penalised(PartialLikelihood plain) => options.Penalty == Penalty.Firth ? new FirthLikelihood(plain) : plain;

        var partial = new PartialLikelihood(Ordered(sets));
        var (fitted, last) = Fitted.Find(sample, coding, options, Penalised(partial), () => Penalised(new(Ordered(sets))), Fitted.TooManyTerms);
        var limitSets = (last as PartialLikelihood)?.Ordered.Sets ?? sets;
        return options.Penalty == Penalty.Firth
            ? Firth(fitted, last, partial, options, () => Ordered(sets))
            : new(fitted, fitted.WaldCoefficients(), () => Ordered(sets), () => Ordered(limitSets));
    }

    private static void Check(RegressionSample sample, RegressionOptions options, RiskSets sets, int terms)
    {
        var (isRobust, isFirth) = (options.IsRobustFor(sample), options.Penalty == Penalty.Firth);
        if (isRobust && isFirth)
        {
            throw new InvalidInputException("Firth's limits come from the likelihood, so they cannot allow for clusters, sampling weights or a robust variance.");
        }

        if (options.Ties == TieRule.Exact && sets.HasTies)
        {
            if (isRobust || isFirth || !sample.Outcomes.HasWholeFrequencies)
            {
                throw Require.Refusal($"The exact rule for ties cannot be used with {(isFirth ? "Firth's penalty" : "clusters, a robust variance, or weights other than whole frequencies")}; use Efron's rule.");
            }

            ExactTies.CheckWork(sets, terms);
        }
    }

    // Limits and p-values come from the penalised likelihood, which is far from quadratic where the penalty is needed.
    private static CoxModel Firth(Fitted rough, ILikelihood penalised, PartialLikelihood plain, RegressionOptions options, Func<OrderedSample> ordered)
    {
        var top = rough.Maximum with { Factor = plain.At(rough.Maximum.Point).Factor(rough.Maximum.Structure.Kept) };
        var (fitted, maximiser) = (rough with { Maximum = top, Covariance = top.Factor.Inverse() }, options.NewMaximiser());
        Coefficient Profiled(Coefficient wald, int term)
        {
            double Deviate(double value) => ProfileLikelihood.Deviate(penalised, top, term, value, maximiser);
            double? Limit(int side) => wald.Estimate + (side * ProfileLikelihood.Distance(
                distance => Deviate(wald.Estimate + (side * distance)), options.Confidence.Z, options.Confidence.Z * wald.StandardError!.Value));
            return wald.HasEstimate ? wald.With(Limit(-1), Limit(1), Limits.Finite(Math.CopySign(Deviate(0), wald.Estimate))) : wald;
        }

        return new(fitted, [.. fitted.WaldCoefficients().Select(Profiled)], ordered, ordered);
    }
}
