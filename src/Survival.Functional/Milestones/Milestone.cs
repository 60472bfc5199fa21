namespace Survival.Functional;

/// <summary>The mean age at a milestone that everyone reaches, or the median dose of a bioassay: Atwood and Taube (1976).</summary>
public static class Milestone
{
    private const double PoorFit = 0.05;

    /// <summary>One method's estimate, with 95% limits.</summary>
    public static MilestoneEstimate Fit(MilestoneSurvey survey, MilestoneMethod method) => Fit(survey, method, Confidence.Default);

    /// <summary>One method's estimate, with the given kind of limits.</summary>
    /// <exception cref="InvalidInputException">The method has no estimate for these answers, or its iteration did not converge.</exception>
    public static MilestoneEstimate Fit(MilestoneSurvey survey, MilestoneMethod method, Confidence confidence)
    {
        ArgumentNullException.ThrowIfNull(survey);
        ArgumentNullException.ThrowIfNull(confidence);
        var notices = new List<Notice>();
        var fit = Require.Defined(method).NeedsRecall()
            ? FromRecall(survey as RecallSurvey ?? throw Require.Refusal($"The method {method.Name()} needs recalled ages, but the survey has only yes/no answers."), method, confidence, notices)
            : FromStatusQuo(survey, method, confidence, notices);
        return new(survey, method, fit, [.. notices, .. Doubts(fit, method.NeedsRecall(), survey.Sampled)], confidence);
    }

    /// <summary>The estimates by every method that the answers allow, with 95% limits.</summary>
    public static MilestoneComparison Compare(MilestoneSurvey survey) => Compare(survey, Confidence.Default);

    /// <summary>The estimates by every method that the answers allow. A notice gives the reason for each that has none.</summary>
    public static MilestoneComparison Compare(MilestoneSurvey survey, Confidence confidence)
    {
        ArgumentNullException.ThrowIfNull(survey);
        var (estimates, skipped) = (new List<MilestoneEstimate>(), new List<(MilestoneMethod Method, string Reason)>());
        foreach (var method in Enum.GetValues<MilestoneMethod>().Where(method => Suits(method, survey)))
        {
            try
            {
                estimates.Add(Fit(survey, method, confidence));
            }
            catch (InvalidInputException refusal)
            {
                skipped.Add((method, refusal.Message));
            }
        }

        return estimates.Count > 0
            ? new([.. estimates], skipped.Select(pair => (pair.Method, new Notice("no-estimate", "No estimate. " + pair.Reason))))
            : throw new InvalidInputException("No method has an estimate. " + skipped[0].Reason);
    }

    private static bool Suits(MilestoneMethod method, MilestoneSurvey survey) => method == MilestoneMethod.ExactAgeMaximumLikelihood
        ? survey is RecallSurvey { HasExactAges: true }
        : survey is RecallSurvey || !method.NeedsRecall();

    private static MilestoneFit FromStatusQuo(MilestoneSurvey survey, MilestoneMethod method, Confidence confidence, List<Notice> notices)
    {
        var axis = method.Axis();
        if (method is MilestoneMethod.Probit or MilestoneMethod.LogProbit)
        {
            return MilestoneFit.Of(survey.Replies is null
                ? NormalEstimators.Probit(axis.Place(survey.ToStatusQuo().Sampled, notices), axis, confidence)
                : QuantalEstimator.Fit(survey.ToStatusQuo(), new() { Scale = axis.IsLog ? DoseScale.Log : DoseScale.Linear }, confidence, notices).Model);
        }

        var replies = survey.Replies?.Select(reply => reply with { Age = axis.Position(survey is RecallSurvey recall ? recall.Classes[recall.ClassOf(reply.Age)].Age : reply.Age) });
        return new KarberEstimator(axis.Place(survey.Sampled, notices), axis).Fit(replies, confidence, notices);
    }

    private static MilestoneFit FromRecall(RecallSurvey survey, MilestoneMethod method, Confidence confidence, List<Notice> notices) =>
        method == MilestoneMethod.NormalRecall
            ? MilestoneFit.Of(NormalEstimators.Recall(survey, confidence))
            : MilestoneFit.Of(survey, RecallEstimators.Solve(survey, method, notices), confidence);

    internal static IEnumerable<Notice> Doubts(MilestoneFit fit, bool hasRecall, AgeGroup[] sampled)
    {
        if (fit.Mean.StandardError is null)
        {
            yield return new("no-variance", "The answers do not vary in a way that could measure the error, so the standard error and limits are undefined.");
        }

        // Recalled ages reach below the youngest interview, but nothing reaches above the oldest.
        if (fit is { Normal: not null, Median.Value: var median } && (median > sampled[^1].Age || (median < sampled[0].Age && !hasRecall)))
        {
            yield return new("range-not-spanned", $"The median, {Rounded.Text(median)}, lies outside the ages surveyed, so it rests on the shape of the model alone.");
        }

        if (fit.Normal is { SlopeDoubt: >= 1 })
        {
            yield return new("weak-slope", "The rise with age is not significant at this level. The limits are too narrow to trust, and Fieller's are unbounded.");
        }

        if (fit.Normal?.GoodnessOfFit is { PValue: < PoorFit } test)
        {
            yield return new("poor-fit", $"The model fits poorly ({test}), so its estimate may be biased and its limits too narrow.");
        }
    }
}
