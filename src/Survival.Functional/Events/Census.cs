namespace Survival.Functional;

/// <summary>What a table knows of its subjects beyond the counts per time. By default each item is a subject of its own.</summary>
internal readonly record struct Census
{
    /// <summary>How many subjects there are, where the weights do not tell.</summary>
    public double? People { get; init; }

    /// <summary>The weight of the spells that are not their subject's first in the table.</summary>
    public double FurtherSpells { get; init; }

    /// <summary>How many of the subjects came from another group or stratum.</summary>
    public double Visitors { get; init; }

    /// <summary>The weight of those subjects.</summary>
    public double VisitorWeight { get; init; }

    /// <summary>The exits without an event that are no censorings, because the subject's next spell follows at once.</summary>
    public EventTable? Continued { get; init; }

    /// <summary>How many subjects are at risk after an event of their own.</summary>
    public long Returned { get; init; }

    /// <summary>How many subjects' spells after their first event were left out.</summary>
    public long CutShort { get; init; }

    /// <summary>The census of items that are one subject each.</summary>
    public static Census Counting(IEnumerable<SampledItem> items) =>
        new() { People = items.Count(item => item.Spell.ToObservation().Counts) };

    public static Census Of(EventTable first, EventTable second)
    {
        var (left, right) = (first.Census, second.Census);
        return new()
        {
            People = (left.People ?? right.People) is null ? null : first.Subjects + second.Subjects,
            FurtherSpells = left.FurtherSpells + right.FurtherSpells,
            Visitors = left.Visitors + right.Visitors,
            VisitorWeight = left.VisitorWeight + right.VisitorWeight,
            Continued = left.Continued is null || right.Continued is null
                ? left.Continued ?? right.Continued
                : EventTable.Merge(left.Continued, right.Continued),
            Returned = left.Returned + right.Returned,
            CutShort = left.CutShort + right.CutShort,
        };
    }

    /// <summary>As "103 items", or "120 items (weights sum to 4831.2)". A saved tally of sampled items has only the sum.</summary>
    public static string Describe(double? people, double weight, string noun) =>
        people is not { } count ? $"{noun}s whose weights sum to {Rounded.Text(weight)}"
        : AreWeighted(count, weight) ? $"{Rounded.Count(count, noun)} (weights sum to {Rounded.Text(weight)})"
        : Rounded.Count(count, noun);

    /// <summary>Whether the sum of the weights is something other than the number of people.</summary>
    public static bool AreWeighted(double? people, double weight) => people is not { } count || Math.Abs(count - weight) > 1e-9 * weight;
}
