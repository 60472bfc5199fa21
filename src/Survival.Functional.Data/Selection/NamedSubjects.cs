namespace Survival.Functional.Data;

/// <summary>What is looked for as rows are read. The rest is left to the check of whole histories.</summary>
internal enum OverlapCheck
{
    All,

    /// <summary>Only rows that are to count once.</summary>
    OnlyCopies,

    /// <summary>The same in a log, whose rows have no length.</summary>
    OnlyCopiesAtOneTime,
}

/// <summary>Checks every row's subject, in the column that the user named.</summary>
internal sealed class NamedSubjects(RowReader reader, int column) : Subjects(reader, column)
{
    private const char Between = '\u001f';

    private readonly Occurrences merged = new();
    private int[]? compared;

    public OverlapCheck Check { get; set; }

    /// <summary>The subject of the row last admitted.</summary>
    public string Current { get; private set; } = "";

    public override bool Admits(double from, double to, string group)
    {
        if (Reader.SkipsMissing(Column))
        {
            return false;
        }

        var (settings, countsOnce) = (Reader.Source.Settings, Reader.Source.Repeats == RepeatedRows.CountOnce);
        Current = Reader.Span(Column).SequenceEqual(Current) ? Current : Reader.Text(Column);
        if (Check != OverlapCheck.All && !countsOnce)
        {
            return true;
        }

        from = Check == OverlapCheck.OnlyCopiesAtOneTime ? to : from;
        compared ??= [.. Reader.UsedColumns.Distinct()];
        var cells = countsOnce ? string.Join(Between, compared.Select(Comparable)) : null;
        if (Overlapped(Current, new(from, to, Reader.Line, cells)) is not { } earlier)
        {
            return true;
        }

        var place = Reader.Row.NumberedBy is { } word ? Invariant($"{word} {earlier.Line}") : "another row";
        if (cells is null)
        {
            throw Reader.Refusal(Column, $"is also the subject at {place}, and the two spells overlap; "
                + $"choose one row for each subject with {settings.Where}, or, if the rows are copies, count them once with {settings.CountOnce}");
        }

        if (cells != earlier.Detail)
        {
            var (before, now, index) = earlier.Detail!.Split(Between).Zip(cells.Split(Between), compared).FirstOrDefault(cell => cell.First != cell.Second);
            throw Reader.Refusal(Column, $"is also the subject at {place}, but the rows disagree in column \"{Reader.ColumnNames[index]}\" "
                + $"(\"{CellText.Shortened(before ?? "")}\" and \"{CellText.Shortened(now ?? "")}\"); choose one row for each subject with {settings.Where}");
        }

        merged.Add(Reader.Row);
        return false;
    }

    public override void Finish() => Reader.Note(merged, "repeats-counted-once", $"left out {merged} that repeated a subject's earlier row");

    // 1 and 1.0 agree, and so do two ways to write a missing value.
    private string Comparable(int cell) => Reader.IsMissing(cell) ? "" : StatusWords.Canonical(Reader.Text(cell));
}
