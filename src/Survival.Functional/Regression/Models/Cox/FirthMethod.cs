namespace Survival.Functional;

/// <summary>Firth's penalty. Limits and p-values come from the penalised likelihood, which is far from quadratic where it is needed.</summary>
internal sealed record FirthMethod : CoxMethod
{
    public override string Name => "Firth's penalty";

    public override CoxModel Fit(OrderedSample ordered, Coding coding, RegressionOptions options)
    {
        if (options.IsRobustFor(ordered.Sample))
        {
            throw new InvalidInputException("Firth's limits come from the likelihood, so they cannot allow for clusters, sampling weights or a robust variance.");
        }

        var rough = Fitted.Find(ordered.Sample, coding, ParameterLayout.Of(coding), options, new FirthLikelihood(new(ordered)), Fitted.TooManyTerms);
        var top = rough.Maximum with { Factor = new PartialLikelihood(ordered.Anew()).At(rough.Maximum.Point).Factor(rough.Maximum.Structure.Kept) };
        var fitted = rough with { Maximum = top, Covariance = top.Factor.Inverse() };
        var penalised = fitted.Likelihood.Anew();
        var maximiser = options.NewMaximiser();
        Coefficient Profiled(Coefficient wald, int term)
        {
            double Deviate(double value) => ProfileLikelihood.Deviate(penalised, top, term, value, maximiser);
            double? Limit(int side) => wald.Estimate + (side * ProfileLikelihood.Distance(
                distance => Deviate(wald.Estimate + (side * distance)), options.Confidence.Z, options.Confidence.Z * wald.StandardError!.Value));
            return wald.HasEstimate ? wald.With(Limit(-1), Limit(1), Limits.Finite(Math.CopySign(Deviate(0), wald.Estimate))) : wald;
        }

        return new(fitted, [.. fitted.WaldCoefficients().Select(Profiled)], ordered);
    }
}
