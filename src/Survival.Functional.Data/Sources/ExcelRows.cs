using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Survival.Functional.Data;

/// <summary>The rows of one sheet of an xlsx or xls workbook.</summary>
internal sealed class ExcelRows(DataSource source, IExcelDataReader workbook, string[] otherSheets) : RowSource
{
    private const int MostRows = 1 << 20;

    private readonly string sheet = workbook.Name;

    public override double? Fraction => workbook.RowCount > 0 ? (double)Line / workbook.RowCount : null;

    public override string Advice => otherSheets.Length > 0 ? $"; {SheetChoice}" : "";

    private string SheetChoice => $"read the sheet \"{sheet}\"; choose among the others ({CellText.Listed(otherSheets, 20)}) with {source.Settings.Sheet}";

    public static RowSource Open(DataSource source, Stream file, bool isZip) => Guarded(source, () =>
    {
        if (isZip)
        {
            RequireModestWorkbook(source, file);
        }

        // ExcelDataReader looks up Windows-1252 whatever the file.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var workbook = ExcelReaderFactory.CreateReader(file, new() { LeaveOpen = true });
        var (names, filled) = (new List<string>(), new List<string>());
        do
        {
            names.Add(workbook.Name);
            if (workbook.VisibleState == "visible" && workbook.FieldCount > 0)
            {
                filled.Add(workbook.Name);
            }
        }
        while (workbook.NextResult());

        var chosen = source.Options.Sheet is { } wanted ? IndexOf(source, names, wanted) : filled.Count > 0 ? names.IndexOf(filled[0]) : 0;
        workbook.Reset();
        for (var skipped = 0; skipped < chosen; skipped++)
        {
            workbook.NextResult();
        }

        if (source.Options.Limits.SheetCells is var limit && (workbook.RowCount > MostRows || (long)workbook.RowCount * workbook.FieldCount > limit))
        {
            throw source.Refusal(
                $"the sheet spans {workbook.RowCount} rows of {workbook.FieldCount} cells, past the limit of {MostRows} rows or {limit} cells; delete stray cells, or save it as CSV");
        }

        return new ExcelRows(source, workbook, source.Options.Sheet is null ? [.. filled.Skip(1)] : []);
    });

    public override bool MoveNext()
    {
        (Line, CellCount) = (Line + 1, workbook.FieldCount);
        return Guarded(source, workbook.Read);
    }

    public override ReadOnlySpan<char> Text(int cell) => workbook.GetCellError(cell) switch
    {
        null => StoredValue.Text(workbook.GetValue(cell)),
        CellError.NA => "#N/A",
        CellError.NULL => "#NULL!",
        CellError.REF => "#REF!",
        CellError.VALUE => "#VALUE!",
        CellError.DIV0 => "#DIV/0!",
        CellError.NAME => "#NAME?",
        CellError.NUM => "#NUM!",
        _ => "#ERROR!",
    };

    public override double? Number(int cell) => StoredValue.Number(workbook.GetValue(cell));

    public override IEnumerable<Notice> Notices() => otherSheets.Length > 0 ? [source.Notice("several-sheets", $"{SheetChoice}")] : [];

    public override void Dispose()
    {
        workbook.Dispose();
        base.Dispose();
    }

    private static int IndexOf(DataSource source, List<string> names, string wanted)
    {
        var index = names.FindIndex(name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index
            : int.TryParse(wanted, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= names.Count ? number - 1
            : throw source.Refusal($"there is no sheet \"{wanted}\"; the sheets are {CellText.Listed(names, 60)}");
    }

    // The archive's directory gives the sizes, and no entry unpacks to more than it says.
    private static void RequireModestWorkbook(DataSource source, Stream file)
    {
        using (var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true))
        {
            if (!archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
            {
                throw source.Refusal($"it is a zip archive but not an Excel workbook; unpack it, or save it as xlsx or CSV");
            }

            if (source.Options.Limits.Held is var limit && archive.Entries.Sum(entry => (double)entry.Length) > limit)
            {
                throw source.Refusal($"the workbook unpacks to more than the limit of {limit} bytes; save the sheet as CSV");
            }
        }

        file.Position = 0;
    }

    // A damaged file can make the library throw almost anything.
    private static T Guarded<T>(DataSource source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (InvalidInputException or OperationCanceledException))
        {
            throw failure is InvalidPasswordException ? source.Refusal($"the workbook has a password; save a copy without it") : source.Damaged("workbook", failure);
        }
    }
}
