namespace Survival.Functional.Oracle;

/// <summary>What a model is fitted to.</summary>
/// <param name="Rows">One study's rows.</param>
/// <param name="Design">What their covariates are.</param>
/// <param name="Settings">What was asked for.</param>
/// <param name="Hint">For each term, where the search starts. It has no bearing on a verdict.</param>
internal sealed record ModelInput(SampleRow[] Rows, ModelDesign Design, VerifySettings Settings, double[] Hint);

/// <summary>A kind of regression.</summary>
/// <param name="Name">Its name in a sentence.</param>
/// <param name="Create">The model of some rows under some conventions.</param>
internal sealed record ModelKind(string Name, Func<ModelInput, ConventionSet, ProvedModel> Create)
{
    /// <summary>The conventions that change the fit.</summary>
    public ValueList<string> Conventions { get; init; } = [];

    public bool NeedsTerms { get; init; } = true;

    public bool TakesIntervals { get; init; }

    /// <summary>What drawn cases must not have.</summary>
    public SampleFeatures Excluded { get; init; }

    /// <summary>Whether drawn rows give an estimate of both their terms.</summary>
    public required Func<SampleRow[], bool> CanFit { get; init; }
}
