namespace Survival.Functional;

/// <summary>Applies the distribution-free estimators to a survey of recalled ages, and says where their assumptions are strained.</summary>
internal static class RecallEstimators
{
    public static ClassSolution Solve(RecallSurvey survey, MilestoneMethod method, ICollection<Notice> notices)
    {
        if (survey.Classes.All(row => row.ReachedAtAge == 0))
        {
            throw new InvalidInputException("Nobody has reached the milestone, so the ages say nothing of where it lies.");
        }

        if (survey.Sampled[^1] is { NotYet: > 0 } oldest)
        {
            notices.Add(new("range-not-spanned", Invariant(
                $"{oldest.NotYet} of the {oldest.Interviewed} in the oldest class, {Rounded.Text(oldest.Age)}, have not reached the milestone. Later ages are not seen, so the estimate may be too low.")));
        }

        if (method is MilestoneMethod.MaximumLikelihood or MilestoneMethod.ExactAgeMaximumLikelihood)
        {
            var interviews = method == MilestoneMethod.MaximumLikelihood ? RecallSurvey.AtMidpoints(survey.Classes) : survey.Interviews;
            var hazards = new ClassHazards(survey.Classes, interviews, survey.Classes.Count - 1);
            NoteUndeterminedTop(survey, hazards, notices);
            return hazards.Solution().Robust(survey, reply => hazards.Influence(
                survey.ClassOf(reply.ReachedAt ?? reply.Age), reply.Reached, method == MilestoneMethod.MaximumLikelihood ? 0.5 : survey.Grid.Elapsed(reply.Age)));
        }

        var retrospective = new Retrospective(survey.Classes);
        double[] Influence(Reply reply) => retrospective.Influence(survey.ClassOf(reply.Age), reply.ReachedAt is { } age ? survey.ClassOf(age) : null);
        if (method == MilestoneMethod.CorrectedRetrospective)
        {
            return retrospective.Corrected().Robust(survey, reply => retrospective.AfterCorrection(Influence(reply)));
        }

        if (Math.Abs(retrospective.Total - 1) > 1e-12)
        {
            notices.Add(new("origin-dependent", $"The probabilities sum to {Rounded.Text(retrospective.Total)}, so the mean and its error depend on where age is measured from."));
        }

        return retrospective.Uncorrected().Robust(survey, Influence);
    }

    private static void NoteUndeterminedTop(RecallSurvey survey, ClassHazards hazards, ICollection<Notice> notices)
    {
        var (lowest, highest, probability) = (survey.Classes[hazards.Top].Age, survey.Classes[^1].Age, hazards.Probabilities[hazards.Top]);
        if (hazards.IsUnseen(hazards.Top) && lowest < highest)
        {
            notices.Add(new(
                "top-classes-undetermined",
                $"The answers put probability {Rounded.Text(probability)} in the classes {Rounded.Text(lowest)} to {Rounded.Text(highest)} but cannot divide it. "
                + $"It is given to the lowest; in the highest it would make the mean {Rounded.Text(hazards.Mean + (probability * (highest - lowest)))}."));
        }
    }
}
