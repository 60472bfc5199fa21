namespace Survival.Functional;

/// <summary>Words what is wrong with histories, subject by subject.</summary>
internal static class HistoryNotices
{
    private const int FaultsListed = 10;
    private const int GapsListed = 3;

    public static InvalidInputException Refusal(IEnumerable<string> faults, string remedy)
    {
        var text = Listed(faults);
        return new($"{char.ToUpperInvariant(text[0])}{text[1..]}; {remedy}.");
    }

    /// <summary>Refuses gaps after which a subject's state is unknown.</summary>
    public static void RequireStates(Gap[] gaps)
    {
        if (Array.FindAll(gaps, gap => gap.HidesState) is { Length: > 0 } hiding)
        {
            throw Refusal(hiding.Select(gap => gap.Text), "the state after a gap is unknown, so close the gap, or name each spell's state");
        }
    }

    public static Notice? Gaps(IReadOnlyCollection<Gap> gaps) => gaps.Count == 0 ? null : new(
        "gaps",
        $"Follow-up has {Rounded.Count(gaps.Count, "gap")}, in which the subject is not at risk: {Listed([.. gaps.Select(gap => gap.Text)], GapsListed)}.");

    public static string Listed(IEnumerable<string> faults) => Listed([.. faults], FaultsListed);

    private static string Listed(string[] faults, int most) =>
        string.Join("; ", faults.Take(most)) + (faults.Length > most ? Invariant($"; and {faults.Length - most} more") : "");
}
