namespace Survival.Functional;

/// <summary>The retrospective estimators of Atwood and Taube (1976), 2.6.</summary>
internal sealed class Retrospective
{
    private readonly IReadOnlyList<RecallClass> classes;

    // 1/c in the paper: half of those interviewed in the class, and all who are older.
    private readonly double[] exposed;
    private readonly double[] unbiased;
    private readonly double[] corrected;

    public Retrospective(IReadOnlyList<RecallClass> classes)
    {
        this.classes = classes;
        exposed = [.. ClassHazards.SumsAbove(classes, row => row.Interviewed).Zip(classes, (older, row) => older + (row.Interviewed / 2))];
        unbiased = [.. classes.Zip(exposed, (row, people) => row.ReachedAtAge > 0 ? row.ReachedAtAge / people : 0)];
        Total = unbiased.Sum();
        corrected = [.. unbiased.Select(probability => probability / Total)];
        CorrectedMean = WeightedSpread.Of(classes.Zip(corrected), pair => (pair.First.Age, pair.Second)).Mean;
    }

    /// <summary>The sum of the uncorrected probabilities.</summary>
    public double Total { get; }

    public double CorrectedMean { get; }

    public double UncorrectedMean => Total * CorrectedMean;

    /// <summary>What one person who recalls a class adds to the uncorrected mean of the ages measured from an origin.</summary>
    public double Contribution(int index, double origin) => exposed[index] > 0 ? (classes[index].Age - origin) / exposed[index] : 0;

    public ClassSolution Uncorrected() => new(unbiased, UncorrectedMean, Variance(0), Covariance, null);

    public ClassSolution Corrected()
    {
        // The delta method for p̂/Σp̂, which needs each class's covariance with the sum.
        var above = ClassHazards.SumsAbove(corrected, probability => probability);
        var withTotal = new double[classes.Count];
        var below = 0.0;
        for (var index = 0; index < classes.Count; index++)
        {
            withTotal[index] = Covariance(index, index) - (Rate(index) * above[index]) - (below * corrected[index]);
            below += Rate(index);
        }

        var ofTotal = withTotal.Sum();
        return new(
            corrected,
            CorrectedMean,
            Variance(CorrectedMean),
            (j, l) => Covariance(j, l) - (corrected[j] * withTotal[l]) - (corrected[l] * withTotal[j]) + (corrected[j] * corrected[l] * ofTotal),
            null);
    }

    /// <summary>The derivatives of the uncorrected probabilities by the weight of a person interviewed in one class, who may recall another.</summary>
    public double[] Influence(int interviewed, int? recalled) => [.. exposed.Select((people, index) =>
        index > interviewed ? 0 : ((index == recalled ? 1 : 0) - (unbiased[index] * (index == interviewed ? 0.5 : 1))) / people)];

    /// <summary>What changes in the uncorrected probabilities do to the corrected ones.</summary>
    public double[] AfterCorrection(double[] changes)
    {
        var ofTotal = changes.Sum();
        return [.. changes.Zip(corrected, (change, probability) => (change - (probability * ofTotal)) / Total)];
    }

    /// <summary>Equation 2.7, at the corrected probabilities because the others need not be those of a multinomial.</summary>
    private double Variance(double origin)
    {
        var (variance, earlier) = (0.0, default(WeightedSpread));
        var later = ClassHazards.SumsAbove(corrected, probability => probability);
        for (var index = 0; index < classes.Count; index++)
        {
            var (value, probability) = (Contribution(index, origin), corrected[index]);
            variance += classes[index].Interviewed * earlier.With(value, probability / 2).With(0, (probability / 2) + later[index]).Variance;
            earlier = earlier.With(value, probability);
        }

        return variance;
    }

    private double Rate(int index) => corrected[index] > 0 ? corrected[index] / exposed[index] : 0;

    private double Covariance(int j, int l) =>
        j == l ? Rate(j) - (Rate(j) * Rate(j) * (exposed[j] - (classes[j].Interviewed / 4))) : -Rate(j) * corrected[l];
}
