namespace Survival.Functional;

public sealed partial record SurveyDesign
{
    private const int LargestSize = 1_000_000_000;
    private const double NoticeableMiss = 0.01;

    private int[] Candidates => [.. Ages.Select(age => (int)population.Grid.ClassOf(age))];

    /// <summary>The precision of equal shares at all the design's ages.</summary>
    public SurveyPlan Evaluate(MilestoneMethod method) => Evaluate(method, Ages.Select(age => new Quota(age, 1.0 / Ages.Count)));

    /// <summary>The precision of an allocation, in people or in shares, at any midpoints of the design's classes or their continuation.</summary>
    public SurveyPlan Evaluate(MilestoneMethod method, IEnumerable<Quota> allocation) => Plan(method, ByClass(allocation));

    /// <summary>The shares that give the least variance. For recalled ages that is one class in which everyone is past the milestone.</summary>
    public SurveyPlan Optimal(MilestoneMethod method) => Plan(method, OptimalShares(method));

    /// <summary>The allocation of whole people that gives the least variance.</summary>
    public SurveyPlan Optimal(MilestoneMethod method, int size) => Plan(method, IsProbit(method)
        ? new ProbitAllocation(population, Candidates, method.Axis()).People(size)
        : Apportion.People(OptimalShares(method), size));

    /// <summary>The smallest optimal plan whose 95% limits reach no further than a margin on each side of the mean.</summary>
    public SurveyPlan SampleSize(MilestoneMethod method, double margin) => SampleSize(method, margin, Confidence.Default);

    /// <summary>The smallest optimal plan whose limits reach no further than a margin on each side of the mean.</summary>
    public SurveyPlan SampleSize(MilestoneMethod method, double margin, Confidence confidence) =>
        Smallest(Optimal(method), size => Optimal(method, size), margin, confidence);

    /// <summary>The smallest plan in the proportions of an allocation whose 95% limits are within a margin.</summary>
    public SurveyPlan SampleSize(MilestoneMethod method, IEnumerable<Quota> allocation, double margin) => SampleSize(method, allocation, margin, Confidence.Default);

    /// <summary>The smallest plan in the proportions of an allocation whose limits are within a margin.</summary>
    public SurveyPlan SampleSize(MilestoneMethod method, IEnumerable<Quota> allocation, double margin, Confidence confidence)
    {
        var shares = Apportion.Shares(ByClass(allocation));
        return Smallest(Plan(method, shares), size => Plan(method, Apportion.People(shares, size)), margin, confidence);
    }

    private static bool IsProbit(MilestoneMethod method) => method is MilestoneMethod.Probit or MilestoneMethod.LogProbit;

    private static SurveyPlan Smallest(SurveyPlan inShares, Func<int, SurveyPlan> planOf, double margin, Confidence confidence)
    {
        ArgumentNullException.ThrowIfNull(confidence);
        var error = Require.Positive(margin, "margin") / confidence.Z;

        // Whole people miss the shares a little, so the size from n·Var is only where the search starts.
        for (var size = Math.Max(inShares.Quotas.Count, Math.Ceiling(inShares.ScaledVariance / error / error)); size <= LargestSize; size++)
        {
            if (planOf((int)size) is var plan && plan.StandardError <= error)
            {
                return plan;
            }
        }

        throw Require.Refusal($"A margin of {margin} needs more than {LargestSize} people.");
    }

    private Dictionary<int, double> OptimalShares(MilestoneMethod method)
    {
        if (Require.Defined(method).NeedsRecall())
        {
            return new() { [population.Top + 1] = 1 };
        }

        if (IsProbit(method))
        {
            return new ProbitAllocation(population, Candidates, method.Axis()).Shares();
        }

        // Equation 2.6, with the trapezoid weights in place of h.
        var uncertain = Candidates.Where(index => population.NotYetIn(index) is > 0 and < 1).ToArray();
        var groups = uncertain.Select(index => new AgeGroup(population.Grid.MidpointOf(index), 1, population.NotYetIn(index))).ToArray();
        var estimator = new KarberEstimator(groups.Length > 0 ? method.Axis().Place(groups, []) : groups, method.Axis());
        return Apportion.Shares(groups.Select((group, rank) => KeyValuePair.Create(uncertain[rank], estimator.Weight(rank) * Math.Sqrt(group.NotYet * group.Reached))));
    }

    private Dictionary<int, double> ByClass(IEnumerable<Quota> allocation)
    {
        ArgumentNullException.ThrowIfNull(allocation);
        var (grid, people) = (population.Grid, new Dictionary<int, double>());
        foreach (var (row, quota) in allocation.Index())
        {
            grid.RequireFew(Math.Min(SurveyChecks.Age(quota.Age, "age", row), Ages[0]), Math.Max(quota.Age, Ages[^1]));
            var index = grid.IsMidpoint(quota.Age)
                ? (int)grid.ClassOf(quota.Age)
                : throw Require.Refusal($"Row {row + 1}: age {quota.Age} is not a midpoint of the design's classes, which have width {grid.Width} and include {Ages[0]}.");
            people[index] = people.GetValueOrDefault(index) + Require.NonNegative(quota.People, "number of people", row);
        }

        Require.Positive(people.Values.Sum(), "total number of people");
        return people.Where(pair => pair.Value > 0).ToDictionary();
    }

    private SurveyPlan Plan(MilestoneMethod method, Dictionary<int, double> people)
    {
        var survey = new ExpectedSurvey(population, Apportion.Shares(people));
        var (limit, variance) = survey.Of(Require.Defined(method));
        var sampled = people.OrderBy(pair => pair.Key).Select(pair => (Class: pair.Key, People: pair.Value)).ToArray();
        return new(
            method,
            [.. sampled.Select(quota => new Quota(population.Grid.MidpointOf(quota.Class), quota.People))],
            Limits.Finite(variance) ?? throw Require.Refusal($"This allocation gives {method.Name()} no finite variance."),
            limit - Mean,
            method == MilestoneMethod.UncorrectedRetrospective ? survey.BestOrigin() : null,
            [.. Doubts(method, sampled)]);
    }

    private IEnumerable<Notice> Doubts(MilestoneMethod method, (int Class, double People)[] sampled)
    {
        var missed = population.Probabilities.Where((_, index) => index > sampled[^1].Class || (index < sampled[0].Class && !method.NeedsRecall())).Sum();
        if (missed > NoticeableMiss && !IsProbit(method) && method != MilestoneMethod.NormalRecall)
        {
            yield return new("range-not-spanned", $"A share of {Rounded.Text(missed)} reaches the milestone at ages that the plan cannot see, so its small variance may hide a bias.");
        }

        if (IsProbit(method) && sampled.All(quota => double.IsInteger(quota.People)) && ChanceOfSeparation(sampled) is var chance and > NoticeableMiss)
        {
            yield return new("separation-likely", $"With probability {Rounded.Text(chance)} the answers will be separated and give no estimate. Interview more people, or at more ages.");
        }
    }

    /// <summary>The chance that all answer "not yet" below some class and none do above it.</summary>
    private double ChanceOfSeparation((int Class, double People)[] sampled)
    {
        var (noneYet, separated) = (1.0, 0.0);
        foreach (var (index, people) in sampled)
        {
            var (allNotYet, allReached) = (Math.Pow(population.NotYetIn(index), people), Math.Pow(1 - population.NotYetIn(index), people));
            (noneYet, separated) = (noneYet * allNotYet, (separated * allReached) + (noneYet * (1 - allNotYet)));
        }

        return noneYet + separated;
    }
}
