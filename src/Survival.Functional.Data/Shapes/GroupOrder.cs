namespace Survival.Functional.Data;

/// <summary>Settles the order of groups from what a person typed.</summary>
internal static class GroupOrder
{
    /// <param name="names">The groups, in the order that they have unless another is chosen.</param>
    /// <param name="parts">The labels that each combination is made of. Such groups go by their first label, then their second.</param>
    /// <param name="typed">The groups, or the labels of combinations, that come first. An entry may be a list with commas.</param>
    public static ValueList<string> Of(string[] names, IReadOnlyDictionary<string, string[]> parts, IEnumerable<string> typed)
    {
        ValueList<string> known = [.. names.Concat(parts.Values.SelectMany(labels => labels)).Distinct()];
        var lookup = known.ToHashSet();
        string[] chosen = [.. typed.SelectMany(entry => Split(entry, lookup))];
        GroupNames.RequireAmong(chosen, known);

        var places = chosen.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        int ByChoice(string first, string second) => places.GetValueOrDefault(first, int.MaxValue).CompareTo(places.GetValueOrDefault(second, int.MaxValue));
        int ByLabel(string first, string second) => ByChoice(first, second) is not 0 and var order ? order : GroupNames.Compare(first, second);
        int ByParts(string first, string second) => parts.Count == 0 ? 0 : parts[first].Zip(parts[second], ByLabel).FirstOrDefault(order => order != 0);
        return [.. names.Order(Comparer<string>.Create(ByChoice)).ThenBy(name => name, Comparer<string>.Create(ByParts))];
    }

    // A name may hold commas, so the longest run of pieces that is a name is taken first.
    private static IEnumerable<string> Split(string entry, HashSet<string> known)
    {
        var pieces = entry.Split(',');
        for (int start = 0, end; start < pieces.Length; start = end)
        {
            string Run() => CellText.Label(string.Join(',', pieces[start..end]));
            for (end = pieces.Length; end > start + 1 && !known.Contains(Run());)
            {
                end--;
            }

            yield return Run();
        }
    }
}
