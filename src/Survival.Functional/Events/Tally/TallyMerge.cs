namespace Survival.Functional;

/// <summary>Adds two tallies.</summary>
internal static class TallyMerge
{
    public static Tally Of(Tally first, Tally second)
    {
        if (first.Count == 0 || second.Count == 0)
        {
            return first.Count == 0 ? second : first;
        }

        var merged = new TallyWriter(first.Count + second.Count);
        for (int left = 0, right = 0; left < first.Count || right < second.Count;)
        {
            var fromFirst = right == second.Count || (left < first.Count && first.Times[left] <= second.Times[right]);
            var (source, row) = fromFirst ? (first, left++) : (second, right++);
            merged.Add(source.Times[row], source.Events[row], source.Censored[row], source.Entered[row]);
        }

        return merged.ToTally();
    }
}
