namespace Survival.Functional;

/// <summary>How near predicted probabilities are to what happened (Graf et al. 1999).</summary>
internal static class Accuracy
{
    public static Pulled Brier(Judged judged) => judged.MeanOf(place =>
    {
        var error = (judged.IsCase(place) ? 1 : 0) - judged.Predictions[place];
        return error * error;
    });

    /// <summary>1 − B/B₀. Predicting the observed share O for everyone has B₀ = O (1 − O).</summary>
    public static Pulled ScaledBrier(Pulled brier, Pulled observed)
    {
        var plain = observed.Value * (1 - observed.Value);
        var ratio = brier.Value / plain;
        return new(1 - ratio, brier.Pulls.Times(-1 / plain).Plus(ratio * (1 - (2 * observed.Value)) / plain, observed.Pulls));
    }

    /// <summary>The observed share over the mean prediction; <c>null</c> if that is 0.</summary>
    public static Pulled? ObservedOverExpected(Judged judged, Pulled observed)
    {
        var weights = judged.FollowUp.Weights;
        var expected = weights.Dot(judged.Predictions) / judged.FollowUp.Total;
        var ratio = observed.Value / expected;
        double OnExpected(int place) => weights[place] * (judged.Predictions[place] - expected) / judged.FollowUp.Total;
        return expected > 0
            ? new(ratio, Vectors.Of(judged.Count, place => (observed.Pulls[place] - (ratio * OnExpected(place))) / expected))
            : null;
    }
}
