namespace Survival.Functional;

/// <summary>Rows that have the same risk sets as some event tables.</summary>
internal static class TalliedRows
{
    public const string GroupColumn = "group";

    private const string ClusterColumn = "cluster";

    /// <summary>The groups' rows, with the group as a category whose reference is the first.</summary>
    public static RegressionSample Of(Grouped<EventTable> groups)
    {
        var tables = Grouped.RequireAny(groups).Groups;
        var counts = tables.Select(group => RowsOf(group.Value).Count());
        ValueList<string> names = [.. tables.Select(group => group.Name)];
        int[] codes = [.. counts.SelectMany((count, code) => Enumerable.Repeat(code, count))];
        return Of([.. tables.Select(group => group.Value)]).Adding(new(GroupColumn, null, new(codes, names)) { Leading = names });
    }

    public static RegressionSample Of(EventTable[] tables)
    {
        var weightings = tables.Where(table => table.Count > 0).Select(table => table.Weighting).Distinct().ToArray();
        var outcomes = Outcomes.Of(tables.SelectMany(RowsOf));
        if (weightings is not [Weighting.Sampling])
        {
            return weightings.Length > 1
                ? throw new InvalidInputException("One table has frequency weights and another sampling weights; build all the same way.")
                : RegressionSample.Of(outcomes with { HasArbitrarySpells = outcomes.Entries is not null });
        }

        // So many items of equal weight have the same sum of weights, and of their squares, as the spell's own items.
        var items = tables.SelectMany(table => table.Items).ToArray();
        var spells = Array.ConvertAll(items, item => item.Spell);
        var weights = Array.ConvertAll(spells, spell => spell.SquaredWeight / spell.Weight);
        var sample = RegressionSample.Of(
            outcomes with
            {
                Weighting = Weighting.Sampling,
                Weights = weights,
                Counts = Vectors.Of(spells.Length, row => spells[row].Weight / weights[row]),
            });
        return Array.TrueForAll(items, item => item.Cluster is null) ? sample
            : Array.Exists(items, item => item.Cluster is null)
                ? throw new InvalidInputException("One table has clusters and another has none; build all the same way.")
            : sample.Adding(new(ClusterColumn, null, Categories.Of(items.Select(item => item.Cluster!)))).WithClusters(ClusterColumn);
    }

    private static IEnumerable<Observation> RowsOf(EventTable table) =>
        table.Spells is null ? Matched(table) : table.Items.Select(item => item.Spell.ToObservation());

    // Those who entered last leave first. Fractional weights can leave crumbs of rounding, which are dropped.
    private static IEnumerable<Observation> Matched(EventTable table)
    {
        var present = new Stack<(double Entry, double Weight)>();
        var crumb = table.HasExactCounts ? 0 : 1e-13;
        foreach (var at in table.Rows)
        {
            foreach (var (isEvent, leaving) in new[] { (true, at.Events), (false, at.Censored) })
            {
                for (var left = leaving; left > crumb * leaving;)
                {
                    var (entry, weight) = present.Count > 0 ? present.Pop() : (0, left);
                    yield return new(at.Time, isEvent, entry, Math.Min(left, weight));
                    if (weight - left > crumb * weight)
                    {
                        present.Push((entry, weight - left));
                    }

                    left -= weight;
                }
            }

            if (at.Entered > 0)
            {
                present.Push((at.Time, at.Entered));
            }
        }
    }
}
