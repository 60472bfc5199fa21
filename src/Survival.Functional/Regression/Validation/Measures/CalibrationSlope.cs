using MathNet.Numerics;

namespace Survival.Functional;

/// <summary>
/// The coefficient of ln(−ln(1 − p)) in a partial likelihood with follow-up ended at the horizon: Cox's or, with causes, Fine and Gray's.
/// </summary>
internal static class CalibrationSlope
{
    /// <summary>The slope, which is 1 if the predictions are spread as they should be; <c>null</c> if it has no finite estimate.</summary>
    public static Estimate? Of(Judged judged, Confidence confidence)
    {
        var followUp = judged.FollowUp;
        var scores = Array.ConvertAll(judged.Predictions, risk => Math.Log(-SpecialFunctions.Log1p(-risk)));
        if (!Array.TrueForAll(scores, double.IsFinite))
        {
            return null;
        }

        // Only the clusters of the sample matter here.
        var roles = new Roles { Cluster = followUp.Sample.Roles.Cluster };
        ValueList<Variable> clusters = roles.Cluster is { } name ? [followUp.Sample[name].Take(followUp.Rows)] : [];
        var competes = followUp.Exits.AsSpan(0, judged.Ended).Contains(Exit.OtherCause);
        var outcomes = followUp.Sample.Outcomes.Take(followUp.Rows) with
        {
            Times = Array.ConvertAll(followUp.Times, time => Math.Min(time, judged.Horizon)),
            Events = Vectors.Of(judged.Count, judged.IsCase),
            Causes = competes
                ? new(Vectors.Of(judged.Count, place => place < judged.Ended ? (int)followUp.Exits[place] : 0), ["0", "1", "2"])
                : null,
        };

        var censoring = competes ? new CensoringCurve(outcomes) : null;
        var sets = censoring?.SetsIn(null, 1, Workers.All) ?? RiskSets.Of(outcomes, null, TieRule.Efron, Workers.All);
        var ordered = new OrderedSample(
            new(outcomes, clusters, roles),
            [TermColumn.Of("prediction", scores)],
            sets,
            Workers.All)
        { Censoring = censoring };
        var likelihood = new PartialLikelihood(ordered);
        if (Maximiser.Silent.Find(likelihood, [0], [true]) is not ({ Flats: [], Factor.Rank: 1 } top, _))
        {
            return null;
        }

        var inverse = top.Factor.Inverse();
        var isRobust = competes || roles.Cluster is not null || outcomes.Weighting == Weighting.Sampling;
        var variance = isRobust ? inverse.Around(likelihood.ScoreVariance(top.Point)) : inverse;
        return Limits.Normal(top.Point[0], Math.Sqrt(variance[0][0]), confidence);
    }
}
