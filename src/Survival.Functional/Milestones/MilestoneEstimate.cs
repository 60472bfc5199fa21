namespace Survival.Functional;

/// <summary>One method's estimate of the age at a milestone.</summary>
public sealed partial record MilestoneEstimate : SurvivalResult
{
    internal static readonly ValueList<string> ColumnNames =
        ["method", "mean", "std_err", "lower", "upper", "median", "median_lower", "median_upper", "sigma", "fit_statistic", "fit_df", "fit_p_value"];

    private readonly MilestoneFit fit;

    internal MilestoneEstimate(MilestoneSurvey survey, MilestoneMethod method, MilestoneFit fit, ValueList<Notice> ownNotices, Confidence confidence)
    {
        this.fit = fit;
        Survey = survey;
        Method = method;
        OwnNotices = ownNotices;
        Confidence = confidence;
    }

    /// <summary>The answers.</summary>
    public MilestoneSurvey Survey { get; }

    /// <summary>The estimator.</summary>
    public MilestoneMethod Method { get; }

    /// <summary>How the limits are formed.</summary>
    public Confidence Confidence { get; }

    /// <summary>The mean age, in the units of the ages also when the method works on their logarithms.</summary>
    public Estimate Mean => fit.Mean;

    /// <summary>The median age or dose; <c>null</c> if the fitted curve never reaches one half.</summary>
    /// <remarks>It has limits for the normal models and for log Spearman–Kärber, where it is the geometric mean. Otherwise it is read off the curve.</remarks>
    public Estimate? Median => fit.Median;

    /// <summary>σ, the quantiles and the test of fit; <c>null</c> for the distribution-free methods.</summary>
    public NormalModel? Normal => fit.Normal;

    /// <summary>The class probabilities of the distribution-free methods for recalled ages; otherwise <c>null</c>.</summary>
    public ClassProbabilities? Classes => fit.Classes;

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => [.. Survey.Notices, .. OwnNotices];

    /// <summary>The doubts that come from the method, not from the survey.</summary>
    internal ValueList<Notice> OwnNotices { get; }

    internal override string Headline => $"Mean age by {Method.Name()}: {Mean}, {Confidence.Percent} limits, {Rounded.Text(Survey.Size)} interviewed";

    /// <summary>The fitted share that has not yet reached the milestone at an age: the survival function, as on every curve.</summary>
    public double At(double age) => double.IsNaN(age)
        ? throw new InvalidInputException("The age is NaN; it must be a number.")
        : fit.Normal?.NotYetAt(age) ?? fit.Curve!.At(age);

    /// <summary>One row. The column <c>sigma</c> is on the method's scale.</summary>
    public override Table ToTable() => TableOf([this]);

    internal static Table TableOf(IReadOnlyList<MilestoneEstimate> estimates) => Table.Of(estimates, ColumnNames, row =>
    [
        row.Method.Name(), row.Mean.Value, row.Mean.StandardError, row.Mean.Lower, row.Mean.Upper, row.Median?.Value, row.Median?.Lower, row.Median?.Upper,
        row.Normal?.Sigma.Value ?? row.Classes?.StandardDeviation,
        row.Normal?.GoodnessOfFit?.Statistic, (double?)row.Normal?.GoodnessOfFit?.DegreesOfFreedom, row.Normal?.GoodnessOfFit?.PValue,
    ]);
}
