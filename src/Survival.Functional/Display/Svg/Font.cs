namespace Survival.Functional;

/// <summary>A size and weight of text, and the fitting of text in it.</summary>
internal readonly record struct Font(double Size, bool IsBold = false)
{
    private const int MostLines = 4;

    public static Font Title => new(16, IsBold: true);

    public static Font Label => new(13);

    public static Font Small => new(12);

    public static Font Heading => new(12, IsBold: true);

    public static Font Caption => new(11);

    /// <summary>Enough for the tall fonts of East Asian scripts.</summary>
    public double LineHeight => Math.Ceiling(1.45 * Size);

    public double Width(string text) => TextWidth.Pixels(text, Size) * (IsBold ? 1.1 : 1);

    public double Widest(IEnumerable<string> texts) => texts.Select(Width).DefaultIfEmpty().Max();

    /// <summary>Breaks at spaces where it can and between letters where it must. A text too long for a few lines ends in an ellipsis.</summary>
    public List<string> Wrap(string text, double room)
    {
        var lines = new List<string>();
        var rest = Markup.Legal(text).Trim();
        while (rest.Length > 0)
        {
            var end = Fitting(rest, room);
            if (end < rest.Length && lines.Count + 1 == MostLines)
            {
                return [.. lines, rest[..Fitting(rest, room - Width("…"))].TrimEnd() + "…"];
            }

            end = end < rest.Length && rest.LastIndexOf(' ', end) is var space && space > end / 3 ? space : end;
            lines.Add(rest[..end].TrimEnd());
            rest = rest[end..].TrimStart();
        }

        return lines;
    }

    // The length of the longest start of the text that fits, but at least one letter.
    private int Fitting(string text, double room)
    {
        var length = 0;
        foreach (var letter in TextWidth.Letters(text))
        {
            room -= Width(letter);
            if (room < 0 && length > 0)
            {
                break;
            }

            length += letter.Length;
        }

        return length;
    }
}
