using System.Globalization;

namespace Survival.Functional.Data;

/// <summary>Finds the header among a source's first rows, below any titles, export details and comments.</summary>
internal sealed class HeaderSearch(DataSource source, RowCursor cursor)
{
    private const int RowsSearched = 100;

    // Fewer rows than this may count 1, 2, 3 by chance: 1,5 2,5 3,5 are decimal commas.
    private const int RowsThatProveCounting = 10;

    private List<KeptRow>? top;

    private List<KeptRow> Top => top ??= ReadTop();

    /// <summary>The header as judged by shape alone: the fullest row above the first full row of values.</summary>
    public Header Likeliest()
    {
        if (source.Options.Header == HeaderRow.None)
        {
            var (remarks, width) = (Top.TakeWhile(row => row.IsComment).Count(), Top.Max(row => row.IsComment ? 1 : row.CellCount));
            return new([.. Enumerable.Range(1, width).Select(number => number.ToString(CultureInfo.InvariantCulture))]) { RowsAbove = remarks - 1 };
        }

        if (source.Options.HeaderLine is { } line)
        {
            var index = Top.FindIndex(row => row.Line == line);
            return index >= 0 ? At(index) : throw source.Refusal($"line {line}, which {source.Settings.HeaderLine} names, is blank or past the end");
        }

        var usual = Filled(Top[^Math.Min(Top.Count, 2)]);
        var best = -1;
        for (var index = 0; index < Top.Count; index++)
        {
            var row = Top[index];
            if (IsRemark(row))
            {
                continue;
            }

            if (HasValue(row) && Filled(row) >= usual)
            {
                // numpy writes its header as a comment. R and pandas leave the first name empty, and others may look like values, as 0.95LCL.
                var isUnder = index > 0 && Top[index - 1].CellCount == row.CellCount && (Top[index - 1].IsComment || NamesAllButFirst(Top[index - 1]));
                return At(best >= 0 ? best : isUnder ? index - 1 : index);
            }

            best = !HasValue(row) && (best < 0 || Filled(row) > Filled(Top[best])) ? index : best;
        }

        return At(Math.Max(best, 0));
    }

    /// <summary>The header that has this name, if a row that could be one does.</summary>
    public Header? Holding(string name)
    {
        var likeliest = Likeliest();
        if (source.Options.HeaderLine is not null || source.Options.Header == HeaderRow.None)
        {
            return likeliest;
        }

        // A title or a comment may have the name too, so the fullest row wins, and a comment only if data follow it.
        var (best, bestScore) = (-1, 0);
        for (var index = 0; index < Top.Count; index++)
        {
            var row = Top[index];
            var score = !IsRemark(row) ? 1 + Filled(row) : index == likeliest.RowsAbove || (index + 1 < Top.Count && HasValue(Top[index + 1])) ? 1 : 0;
            if (score > 0 && (score > bestScore || bestScore == 1)
                && new Header(NamesIn(row)).Find(name) is [var column, ..] && (index == likeliest.RowsAbove || CouldHead(index, column))
                && !(bestScore > 1 && HeadsSameData(best, index, column)))
            {
                (best, bestScore) = (index, score);
            }
        }

        return best >= 0 ? At(best) : null;
    }

    /// <summary>Moves the cursor onto the header, and says what was passed over.</summary>
    public List<Notice> MovePast(Header header)
    {
        var titles = new Occurrences();
        for (var row = 0; row <= header.RowsAbove && cursor.MoveNext(); row++)
        {
            if (row < header.RowsAbove && !IsRemark(cursor.Current) && source.Options.HeaderLine is null)
            {
                titles.Add(cursor.Current);
            }
        }

        var notices = new List<Notice>();
        if (titles.Count > 0)
        {
            notices.Add(source.Notice("lines-above-header", $"took {cursor.Current.Place} as the header and skipped {titles} above it; {source.Settings.HeaderLine} chooses another"));
        }

        if (header.HasRowNames)
        {
            notices.Add(source.Notice("row-names", $"the rows have one cell more than the header, so their first cells were taken as row names, as R writes them"));
        }

        top = null;
        return notices;
    }

    // Above the header, #1 is a comment too.
    private static bool IsRemark(RowSource row) => row.IsComment || (!row.StartsWithQuote && row.FirstText is ['#', ..]);

    private static int Filled(KeptRow row) => row.Cells.Count(cell => cell.Length > 0);

    private static bool HasValue(KeptRow row) => Array.Exists(row.Cells, CellText.LooksLikeValue);

    private static bool NamesAllButFirst(KeptRow row) =>
        row.Cells is ["", var second, ..] && !CellText.LooksLikeValue(second) && Filled(row) == row.CellCount - 1;

    private static bool HasValueAt(KeptRow row, int column) => !IsRemark(row) && column < row.CellCount && CellText.LooksLikeValue(row.Cells[column]);

    private static string[] NamesIn(KeptRow row)
    {
        var names = Array.ConvertAll(row.Cells, CellText.Label);
        names[0] = row.IsComment && names[0].Length > 1 ? CellText.Label(names[0][1..]) : names[0];
        return names;
    }

    private List<KeptRow> ReadTop()
    {
        var (rows, uncommented) = (new List<KeptRow>(), 0);
        foreach (var row in cursor.Ahead())
        {
            rows.Add(row);
            if (!row.IsComment && row.Line >= (source.Options.HeaderLine ?? 0) && ++uncommented == RowsSearched)
            {
                break;
            }
        }

        return rows.Count > 0 ? rows : throw source.Refusal($"there is nothing to read: it is empty");
    }

    // A row with data straight above it is no header: the file was sorted, or the name is just a value in it.
    private bool CouldHead(int index, int column) =>
        !(index > 0 && HasValueAt(Top[index - 1], column) && Filled(Top[index - 1]) >= Filled(Top[index]))
        && (!HasValue(Top[index]) || (!CellText.LooksLikeValue(Top[index].Cells[0]) && index + 1 < Top.Count && HasValueAt(Top[index + 1], column)));

    // In files joined end to end a later header may be the fuller, as when pandas has named an empty column.
    private bool HeadsSameData(int first, int later, int column) =>
        Top[first].CellCount == Top[later].CellCount && !HasValue(Top[first])
        && NamesIn(Top[first])[column].Equals(NamesIn(Top[later])[column], StringComparison.OrdinalIgnoreCase)
        && Top[(first + 1)..later].Exists(row => !IsRemark(row) && HasValue(row) && column < row.CellCount && row.Cells[column].Length > 0);

    private Header At(int index) => new(NamesIn(Top[index])) { RowsAbove = index, HasRowNames = HasRowNames(index) };

    private bool HasRowNames(int index)
    {
        var width = Top[index].CellCount;
        if (width < 2 || index + 1 == Top.Count || Top[index + 1].CellCount != width + 1)
        {
            return false;
        }

        var rows = Top[(index + 1)..];
        if (rows.Exists(row => row.CellCount != width + 1) || rows.TrueForAll(row => row.Cells[width].Length == 0) || rows.DistinctBy(row => row.Cells[0]).Count() < rows.Count)
        {
            return false;
        }

        var counts = rows.Index().All(row => row.Item.Cells[0] == (row.Index + 1).ToString(CultureInfo.InvariantCulture));
        return (counts && (rows.Count >= RowsThatProveCounting || cursor.Separator != ','))
            || rows.TrueForAll(row => row.StartsWithQuote || !CellText.LooksLikeValue(row.Cells[0]));
    }
}
