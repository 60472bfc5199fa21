using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Survival.Functional.Data;

/// <summary>The rows of one sheet of an xlsx or xls workbook.</summary>
internal sealed class ExcelRows(DataSource source, IExcelDataReader workbook, string[] otherSheets, CellFaults faults) : RowSource
{
    private const int MostRows = 1 << 20;

    private readonly string sheet = workbook.Name;
    private readonly MergedCells merged = new(workbook.MergeCells ?? [], workbook.FieldCount);

    public override double? Fraction => workbook.RowCount > 0 ? (double)Line / workbook.RowCount : null;

    public override string Advice => otherSheets.Length > 0 ? $"; {SheetChoice}" : "";

    public override ReadOnlySpan<char> FirstText => Value(0) is UnsavedFormula ? "" : Text(0);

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
            if (workbook.VisibleState == "visible" && (IsTooLarge(source, workbook) || HasValue(workbook)))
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

        if (source.Options.Limits.SheetCells is var limit && IsTooLarge(source, workbook))
        {
            throw source.Refusal(
                $"the sheet spans {workbook.RowCount} rows of {workbook.FieldCount} cells, past the limit of {MostRows} rows or {limit} cells; delete stray cells, or save it as CSV");
        }

        return new ExcelRows(source, workbook, source.Options.Sheet is null ? [.. filled.Skip(1)] : [], isZip ? CellFaults.Of(file, workbook.Name) : new());
    });

    public override bool MoveNext()
    {
        (Line, CellCount) = (Line + 1, workbook.FieldCount);
        var hasRow = Guarded(source, workbook.Read);
        merged.MoveTo((int)Line - 1, hasRow ? Own : _ => null);
        return hasRow;
    }

    public override ReadOnlySpan<char> Text(int cell) => Value(cell) switch
    {
        UnsavedFormula formula => throw new InvalidInputException(
            $"{source.Name}, {Place}: the formula in cell {formula.Cell} has no saved value; open the workbook in a spreadsheet program and save it again."),
        MergedAway => "",
        var value => StoredValue.Text(value),
    };

    public override double? Number(int cell) => StoredValue.Number(Value(cell));

    public override object? Stored(int cell) => Value(cell) is var value && value is MergedAway ? value : StoredValue.Temporal(value);

    // A row that only continues merged cells is no row of its own.
    public override bool IsBlank(int cell) => Own(cell) is null || (Own(cell) is string text && CellText.Trimmed(text).IsEmpty);

    public override IEnumerable<Notice> Notices() => otherSheets.Length > 0 ? [source.Notice("several-sheets", $"{SheetChoice}")] : [];

    public override void Dispose()
    {
        workbook.Dispose();
        base.Dispose();
    }

    private static bool IsTooLarge(DataSource source, IExcelDataReader sheet) => sheet.RowCount > MostRows || (long)sheet.RowCount * sheet.FieldCount > source.Options.Limits.SheetCells;

    // A sheet may have formatted cells and nothing in them.
    private static bool HasValue(IExcelDataReader sheet)
    {
        while (sheet.FieldCount > 0 && sheet.Read())
        {
            if (Enumerable.Range(0, sheet.FieldCount).Any(cell => !CellText.Trimmed(StoredValue.Text(sheet.GetValue(cell))).IsEmpty))
            {
                return true;
            }
        }

        return false;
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
                throw archive.GetEntry("content.xml") is null
                    ? source.Refusal($"it is a zip archive but not an Excel workbook; unpack it, or save it as xlsx or CSV")
                    : source.Refusal($"it is an OpenDocument (ODS) spreadsheet, which cannot be read; save it as xlsx, or run: soffice --headless --convert-to csv FILE.ods");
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

    private object? Value(int cell) => merged.Covers(cell, out var value) ? value : Own(cell);

    private object? Own(int cell) => faults.At((int)Line - 1, cell) ?? workbook.GetCellError(cell) switch
    {
        null => workbook.GetValue(cell),
        CellError.NA => "#N/A",
        CellError.NULL => "#NULL!",
        CellError.REF => "#REF!",
        CellError.VALUE => "#VALUE!",
        CellError.DIV0 => "#DIV/0!",
        CellError.NAME => "#NAME?",
        CellError.NUM => "#NUM!",
        _ => "#ERROR!",
    };
}
