namespace Survival.Functional.Oracle;

/// <summary>Finds the conventions that a user's words name.</summary>
internal static class AcceptedConventions
{
    private const int Most = 6;

    /// <summary>Each word is a name as a report gives it, two such joined by "and", or a part of one name only.</summary>
    public static string[] Named(IEnumerable<string> words, string[] known)
    {
        string[] Meaning(string word)
        {
            var plain = Spelling.Plain(word);
            if (Array.Find(known, name => Spelling.Plain(name) == plain) is { } exact)
            {
                return [exact];
            }

            var partial = Array.FindAll(known, name => Spelling.Plain(name).Contains(plain, StringComparison.Ordinal));
            var joint = word.LastIndexOf(" and ", StringComparison.Ordinal);
            return partial.Length == 1 ? partial
                : joint > 0 ? [.. Meaning(word[..joint]), .. Meaning(word[(joint + 5)..])]
                : throw Require.Refusal(
                    $"\"{word}\" does not name one convention of this table; choose from: {string.Join("; ", partial.Length > 0 ? partial : known)}.");
        }

        string[] names = [.. words.SelectMany(Meaning).Distinct()];
        return names.Length <= Most ? names : throw Require.Refusal($"At most {Most} conventions can be accepted at once.");
    }

    /// <summary>Every choice among the names, the smallest first.</summary>
    public static IEnumerable<string[]> Choices(string[] names) => Enumerable.Range(0, 1 << names.Length)
        .Select(chosen => names.Where((_, index) => (chosen & (1 << index)) != 0).ToArray())
        .OrderBy(choice => choice.Length);
}
