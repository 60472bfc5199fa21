using System.Text.RegularExpressions;

namespace Survival.Functional.Oracle;

/// <summary>How programs write levels, terms and names.</summary>
internal static partial class Spelling
{
    /// <summary>The level that a text stands for: itself, the same number, or the same flag in other letters.</summary>
    public static string? Among(IReadOnlyCollection<string> levels, string text)
    {
        bool IsAlike(string level) => GroupNames.NumberIn(level) == GroupNames.NumberIn(text)
            || (bool.TryParse(level, out var flag) && bool.TryParse(text, out var other) && flag == other);
        return levels.Contains(text) ? text : levels.Where(IsAlike).ToArray() is [var only] ? only : null;
    }

    /// <summary>A name without its case, spaces and hyphens.</summary>
    public static string Plain(string name) => string.Concat(name.Where(letter => char.IsLetterOrDigit(letter) || letter is ',' or '.')).ToUpperInvariant();

    /// <summary>The column inside <c>factor(x)</c> or <c>C(x)</c>, without R's backticks.</summary>
    /// <remarks>A formula is left as we write it: <c>I(age / 10)</c> is <c>age/10</c>, and <c>np.log(x)</c> is <c>log(x)</c>.</remarks>
    public static string Unwrapped(string text) => text is ['I', '(', .. var formula, ')']
        ? formula.Replace(" ", "", StringComparison.Ordinal).Replace("**", "^", StringComparison.Ordinal)
        : Wrapper().Replace(text.Replace("`", "", StringComparison.Ordinal), "${column}").Replace("np.log", "log", StringComparison.Ordinal);

    /// <summary>What one factor of a term may mean, the likeliest first: <c>age</c>, <c>arm=b</c>, <c>arm[T.b]</c>, <c>arm_b</c> or <c>armb</c>.</summary>
    public static IEnumerable<TermFactor> Readings(string text, IEnumerable<string> columns)
    {
        var wrapper = Wrapper().Match(text.Replace("`", "", StringComparison.Ordinal));
        var bare = Unwrapped(text);
        return columns.Where(column => column != "" && bare.StartsWith(column, StringComparison.Ordinal))
            .Where(column => bare[column.Length..] is not ['/' or '^' or '*' or '(' or '\'', ..])
            .Where(column => !wrapper.Success || column == wrapper.Groups["column"].Value)
            .OrderByDescending(column => column.Length)
            .Select(column => new TermFactor(column, bare[column.Length..] switch
            {
                "" => null,
                ['[', 'T', '.', .. var level, ']'] => level,
                ['[', .. var level, ']'] => level,
                ['=' or '_', .. var level] => level,
                var level => level,
            }));
    }

    [GeneratedRegex(@"^(C|factor|as\.factor|relevel)\((factor\()?(?<column>[^,()]+)(\)?,([^()]|\([^()]*\))*)?\)")]
    private static partial Regex Wrapper();
}
