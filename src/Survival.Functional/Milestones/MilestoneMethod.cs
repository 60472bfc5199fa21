namespace Survival.Functional;

/// <summary>The estimators of Atwood and Taube (1976). The first four need only yes/no answers; the others need recalled ages.</summary>
public enum MilestoneMethod
{
    /// <summary>Maximum likelihood for a normal distribution, from yes/no answers at any ages (2.3).</summary>
    Probit,

    /// <summary>The same for a normal distribution of log age or log dose.</summary>
    LogProbit,

    /// <summary>The area under the observed shares of "not yet" (2.4), by the trapezoid rule.</summary>
    SpearmanKarber,

    /// <summary>The same on log age or log dose. Its median is the median dose that bioassay reports.</summary>
    LogSpearmanKarber,

    /// <summary>Maximum likelihood for a normal distribution, from recalled ages (2.5, after Swan).</summary>
    NormalRecall,

    /// <summary>Unbiased class probabilities that need not sum to 1 (2.6). The mean depends on the origin of the ages.</summary>
    UncorrectedRetrospective,

    /// <summary>The same with the probabilities scaled to sum to 1.</summary>
    CorrectedRetrospective,

    /// <summary>Distribution-free maximum likelihood, with everyone taken to be at the midpoint of their class (2.6).</summary>
    MaximumLikelihood,

    /// <summary>Distribution-free maximum likelihood with exact interview ages (equation 2.13).</summary>
    ExactAgeMaximumLikelihood,
}

/// <summary>What the methods are called and what they need.</summary>
internal static class MilestoneMethods
{
    private static readonly ValueList<string> Names =
        ["probit", "log-probit", "spearman-karber", "log-spearman-karber", "normal-recall", "uncorrected", "corrected", "mle", "mle-exact"];

    public static string Name(this MilestoneMethod method) => Names[(int)method];

    public static bool NeedsRecall(this MilestoneMethod method) => method >= MilestoneMethod.NormalRecall;

    public static AgeAxis Axis(this MilestoneMethod method) => new(method is MilestoneMethod.LogProbit or MilestoneMethod.LogSpearmanKarber);
}
