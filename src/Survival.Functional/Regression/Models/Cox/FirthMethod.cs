namespace Survival.Functional;

/// <summary>
/// Firth's penalty. Limits and p-values come from the penalised likelihood, which is far from quadratic where it is needed.
/// </summary>
internal sealed record FirthMethod : CoxMethod
{
    public override string Name => "Firth's penalty";

    public override CoxModel Fit(OrderedSample ordered, Coding coding, RegressionOptions options)
    {
        if (options.IsRobustFor(ordered.Sample))
        {
            throw new InvalidInputException(
                "Firth's limits come from the likelihood, so they cannot allow for clusters, sampling weights or a robust variance.");
        }

        var rough = Fitted.Find(
            ordered.Sample,
            coding,
            ParameterLayout.Of(coding),
            options,
            new FirthLikelihood(new(ordered)),
            Fitted.TooManyTerms);
        var information = new PartialLikelihood(rough.Ordered).At(rough.Maximum.Point).Factor(rough.Maximum.Structure.Kept);
        var fitted = rough with { Maximum = rough.Maximum with { Factor = information }, Covariance = information.Inverse() };
        return new(
            fitted,
            (wald, term) => wald.HasEstimate ? wald.With(() => LimitsOf(fitted, term), () => DeviateOf(fitted, wald, term)) : wald);
    }

    private static RatioLimits LimitsOf(Fitted fitted, int term)
    {
        var (likelihood, top) = Isolated(fitted, term);
        double? Limit(int side) => ProfileLikelihood.Limit(likelihood, top, term, side, fitted.Options.Confidence.Z, fitted.NewMaximiser());
        return RatioLimits.FromLogs(Limit(-1), Limit(1));
    }

    private static double? DeviateOf(Fitted fitted, Coefficient wald, int term)
    {
        var (likelihood, top) = Isolated(fitted, term);
        return Math.CopySign(ProfileLikelihood.Deviate(likelihood, top, term, 0, fitted.NewMaximiser()), wald.Estimate);
    }

    // The likelihood in parameters of which one is the term's coefficient, and its top.
    private static (ILikelihood Likelihood, Maximum Top) Isolated(Fitted fitted, int term)
    {
        var likelihood = fitted.Isolating([term]);
        var found = fitted.Mixes([term])
            ? fitted.NewMaximiser().FindHighest(likelihood, likelihood.Start, fitted.Maximum.Structure.Kept)
            : null;
        return (likelihood, found?.Maximum ?? fitted.Maximum);
    }
}
