namespace Survival.Functional;

/// <summary>A prediction is made at the start, so a subject with several spells is judged once.</summary>
internal static class Spells
{
    /// <summary>
    /// A row for each subject, with its first spell's columns and its last one's outcome, and where those first spells are.
    /// </summary>
    public static (RegressionSample Subjects, int[]? Starts) Joined(RegressionSample sample)
    {
        var outcomes = sample.Outcomes;
        if (outcomes.Origins is not { } origins)
        {
            return (sample, null);
        }

        var rows = Enumerable.Range(0, sample.Count)
            .OrderBy(row => outcomes.Entries?[row])
            .GroupBy(row => origins[row], (_, own) => own.ToArray())
            .ToArray();
        foreach (var (earlier, later) in rows.SelectMany(own => own.Zip(own.Skip(1))))
        {
            if (outcomes.Events[earlier] || outcomes.Entries?[later] != outcomes.Times[earlier])
            {
                throw Require.Refusal(
                    $"{outcomes.Where(later)} follows a gap or an event, but validation needs unbroken follow-up to one event.");
            }
        }

        var starts = Array.ConvertAll(rows, own => own[0]);
        var first = sample.Take(starts);
        var last = outcomes.Take(Array.ConvertAll(rows, own => own[^1]));
        return (new(
            last with { Entries = first.Outcomes.Entries, Lines = first.Outcomes.Lines, Origins = null },
            first.Variables,
            first.Roles), starts);
    }
}
