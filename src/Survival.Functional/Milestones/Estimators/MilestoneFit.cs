namespace Survival.Functional;

/// <summary>What an estimator finds. It has either a curve or a normal model.</summary>
internal sealed record MilestoneFit(Estimate Mean, Estimate? Median, ShareCurve? Curve, NormalModel? Normal = null, ClassProbabilities? Classes = null)
{
    public static MilestoneFit Of(NormalModel model) => new(model.Mean, model.Quantile(0.5), null, model);

    public static MilestoneFit Of(RecallSurvey survey, ClassSolution solution, Confidence confidence)
    {
        var curve = ShareCurve.Of(survey.Grid, solution.Probabilities);
        return new(Limits.Normal(solution.Mean, ErrorOf(solution.Variance), confidence), curve.Median, curve, null, new(survey, solution, confidence));
    }

    /// <summary>An estimated variance of 0 means that the answers cannot measure the error, not that there is none.</summary>
    public static double? ErrorOf(double variance) => variance > 0 ? Math.Sqrt(variance) : null;
}

/// <summary>Class probabilities, their mean and its variance, and the covariance of two classes, the lower index first.</summary>
internal sealed record ClassSolution(double[] Probabilities, double Mean, double Variance, Func<int, int, double> Covariance, double? LogLikelihood);
