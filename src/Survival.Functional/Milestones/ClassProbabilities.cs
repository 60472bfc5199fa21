namespace Survival.Functional;

/// <summary>The estimated probability of reaching the milestone in each age class.</summary>
public sealed partial record ClassProbabilities : SurvivalResult
{
    internal ClassProbabilities(RecallSurvey survey, ClassSolution solution, Confidence confidence)
    {
        var count = survey.Classes.Count;
        double Entry(int j, int l) => j == l ? Math.Max(0, solution.Covariance(j, j)) : solution.Covariance(Math.Min(j, l), Math.Max(j, l)) + 0.0;

        Ages = [.. survey.Classes.Select(row => row.Age)];
        Width = survey.Width;
        Probabilities = [.. solution.Probabilities.Select((probability, index) => WithLimits(probability, Math.Sqrt(Entry(index, index)), confidence))];
        Covariance = ValueList.Computed(count, row => ValueList.Computed(count, column => Entry(row, column)));
        LogLikelihood = solution.LogLikelihood;

        var variance = WeightedSpread.Of(Ages.Zip(solution.Probabilities), pair => pair).Variance - SurveyDesign.SheppardsCorrection(Width);
        StandardDeviation = variance > 0 ? Math.Sqrt(variance) : null;
    }

    /// <summary>The midpoints of the classes.</summary>
    public ValueList<double> Ages { get; }

    /// <summary>The width of the classes.</summary>
    public double Width { get; }

    /// <summary>Each class's probability. Those of the uncorrected estimator need not sum to 1, or even stay below it.</summary>
    public ValueList<Estimate> Probabilities { get; }

    /// <summary>The covariance matrix of the probabilities, by rows.</summary>
    public ValueList<ValueList<double>> Covariance { get; }

    /// <summary>The standard deviation of the age, with Sheppard's correction; <c>null</c> if the correction leaves no variance.</summary>
    public double? StandardDeviation { get; }

    /// <summary>Equation 2.8 without its constant, for the maximum likelihood methods; otherwise <c>null</c>.</summary>
    public double? LogLikelihood { get; }

    /// <summary>None: the doubts are on the estimate that these belong to.</summary>
    public override ValueList<Notice> Notices => [];

    internal override string Headline => Invariant($"Probabilities of {Ages.Count} classes of width {Rounded.Text(Width)}");

    /// <summary>A row per class.</summary>
    public override Table ToTable() => Table.Of(
        Ages.Zip(Probabilities).ToArray(),
        ["age", "probability", "std_err", "lower", "upper"],
        row => [row.First, row.Second.Value, row.Second.StandardError, row.Second.Lower, row.Second.Upper]);

    // An uncorrected probability can reach 1 or more and still be uncertain.
    private static Estimate WithLimits(double probability, double error, Confidence confidence) =>
        probability < 1 ? Limits.Survival(probability, error, confidence) : Limits.Positive(probability, error, confidence);
}
