using System.Globalization;
using System.Text.RegularExpressions;

namespace Survival.Functional.Tests;

/// <summary>A CSV table as text, one of whose cells can be changed.</summary>
internal sealed partial record SavedTable(string[][] Lines)
{
    public static SavedTable Parse(string text) => new([.. text.TrimEnd().Split('\n').Select(line => Separator().Split(line))]);

    public static string Text(double number) => number.ToString("R", CultureInfo.InvariantCulture);

    public string Heading(int column) => Lines[0][column].Trim('"');

    /// <summary>Every cell below the header.</summary>
    public IEnumerable<(int Row, int Column)> Cells() =>
        from row in Enumerable.Range(1, Lines.Length - 1) from column in Enumerable.Range(0, Lines[0].Length) select (row, column);

    public double? Number(int row, int column) =>
        double.TryParse(Lines[row][column], CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    public SavedTable With(int row, int column, string text) =>
        new([.. Lines.Select((cells, line) => line != row ? cells : [.. cells[..column], text, .. cells[(column + 1)..]])]);

    public override string ToString() => string.Concat(Lines.Select(cells => string.Join(',', cells) + "\n"));

    [GeneratedRegex(""",(?=(?:[^"]*"[^"]*")*[^"]*$)""")]
    private static partial Regex Separator();
}
