using System.Collections.Concurrent;
using SkiaSharp;

namespace Survival.Functional.Images;

/// <summary>Finds a typeface for each letter: the package's own, whose widths are Arial's, and else one of the machine's.</summary>
/// <param name="others">Gives a typeface that has the letter, if there is one.</param>
internal sealed class Typefaces(Func<int, bool, SKTypeface?> others)
{
    private static readonly SKTypeface Regular = Embedded("LiberationSans-Regular.ttf");
    private static readonly SKTypeface Bold = Embedded("LiberationSans-Bold.ttf");

    // On Linux, Skia is built without fontconfig so that it needs nothing installed. It then cannot search by letter, so the files are tried in turn.
    private static readonly Lazy<SKTypeface[]> Installed = new(() =>
    [
        .. from folder in new[] { "/usr/share/fonts", "/usr/local/share/fonts", InHome(".fonts"), InHome(".local/share/fonts") }
           where Directory.Exists(folder)
           from path in Directory.EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8 }).Order(StringComparer.Ordinal)
           where Path.GetExtension(path).ToLowerInvariant() is ".ttf" or ".otf" or ".ttc" or ".otc"
           let face = SKTypeface.FromFile(path)
           where face is not null
           orderby face.IsItalic, !face.FamilyName.Contains("Sans", StringComparison.Ordinal), face.FamilyName.Contains("Mono", StringComparison.Ordinal)
           select face,
    ]);

    private readonly ConcurrentDictionary<(int Letter, bool IsBold), SKTypeface?> known = new();

    public static Typefaces OfMachine { get; } = new((letter, isBold) => OperatingSystem.IsLinux()
        ? Installed.Value.Where(face => Has(face, letter)).MinBy(face => Math.Abs(face.FontWeight - (isBold ? 700 : 400)))
        : SKFontManager.Default.MatchCharacter(null, isBold ? SKFontStyle.Bold : SKFontStyle.Normal, [], letter));

    public static SKTypeface Own(bool isBold) => isBold ? Bold : Regular;

    public static bool Has(SKTypeface face, int letter)
    {
        using var font = new SKFont(face);
        return font.ContainsGlyph(letter);
    }

    public SKTypeface? For(int letter, bool isBold) => known.GetOrAdd((letter, isBold), _ => Has(Own(isBold), letter) ? Own(isBold) : others(letter, isBold));

    private static string InHome(string path) => Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), path);

    private static SKTypeface Embedded(string name)
    {
        using var bytes = SKData.Create(typeof(Typefaces).Assembly.GetManifestResourceStream(name));
        return SKTypeface.FromData(bytes);
    }
}
