namespace Survival.Functional.Data;

/// <summary>Watches, in the first rows, an unused column that seems to count censorings. If it contradicts the status, a row is not one item.</summary>
internal sealed class CensoringWatch(RowReader reader, int column)
{
    private static readonly string[] OtherThings = ["date", "time", "day", "month", "year", "age", "reason", "desc", "dt"];

    private readonly Occurrences contradictions = new();
    private long rowsLeft = SubjectWatch.RowsWatched;

    public bool IsActive => rowsLeft > 0;

    public static int? Candidate(RowReader reader)
    {
        for (var index = 0; index < reader.ColumnNames.Count; index++)
        {
            var name = reader.ColumnNames[index].ToLowerInvariant();
            if (name is "lost" or "withdrawn" or "cens" || (name.Contains("censor", StringComparison.Ordinal) && StatusColumn.SoundsLikeCensoring(name) && !Array.Exists(OtherThings, name.Contains)))
            {
                return reader.UsedColumns.Contains(index) ? null : index;
            }
        }

        return null;
    }

    public void Observe(bool isEvent)
    {
        // One who is not lost may still be censored, at the study's end.
        if (rowsLeft-- > 0 && StatusWords.Code(reader.TextIfReadable(column)) is { } count && count != (isEvent ? 0 : 1)
            && (count > 0 || reader.ColumnNames[column].Contains("cens", StringComparison.OrdinalIgnoreCase)))
        {
            contradictions.Add(reader.Row);
        }
    }

    public void Finish()
    {
        var settings = reader.Source.Settings;
        reader.Note(contradictions, "unused-censoring",
            $"column \"{reader.ColumnNames[column]}\" was not read, but contradicts the status in {contradictions}; if the rows hold counts, use {settings.EventCount} and {settings.CensoredCount}");
    }
}
