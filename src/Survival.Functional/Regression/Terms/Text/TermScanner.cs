using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Survival.Functional;

/// <summary>Reads the names, numbers and signs of a text of terms, and keeps what it has read without the spaces.</summary>
internal sealed partial class TermScanner(string text, ColumnNames columns)
{
    private const int Shown = 60;

    private static readonly SearchValues<char> Signs = SearchValues.Create(",:*+-/^()|`");

    private readonly StringBuilder read = new();
    private int position;

    /// <summary>Where the next thing starts.</summary>
    public int Position
    {
        get
        {
            while (position < text.Length && char.IsWhiteSpace(text[position]))
            {
                position++;
            }

            return position;
        }
    }

    public char? Next => Position < text.Length ? text[position] : null;

    public bool WasNumber { get; private set; }

    public bool IsNumberAfterNext => Number().IsMatch(text, Position + 1);

    public int Mark => read.Length;

    public string Since(int mark) => read.ToString(mark, read.Length - mark);

    public bool Take(char sign) => Next == sign && Advance(1, sign.ToString());

    /// <summary>Reads a lone stop, unless that is a column's name.</summary>
    public bool TakeOthers() =>
        Next == '.' && text.AsSpan(position + 1).TrimStart() is [] or [',' or ':' or '*', ..] && columns.Find(".") is null && Take('.');

    public void Expect(char sign)
    {
        if (!Take(sign))
        {
            throw Refusal($"\"{sign}\" is needed");
        }
    }

    /// <summary>The longest name of a column that starts here, or the one in backticks.</summary>
    public string? TakeColumn()
    {
        if (Next == '`')
        {
            var quoted = TakeQuoted();
            return columns.Find(quoted) ?? throw columns.Missing(quoted);
        }

        var start = Position;
        for (var end = Math.Min(text.Length, start + (2 * columns.Longest)); end > start; end--)
        {
            if (MayBeName(start, end) && columns.Find(text[start..end]) is { } name)
            {
                Advance(end - start, name);
                return name;
            }
        }

        return null;
    }

    public string TakeQuoted()
    {
        var match = Quoted().Match(text, Position);
        var name = match.Success
            ? match.Groups[1].Value.Replace("``", "`", StringComparison.Ordinal)
            : throw Refusal($"a name between two backticks is needed");
        Advance(match.Length, name);
        return name;
    }

    public double? TakeNumber()
    {
        if (Number().Match(text, Position) is not { Success: true } match)
        {
            return null;
        }

        var number = Limits.Finite(double.Parse(match.Value, CultureInfo.InvariantCulture)) ?? throw Refusal($"the number is too large");
        WasNumber = Advance(match.Length, match.Value);
        return number;
    }

    /// <summary>The name of a function, if one is called here and no column has the name of the whole call.</summary>
    public string? TakeCall(IEnumerable<string> functions)
    {
        var match = Call().Match(text, Position);
        var function = functions.FirstOrDefault(name => name.Equals(match.Groups[1].Value, StringComparison.OrdinalIgnoreCase));
        var ends = Enumerable.Range(position + match.Length, Math.Min(text.Length - position - match.Length + 1, columns.Longest));
        return function is not null && !ends.Any(end => MayBeName(position, end) && columns.Find(text[position..end]) is not null)
            && Advance(match.Length, function + "(")
            ? function
            : null;
    }

    /// <summary>The refusal of what stands here, where a column or a number should.</summary>
    public InvalidInputException Unknown(IEnumerable<string> functions)
    {
        var rest = text.AsSpan(Position);
        var word = rest[..(rest.IndexOfAny(Signs) is >= 0 and var end ? end : rest.Length)].TrimEnd().ToString();
        return word.Length == 0 ? Refusal($"a column or a number is needed")
            : Call().IsMatch(text, position)
                ? Refusal($"there is no column or function \"{word}\"; the functions are {string.Join(", ", functions)}")
            : columns.Missing(word);
    }

    /// <summary>The refusal of a term that uses no column. A lone number was meant for the name of one.</summary>
    public InvalidInputException Constant(int start, string term) =>
        term.All(char.IsAsciiDigit) ? columns.Missing(term) : RefusalAt(start, $"\"{term}\" uses no column");

    public InvalidInputException Refusal(FormattableString fault) => RefusalAt(Position, Invariant(fault));

    public InvalidInputException RefusalAt(int place, string fault)
    {
        var from = Math.Max(0, place - Shown);
        var to = Math.Min(text.Length, place + Shown);
        var excerpt = (from > 0 ? "…" : "") + text[from..to] + (to < text.Length ? "…" : "");
        var where = place < text.Length ? Invariant($"at character {place + 1}") : "at the end";
        return new($"In the covariates \"{excerpt}\", {where}: {fault.TrimEnd('.')}.");
    }

    // A comma or a colon is part of a name only if the name is the whole item, and a number is a name only if it stands alone.
    private bool MayBeName(int start, int end)
    {
        var name = text.AsSpan(start..end);
        var before = text.AsSpan(0, start).TrimEnd();
        var after = text.AsSpan(end).TrimStart();
        if (name.IsEmpty || char.IsWhiteSpace(name[^1]) || name.Contains(',') || !(after.IsEmpty || Signs.Contains(after[0])))
        {
            return false;
        }

        var isOutside = before.Count('(') <= before.Count(')');
        return name.Contains(':') ? before is [] or [.., ','] && after is [] or [',', ..]
            : Number().Match(text, start).Length >= name.Length
                ? isOutside && before is [] or [.., ',' or ':'] && after is [] or [',' or ':', ..]
            : after is not ['(', ..];
    }

    private bool Advance(int length, string spelling)
    {
        position += length;
        read.Append(spelling);
        WasNumber = false;
        return true;
    }

    [GeneratedRegex(@"\G\s*([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?(?=\s*($|[-,:*+/^()|]))")]
    private static partial Regex Number();

    [GeneratedRegex(@"\G`((?:[^`]|``)*)`")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"\G([A-Za-z][A-Za-z0-9]*)\s*\(")]
    private static partial Regex Call();
}
