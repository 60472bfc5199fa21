namespace Survival.Functional;

/// <summary>The allocation that gives the probit mean its least variance, under the normal distribution that is nearest to the truth.</summary>
internal sealed class ProbitAllocation
{
    // With the mean at a midpoint, the best is to interview there alone, but then σ has no estimate.
    private const double LeastShare = 1e-6;

    // Answers further out than this many σ are too certain to be of use.
    private const double Reach = 6;

    private readonly Dictionary<int, double> scores;
    private readonly (double Location, double Scale) gradient;

    public ProbitAllocation(Population population, IReadOnlyList<int> candidates, AgeAxis axis)
    {
        var even = new ExpectedSurvey(population, Apportion.Shares(candidates.Select(index => KeyValuePair.Create(index, 1.0))));
        var model = NormalEstimators.ProbitMaximum(axis.Place(even.Sampled, []), axis);
        gradient = ExpectedSurvey.MeanGradient(model, axis);
        scores = candidates
            .Select(index => (Class: index, Z: (axis.Position(population.Grid.MidpointOf(index)) - model.Mu) / model.Sigma))
            .OrderBy(pair => Math.Abs(pair.Z))
            .TakeWhile((pair, rank) => rank < 2 || Math.Abs(pair.Z) < Reach)
            .ToDictionary();
    }

    /// <summary>With two parameters the best design has two ages (Elfving 1952), so every pair is tried.</summary>
    public Dictionary<int, double> Shares() => SharesOf(Pairs().MinBy(pair => pair.FirstError + pair.SecondError));

    /// <summary>The best pair in whole people, improved until moving one person gains nothing.</summary>
    public Dictionary<int, double> People(int size)
    {
        var people = Apportion.People(Shares(), size);
        while (Moves(people).MinBy(Variance) is { } moved && Variance(moved) < Variance(people) * (1 - 1e-12))
        {
            people = moved;
        }

        return people;
    }

    private static Dictionary<int, double> SharesOf(Pair pair)
    {
        var share = Math.Clamp(pair.FirstError / (pair.FirstError + pair.SecondError), LeastShare, 1 - LeastShare);
        return new() { [pair.First] = share, [pair.Second] = 1 - share };
    }

    // Through two ages the probit line is exact, and the variance of the mean is Σ error²/people.
    private IEnumerable<Pair> Pairs()
    {
        var ages = scores.Select(pair => (Class: pair.Key, Z: pair.Value, Error: 1 / Math.Sqrt(NormalInterval.YesNoInformation(pair.Value).Location))).ToArray();
        double Lever(double z, double other) => Math.Abs(((gradient.Location * other) - gradient.Scale) / (other - z));
        return ages.SelectMany((one, rank) => ages.Skip(rank + 1).Select(other =>
            new Pair(one.Class, other.Class, one.Error * Lever(one.Z, other.Z), other.Error * Lever(other.Z, one.Z))));
    }

    private IEnumerable<Dictionary<int, double>> Moves(Dictionary<int, double> people) =>
        from source in people.Keys
        from target in scores.Keys
        where target != source
        let moved = new Dictionary<int, double>(people) { [source] = people[source] - 1, [target] = people.GetValueOrDefault(target) + 1 }
        where moved.Count(pair => pair.Value > 0) >= 2
        select moved.Where(pair => pair.Value > 0).ToDictionary();

    private double Variance(Dictionary<int, double> people) => people
        .Aggregate(default(LocationScaleMatrix), (sum, pair) => sum + (pair.Value * NormalInterval.YesNoInformation(scores[pair.Key])))
        .Inverse.Along(gradient.Location, gradient.Scale);

    private readonly record struct Pair(int First, int Second, double FirstError, double SecondError);
}
