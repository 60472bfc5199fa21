using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Survival.Functional;

/// <summary>What SVG and HTML share. Both are built as XML trees, so text can never become markup.</summary>
internal static class Markup
{
    /// <summary>Replaces what XML cannot hold: control characters, half a surrogate pair, U+FFFE and U+FFFF.</summary>
    public static string Legal(string text) => string.Concat(
        TextRenderer.Printable(text).EnumerateRunes().Select(rune => rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune));

    /// <summary>The tree as indented text, the same on every system.</summary>
    public static string Text(XElement element)
    {
        var text = new StringBuilder();
        using (var writer = XmlWriter.Create(text, new() { OmitXmlDeclaration = true, Indent = true, IndentChars = " ", NewLineChars = "\n" }))
        {
            element.WriteTo(writer);
        }

        return text.ToString();
    }
}
