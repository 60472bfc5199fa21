namespace Survival.Functional;

/// <summary>Turns shares into whole people.</summary>
internal static class Apportion
{
    /// <summary>The whole numbers, each at least 1 and summing to the size, that minimise Σ share²/people.</summary>
    public static Dictionary<int, double> People(IReadOnlyDictionary<int, double> shares, int size)
    {
        if (size < shares.Count)
        {
            throw Require.Refusal($"The size is {size}, but this allocation needs at least one person in each of {shares.Count} classes.");
        }

        // The sum is convex in each term, so adding people one by one where they gain most is exact. No class of the optimum is below this start.
        var people = shares.ToDictionary(pair => pair.Key, pair => Math.Max(1, Math.Floor(pair.Value * (size - shares.Count))));
        (double Loss, int Class) Priority(int index) => (-shares[index] * shares[index] / people[index] / (people[index] + 1), index);
        var queue = new PriorityQueue<int, (double, int)>(shares.Keys.Select(index => (index, Priority(index))));
        for (var left = size - people.Values.Sum(); left > 0; left--)
        {
            var index = queue.Dequeue();
            people[index]++;
            queue.Enqueue(index, Priority(index));
        }

        return people;
    }

    public static Dictionary<int, double> Shares(IEnumerable<KeyValuePair<int, double>> amounts)
    {
        var positive = amounts.Where(pair => pair.Value > 0).ToArray();
        var total = positive.Sum(pair => pair.Value);
        return positive.ToDictionary(pair => pair.Key, pair => pair.Value / total);
    }
}
