using System.Globalization;
using System.Text.RegularExpressions;

namespace Survival.Functional;

/// <summary>A number with its unit, which is the text with # for the number and no spaces, as <c>#%</c> or <c>$#</c>.</summary>
internal readonly partial record struct Measurement(double Number, string Unit)
{
    public const string Bare = "#";
    public const string Date = "date";

    private const int Longest = 100;
    private static readonly string[] DateForms = ["yyyy-MM-dd", "yyyy-MM-ddTHH:mm:ss.FFFFFFF", "yyyy-MM-dd HH:mm:ss"];

    /// <summary>Reads a number with a decimal point, or a date in ISO 8601.</summary>
    public static Measurement? Parse(string text)
    {
        if (DateTime.TryParseExact(text, DateForms, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date))
        {
            return new((date - DateTime.UnixEpoch).TotalDays, Date);
        }

        return Split(text) is { } parts && WithPoint().IsMatch(parts.Digits)
            && double.Parse(parts.Digits, NumberStyles.Float | NumberStyles.AllowThousands, CultureInfo.InvariantCulture) is var number
            && Formula.IsUsable(number)
            ? new(number, string.Concat($"{parts.Before}#{parts.After}".Where(letter => !char.IsWhiteSpace(letter))))
            : null;
    }

    /// <summary>A currency, the signed digits as they are written, and what follows them.</summary>
    public static (string Before, string Digits, string After)? Split(string text) =>
        text.Length <= Longest && Parts().Match(text.Trim().Replace('−', '-')) is { Success: true, Groups: var groups }
            ? (groups["before"].Value, groups["sign"].Value + groups["digits"].Value, groups["after"].Value)
            : null;

    public static string Example(string unit) => unit == Date ? "2020-01-31" : unit.Replace("#", "12", StringComparison.Ordinal);

    [GeneratedRegex("""
        ^(?<sign>[-+]?) (?<before>([A-Z]{0,3}\p{Sc}\s*|[A-Z]{3}\s+)?)
        (?<digits>[-+]?[.,]?[0-9]+([.,'’\s][0-9]+)*([eE][-+]?[0-9]+)?)
        (?<after>(\s*[%‰°\p{L}\p{Sc}].*|\s*/\s*\p{L}.*)?)$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Parts();

    [GeneratedRegex(@"^[-+]?(([0-9]+|[1-9][0-9]{0,2}(,[0-9]{3})+)(\.[0-9]+)?|\.[0-9]+)([eE][-+]?[0-9]+)?$")]
    private static partial Regex WithPoint();
}
