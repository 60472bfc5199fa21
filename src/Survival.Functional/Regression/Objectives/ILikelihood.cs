namespace Survival.Functional;

/// <summary>A regression's objective. Its buffers are made when it is first evaluated.</summary>
internal interface ILikelihood : IObjective
{
    /// <summary>Where to start. The coefficients of the terms are 0 there.</summary>
    double[] Start { get; }

    TermColumn[] Terms { get; }

    /// <summary>A better place to start, if one can be found cheaply.</summary>
    double[] Guess(Maximiser maximiser) => Start;

    /// <summary>The same likelihood without buffers: cheap to keep, and free for another caller.</summary>
    ILikelihood Anew();

    /// <summary>The same rows with other columns for the terms.</summary>
    ILikelihood Over(TermColumn[] terms);

    /// <summary>The middle of the sandwich: Σ s sᵀ over the independent units' scores. It changes no state.</summary>
    double[][] ScoreVariance(double[] point);
}

/// <summary>A partial likelihood, with or without a penalty.</summary>
internal interface IPartialLikelihood : ILikelihood
{
    OrderedSample Ordered { get; }
}
