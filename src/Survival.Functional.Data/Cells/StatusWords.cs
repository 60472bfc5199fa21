namespace Survival.Functional.Data;

/// <summary>What a status cell says. A yes or no answers the column's question; an outcome means the same in any column.</summary>
internal enum Status
{
    Unknown,
    Yes,
    No,
    Event,
    Censored,
}

/// <summary>Status as people write it.</summary>
internal static class StatusWords
{
    private const int LongestWord = 16;

    public static Status Of(ReadOnlySpan<char> text)
    {
        // As in 1:DECEASED. A label that contradicts its code, as in 1:ALIVE, is left to the user.
        if (text is ['0' or '1', ':', .. var label])
        {
            return (text[0], OfWord(label.Trim())) switch
            {
                ('1', Status.Censored or Status.No) or ('0', Status.Event or Status.Yes) => Status.Unknown,
                (_, (Status.Event or Status.Censored) and var outcome) => outcome,
                var (code, _) => code == '1' ? Status.Yes : Status.No,
            };
        }

        return Code(text) switch { 1 => Status.Yes, 0 => Status.No, _ => OfWord(text) };
    }

    /// <summary>The number that a code such as 2, 2.0 or 2,00 stands for.</summary>
    public static double? Code(ReadOnlySpan<char> text) => text is [>= '0' and <= '9' or '-' or '+', ..] ? NumberText.Parse(text, text.Contains(',') ? ',' : '.') : null;

    /// <summary>A label in one spelling: 2 and 2.0 are one cause or state.</summary>
    public static string Canonical(string label) => Code(label) is { } number ? Invariant($"{number}") : label;

    private static Status OfWord(ReadOnlySpan<char> text)
    {
        Span<char> word = stackalloc char[LongestWord];
        return word[..Math.Max(0, text.ToLowerInvariant(word))] switch
        {
            "true" or "t" or "yes" or "y" => Status.Yes,
            "false" or "f" or "no" or "n" => Status.No,
            "dead" or "died" or "death" or "deceased" or "event" or "fail" or "failed" or "failure" => Status.Event,
            "alive" or "living" or "censored" or "censor" or "no event" or "suspended" or "suspension" => Status.Censored,
            _ => Status.Unknown,
        };
    }
}
