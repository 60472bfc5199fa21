using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Survival.Functional.Data;

/// <summary>A formula whose value the writing program never computed.</summary>
internal sealed record UnsavedFormula(string Cell);

/// <summary>The cells of an xlsx sheet that the library would pass off as empty or 0: formulas with no saved value, and errors whose names it does not know.</summary>
internal sealed class CellFaults
{
    private const int MostSpilledCells = 1 << 22;

    private readonly Dictionary<(int Row, int Column), object> faults = [];

    /// <summary>Looks through a sheet's XML (ECMA-376, 18.3.1.4), and leaves the file where it was.</summary>
    public static CellFaults Of(Stream file, string sheet)
    {
        var (found, position) = (new CellFaults(), file.Position);
        using (var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true))
        {
            ZipArchiveEntry? Entry(string path) => archive.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').TrimStart('/').Equals(path, StringComparison.OrdinalIgnoreCase));
            XElement[] Elements(string path) => Entry(path) is { } entry ? [.. Load(entry).Descendants()] : [];

            var book = Elements("xl/workbook.xml");
            var id = Attribute(Array.Find(book, element => element.Name.LocalName == "sheet" && Attribute(element, "name") == sheet), "id");
            var target = Attribute(Array.Find(Elements("xl/_rels/workbook.xml.rels"), element => id is not null && Attribute(element, "Id") == id), "Target");
            if (target is not null && Entry(target.StartsWith('/') ? target[1..] : "xl/" + target) is { } part)
            {
                using var xml = XmlReader.Create(part.Open(), new() { CloseInput = true });
                found.Scan(xml, awaitsCalculation: Attribute(Array.Find(book, element => element.Name.LocalName == "calcPr"), "fullCalcOnLoad") is "1" or "true");
            }
        }

        file.Position = position;
        return found;
    }

    /// <summary>An <see cref="UnsavedFormula"/> or an error's name, if the cell has one. Rows and columns count from 0.</summary>
    public object? At(int row, int column) => faults.Count > 0 ? faults.GetValueOrDefault((row, column)) : null;

    private static XDocument Load(ZipArchiveEntry entry)
    {
        using var xml = XmlReader.Create(entry.Open(), new() { CloseInput = true });
        return XDocument.Load(xml);
    }

    private static string? Attribute(XElement? element, string name) => element?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    private static (int Row, int Column) Place(string reference) => (
        int.Parse(reference.AsSpan().TrimStart("ABCDEFGHIJKLMNOPQRSTUVWXYZ"), CultureInfo.InvariantCulture) - 1,
        reference.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (column, letter) => (column * 26) + (letter - 'A' + 1)) - 1);

    private static string Letters(int column) => (column >= 26 ? Letters((column / 26) - 1) : "") + (char)('A' + (column % 26));

    /// <summary>A cell's formula, if it has one, as the range that it fills or else as nothing; and its saved value.</summary>
    private static (string? Formula, string? Value) Content(XmlReader xml)
    {
        var (formula, value, depth) = ((string?)null, (string?)null, xml.Depth);
        for (var isOpen = !xml.IsEmptyElement && xml.Read(); isOpen && xml.Depth > depth;)
        {
            formula = xml is { NodeType: XmlNodeType.Element, LocalName: "f" } ? (xml.GetAttribute("t") == "array" ? xml.GetAttribute("ref") : null) ?? "" : formula;
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "v" })
            {
                value = xml.ReadElementContentAsString();
            }
            else
            {
                isOpen = xml.Read();
            }
        }

        return (formula, value);
    }

    private void Scan(XmlReader xml, bool awaitsCalculation)
    {
        // Some writers save 0 for every formula, and ask the spreadsheet to calculate them all when it opens the file.
        var (row, column, zeros) = (-1, -1, awaitsCalculation ? new List<(int Row, int Column, string Range)>() : null);
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                (row, column) = (xml.GetAttribute("r") is { } number ? int.Parse(number, CultureInfo.InvariantCulture) - 1 : row + 1, -1);
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                (column, var type) = (xml.GetAttribute("r") is { } reference ? Place(reference).Column : column + 1, xml.GetAttribute("t"));
                var (formula, value) = Content(xml);
                if (formula is not null && type != "inlineStr" && (value is null || (value.Length == 0 && type != "str")))
                {
                    AddUnsaved(row, column, formula);
                }
                else if (type == "e")
                {
                    faults[(row, column)] = CellText.IsError(value) ? value! : "#ERROR!";
                }
                else if (formula is not null)
                {
                    (zeros = value == "0" ? zeros : null)?.Add((row, column, formula));
                }
            }
        }

        zeros?.ForEach(cell => AddUnsaved(cell.Row, cell.Column, cell.Range));
    }

    private void AddUnsaved(int row, int column, string range)
    {
        var (formula, last) = (new UnsavedFormula(Invariant($"{Letters(column)}{row + 1}")), range.Split(':') is [_, var corner] ? Place(corner) : (Row: row, Column: column));
        faults[(row, column)] = formula;
        for (var down = row; down <= last.Row && faults.Count < MostSpilledCells; down++)
        {
            for (var across = column; across <= last.Column && faults.Count < MostSpilledCells; across++)
            {
                faults[(down, across)] = formula;
            }
        }
    }
}
