namespace Survival.Functional;

/// <summary>Where in their class people are when they are interviewed.</summary>
public enum InterviewAges
{
    /// <summary>Anywhere, uniformly, as in a survey by year of age (equation 2.1).</summary>
    Uniform,

    /// <summary>At the midpoint, as with fixed doses.</summary>
    Midpoint,
}

/// <summary>An assumed distribution of the age at a milestone, and the age classes open to a survey of it.</summary>
/// <remarks>The ages given to the factories are the midpoints of those classes. The width is the smallest gap between them.</remarks>
public sealed partial record SurveyDesign
{
    private readonly Population population;

    private SurveyDesign(double[] ages, Func<AgeGrid, Func<double, double>> distribution, InterviewAges interviews)
    {
        var grid = AgeGrid.Through(ages, null);
        Ages = ValueList.Owning(ages);
        population = Population.Of(distribution(grid), grid, (int)grid.ClassOf(ages[^1]) + 1, Require.Defined(interviews));
    }

    /// <summary>The midpoints of the classes open to the survey.</summary>
    public ValueList<double> Ages { get; }

    /// <summary>The true mean.</summary>
    public double Mean => population.Mean;

    /// <summary>A design for a normal distribution.</summary>
    public static SurveyDesign FromNormal(IEnumerable<double> ages, double mean, double standardDeviation, InterviewAges interviews)
    {
        var (mu, sigma) = (SurveyChecks.Age(mean, "mean"), Require.Positive(standardDeviation, "standard deviation"));
        return FromDistribution(ages, age => NormalInterval.UpperTail((mu - age) / sigma), interviews);
    }

    /// <summary>A design for any continuous distribution, given as the share that has reached the milestone by an age.</summary>
    public static SurveyDesign FromDistribution(IEnumerable<double> ages, Func<double, double> distribution, InterviewAges interviews)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        return new(Increasing(ages), _ => distribution, interviews);
    }

    /// <summary>A design for a probability per class, spread evenly within it. They must sum to 1 within 0.01, and are scaled to do so exactly.</summary>
    public static SurveyDesign FromProbabilities(IEnumerable<double> ages, IEnumerable<double> probabilities, InterviewAges interviews)
    {
        ArgumentNullException.ThrowIfNull(probabilities);
        var (midpoints, shares) = (Increasing(ages), probabilities.Select((share, index) => Require.NonNegative(share, "probability", index)).ToArray());
        var total = shares.Sum();
        if (shares.Length != midpoints.Length || Math.Abs(total - 1) > 0.01)
        {
            throw Require.Refusal($"There are {midpoints.Length} ages and {shares.Length} probabilities that sum to {total}; each age needs one, and the sum must be 1.");
        }

        return new(midpoints, Distribution, interviews);

        Func<double, double> Distribution(AgeGrid grid)
        {
            var byClass = midpoints.Zip(shares).ToDictionary(pair => (int)grid.ClassOf(pair.First), pair => pair.Second / total);
            var curve = ShareCurve.Of(grid, [.. Enumerable.Range(0, byClass.Keys.Max() + 1).Select(index => byClass.GetValueOrDefault(index))]);
            return age => 1 - curve.At(age);
        }
    }

    /// <summary>Sheppard's correction, width²/12: what grouping adds to the variance of a smooth distribution.</summary>
    /// <remarks>With everyone past the milestone, n·Var is about σ² plus this.</remarks>
    public static double SheppardsCorrection(double width) => Require.Positive(width, "class width") * width / 12;

    /// <summary>The ages and the mean, rounded for people.</summary>
    public override string ToString() =>
        $"Design for ages {Rounded.Text(Ages[0])} to {Rounded.Text(Ages[^1])} in classes of width {Rounded.Text(population.Grid.Width)}, mean {Rounded.Text(Mean)}";

    private static double[] Increasing(IEnumerable<double> ages)
    {
        ArgumentNullException.ThrowIfNull(ages);
        var all = ages.Select((age, index) => SurveyChecks.Age(age, "age", index)).ToArray();
        return all.Length >= 2 && all.Skip(1).Zip(all).All(pair => pair.First > pair.Second)
            ? all
            : throw Require.Refusal($"The ages are {ValueList.Owning(all)}; a design needs two or more, in increasing order.");
    }
}
