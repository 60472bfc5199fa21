namespace Survival.Functional;

/// <summary>Several methods' estimates from one survey. Where they disagree, an assumption is in doubt (Atwood and Taube 1976, 3.2).</summary>
public sealed partial record MilestoneComparison : SurvivalResult
{
    internal MilestoneComparison(ValueList<MilestoneEstimate> estimates, IEnumerable<(MilestoneMethod Method, Notice Notice)> skipped)
    {
        Estimates = estimates;
        var byMethod = estimates.SelectMany(estimate => estimate.OwnNotices.Select(notice => (estimate.Method, Notice: notice))).Concat(skipped);
        Notices =
        [
            .. Survey.Notices,
            .. byMethod.GroupBy(
                pair => pair.Notice,
                pair => pair.Method.Name(),
                (notice, names) => notice with { Message = string.Join(", ", names) + ": " + notice.Message }),
        ];
    }

    /// <summary>The answers.</summary>
    public MilestoneSurvey Survey => Estimates[0].Survey;

    /// <summary>The estimates, of which there is at least one.</summary>
    public ValueList<MilestoneEstimate> Estimates { get; }

    /// <summary>The survey's notices, then the methods', each led by the names of the methods that it concerns.</summary>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => $"{Survey.Headline}; {Estimates[0].Confidence.Percent} limits";

    /// <summary>The estimate by one method.</summary>
    public MilestoneEstimate this[MilestoneMethod method] => Estimates.FirstOrDefault(estimate => estimate.Method == method)
        ?? throw Require.Refusal($"There is no estimate by {Require.Defined(method).Name()}; the methods are {string.Join(", ", Estimates.Select(estimate => estimate.Method.Name()))}.");

    /// <summary>A row per method.</summary>
    public override Table ToTable() => MilestoneEstimate.TableOf(Estimates);
}
