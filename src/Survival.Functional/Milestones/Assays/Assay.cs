namespace Survival.Functional;

/// <summary>The scale on which tolerances are symmetric.</summary>
public enum DoseScale
{
    /// <summary>The natural logarithm of the dose. Those given the dose 0 are controls.</summary>
    Log,

    /// <summary>The dose itself.</summary>
    Linear,
}

/// <summary>Whether some respond whatever the dose, as when controls die.</summary>
public enum NaturalResponse
{
    /// <summary>Every response is due to the dose.</summary>
    None,

    /// <summary>The rate is estimated together with the curve, from the controls and the low doses.</summary>
    Estimated,
}

/// <summary>The response c + (1 − c) F((x − μ)/σ) to a dose. By default it is the probit of the log dose, with c = 0.</summary>
public sealed record AssayModel
{
    /// <summary>The distribution F.</summary>
    public Link Link { get; init; }

    /// <summary>What x is.</summary>
    public DoseScale Scale { get; init; }

    /// <summary>Whether c is 0 or estimated.</summary>
    public NaturalResponse NaturalResponse { get; init; }

    internal string Name => (Scale == DoseScale.Log ? "log-" : "") + (Link == Link.Probit ? "probit" : "logit");

    /// <summary>The name of the curve, and the natural response if there is one.</summary>
    public override string ToString() => Name + (NaturalResponse == NaturalResponse.Estimated ? " with a natural response" : "");
}

/// <summary>The dose-response curve of a yes/no assay, by maximum likelihood. A survey's ages are the doses.</summary>
public static class Assay
{
    /// <summary>The fit of a model, with 95% limits.</summary>
    public static AssayFit Fit(MilestoneSurvey survey, AssayModel model) => Fit(survey, model, Confidence.Default);

    /// <summary>The fit of a model, with limits at the given level.</summary>
    /// <exception cref="InvalidInputException">The likelihood has no maximum for these answers.</exception>
    public static AssayFit Fit(MilestoneSurvey survey, AssayModel model, Confidence confidence)
    {
        ArgumentNullException.ThrowIfNull(survey);
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(confidence);
        _ = (Require.Defined(model.Link), Require.Defined(model.Scale), Require.Defined(model.NaturalResponse));
        return new(survey.ToStatusQuo(), model, confidence);
    }
}
