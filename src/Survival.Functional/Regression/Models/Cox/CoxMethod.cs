namespace Survival.Functional;

/// <summary>How a Cox model is estimated: here by the plain partial likelihood. Each penalty derives from this.</summary>
internal record CoxMethod
{
    /// <summary>The penalty's name in a sentence; <c>null</c> if there is none.</summary>
    public virtual string? Name => null;

    public virtual CoxModel Fit(OrderedSample ordered, Coding coding, RegressionOptions options)
    {
        var fitted = Fitted.Find(
            ordered.Sample,
            coding,
            ParameterLayout.Of(coding),
            options,
            new PartialLikelihood(ordered),
            Fitted.TooManyTerms);
        return new(fitted);
    }
}
