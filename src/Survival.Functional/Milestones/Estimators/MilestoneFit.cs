namespace Survival.Functional;

/// <summary>What an estimator finds. It has either a curve or a normal model.</summary>
internal sealed record MilestoneFit(Estimate Mean, Estimate? Median, ShareCurve? Curve, NormalModel? Normal = null, ClassProbabilities? Classes = null)
{
    public static MilestoneFit Of(NormalModel model) => new(model.Mean ?? throw AgeAxis.TooLarge(), model.Quantile(0.5), null, model);

    public static MilestoneFit Of(RecallSurvey survey, ClassSolution solution, Confidence confidence)
    {
        var curve = ShareCurve.Of(survey.Grid, solution.Probabilities);
        return new(Limits.Normal(solution.Mean, ErrorOf(solution.Variance), confidence), curve.Median, curve, null, new(survey, solution, confidence));
    }

    /// <summary>An estimated variance of 0 means that the answers cannot measure the error, not that there is none.</summary>
    public static double? ErrorOf(double variance) => variance > 0 ? Math.Sqrt(variance) : null;
}

/// <summary>Class probabilities, their mean and its variance, and the covariance of two classes, the lower index first.</summary>
internal sealed record ClassSolution(double[] Probabilities, double Mean, double Variance, Func<int, int, double> Covariance, double? LogLikelihood)
{
    /// <summary>The same with the jackknife's variances if the survey has sampling weights, from each answer's influence on the probabilities.</summary>
    public ClassSolution Robust(RecallSurvey survey, Func<Reply, double[]> influence)
    {
        if (survey.Replies is not { } replies)
        {
            return this;
        }

        var (count, sums) = (Probabilities.Length, new Jackknife(Probabilities.Length + 1));
        foreach (var reply in replies)
        {
            var changes = influence(reply);
            sums.Add(reply.Cluster, reply.Scale, [.. changes, changes.Zip(survey.Classes, (change, row) => change * row.Age).Sum()]);
        }

        var covariance = sums.Covariance();
        return this with { Variance = covariance[count][count], Covariance = (first, second) => covariance[first][second] };
    }
}
