namespace Survival.Functional;

/// <summary>A regression's objective. Its buffers are made when it is first evaluated.</summary>
internal interface ILikelihood : IObjective
{
    /// <summary>Where to start. The coefficients of the terms are 0 there.</summary>
    double[] Start { get; }

    /// <summary>The same likelihood without buffers: cheap to keep, and free for another caller.</summary>
    ILikelihood Anew();

    /// <summary>The middle of the sandwich: Σ s sᵀ over the independent units' scores. It changes no state.</summary>
    double[][] ScoreVariance(double[] point);
}
