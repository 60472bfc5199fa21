using System.Globalization;
using System.Text;
using SkiaSharp;
using SkiaSharp.HarfBuzz;

namespace Survival.Functional.Images;

/// <summary>Draws a line of text in runs that each have one typeface and one direction, and remembers the letters that no typeface has.</summary>
internal sealed class TextPainter(Typefaces typefaces) : IDisposable
{
    private readonly Dictionary<SKTypeface, SKShaper> shapers = [];

    public SortedSet<Rune> Missing { get; } = [];

    /// <summary>Draws the text so that the given share of its width lies to the left of the point.</summary>
    public void Paint(SKCanvas canvas, string text, SKPoint at, float shareToLeft, (float Size, bool IsBold) style, SKPaint paint)
    {
        var runs = Runs(text, style.IsBold).ConvertAll(run => (run.Text, Font: new SKFont(run.Face, style.Size) { Subpixel = true, LinearMetrics = true, Hinting = SKFontHinting.None }));
        var widths = runs.ConvertAll(run => Shaper(run.Font.Typeface).Shape(run.Text, run.Font).Width);
        var x = at.X - (shareToLeft * widths.Sum());
        foreach (var ((letters, font), width) in runs.Zip(widths))
        {
            canvas.DrawShapedText(Shaper(font.Typeface), letters, x, at.Y, SKTextAlign.Left, font, paint);
            x += width;
            font.Dispose();
        }
    }

    public void Dispose()
    {
        foreach (var shaper in shapers.Values)
        {
            shaper.Dispose();
        }
    }

    private static bool IsRightToLeft(Rune letter) => letter.Value is (>= 0x590 and <= 0x8FF) or (>= 0xFB1D and <= 0xFDFF) or (>= 0xFE70 and <= 0xFEFC) && !Rune.IsDigit(letter);

    private SKShaper Shaper(SKTypeface face) => shapers.TryGetValue(face, out var shaper) ? shaper : shapers[face] = new(face);

    /// <summary>The runs from left to right.</summary>
    private List<(string Text, SKTypeface Face, bool IsReversed)> Runs(string text, bool isBold)
    {
        var runs = new List<(string Text, SKTypeface Face, bool IsReversed)>();
        foreach (var letter in text.EnumerateRunes())
        {
            // Spaces, signs and accents stay with the letters before them, so that words join and are shaped whole.
            var isUnseen = Rune.GetUnicodeCategory(letter) is UnicodeCategory.Format || letter.Value is >= 0xFE00 and <= 0xFE0F;
            var follows = runs is [.., var last] && !Rune.IsLetterOrDigit(letter) && (isUnseen || Typefaces.Has(last.Face, letter.Value));
            var face = follows ? runs[^1].Face : typefaces.For(letter.Value, isBold);
            if (face is null && !isUnseen)
            {
                Missing.Add(letter);
            }

            (face, var isReversed) = (face ?? Typefaces.Own(isBold), follows ? runs[^1].IsReversed : IsRightToLeft(letter));
            if (runs is [.., var open] && open.Face == face && open.IsReversed == isReversed)
            {
                runs[^1] = open with { Text = open.Text + letter };
            }
            else
            {
                runs.Add((letter.ToString(), face, isReversed));
            }
        }

        // Right-to-left runs, and the numbers that follow them, go from the right.
        for (int start = 0, end; start < runs.Count; start = end)
        {
            for (end = start + 1; runs[start].IsReversed && end < runs.Count && (runs[end].IsReversed || !runs[end].Text.Any(char.IsLetter));)
            {
                end++;
            }

            runs.Reverse(start, end - start);
        }

        return runs;
    }
}
