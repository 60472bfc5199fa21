namespace Survival.Functional;

/// <summary>What is added to a log-likelihood before it is maximised.</summary>
public enum Penalty
{
    /// <summary>Nothing.</summary>
    None,

    /// <summary>Half the log determinant of the information, which keeps every estimate finite (Heinze and Schemper 2001).</summary>
    Firth,
}

/// <summary>Where a regression's variances come from.</summary>
public enum RegressionVariance
{
    /// <summary>The inverse information, unless the sample has clusters or sampling weights.</summary>
    Automatic,

    /// <summary>Always the sandwich, which does not need the model to be right.</summary>
    Robust,
}

/// <summary>The choices of a regression fit. Start from <see cref="Default"/>.</summary>
public sealed record RegressionOptions
{
    private RegressionOptions()
    {
    }

    /// <summary>Efron's rule, no penalty, automatic variances and 95% limits.</summary>
    public static RegressionOptions Default { get; } = new();

    /// <summary>The rule for ties in a Cox model.</summary>
    public TieRule Ties { get; private init; }

    /// <summary>The penalty of a Cox model.</summary>
    public Penalty Penalty { get; private init; }

    /// <summary>Where the variances come from.</summary>
    public RegressionVariance Variance { get; private init; }

    /// <summary>The level of all limits, and the scale of those of predicted probabilities.</summary>
    public Confidence Confidence { get; private init; } = Confidence.Default;

    /// <summary>How a Cox model is estimated under the penalty.</summary>
    internal CoxMethod Method => Penalty == Penalty.Firth ? new FirthMethod() : new CoxMethod();

    /// <summary>The choices that a result depends on.</summary>
    internal RegressionOptions Unwatched => this with { Progress = null, Cancellation = default };

    internal CancellationToken Cancellation { get; private init; }

    private IProgress<FitProgress>? Progress { get; init; }

    /// <summary>The options with another rule for ties.</summary>
    public RegressionOptions WithTies(TieRule ties) => this with { Ties = Require.Defined(ties) };

    /// <summary>The options with a penalty.</summary>
    public RegressionOptions WithPenalty(Penalty penalty) => this with { Penalty = Require.Defined(penalty) };

    /// <summary>The options with another source of variances.</summary>
    public RegressionOptions WithVariance(RegressionVariance variance) => this with { Variance = Require.Defined(variance) };

    /// <summary>The options with another kind of limits.</summary>
    public RegressionOptions WithConfidence(Confidence confidence) =>
        this with { Confidence = confidence ?? throw new ArgumentNullException(nameof(confidence)) };

    /// <summary>The options with a listener that hears of each iteration.</summary>
    public RegressionOptions WithProgress(IProgress<FitProgress> progress) =>
        this with { Progress = progress ?? throw new ArgumentNullException(nameof(progress)) };

    /// <summary>The options with a token that stops the fit, which then throws <see cref="OperationCanceledException"/>.</summary>
    public RegressionOptions WithCancellation(CancellationToken cancellation) => this with { Cancellation = cancellation };

    internal RegressionOptions Unheard => this with { Progress = null };

    internal void Watch(int iteration, Func<double> logLikelihood)
    {
        Progress?.Report(new(iteration, logLikelihood()));
        Cancellation.ThrowIfCancellationRequested();
    }

    internal Maximiser NewMaximiser() => new(step =>
    {
        Progress?.Report(step);
        Cancellation.ThrowIfCancellationRequested();
    });

    internal bool IsRobustFor(RegressionSample sample) =>
        Variance == RegressionVariance.Robust || sample.Roles.Cluster is not null || sample.Outcomes.Weighting == Weighting.Sampling
        || (Penalty == Penalty.None && Ties != TieRule.Exact && sample.Outcomes.Histories?.NeedsClusters(sample.Outcomes) == true);
}
