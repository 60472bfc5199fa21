namespace Survival.Functional.Data;

/// <summary>Reads rows that count their events and censorings, as a daily check of vials or cages does.</summary>
internal sealed class CountedOutcomes(RowReader reader, ObservationColumns columns)
{
    private readonly int events = reader.Column(columns.EventCount!);
    private readonly int? censored = reader.ColumnIfNamed(columns.CensoredCount);
    private readonly Occurrences blanks = new();

    /// <summary>The row's counts. People leave a cell empty when nothing happened, but NA means that nobody knows.</summary>
    public (double Events, double Censored)? Read()
    {
        var (isEventsBlank, isCensoredBlank) = (reader.Span(events).IsEmpty, censored is not { } column || reader.Span(column).IsEmpty);
        if ((!isEventsBlank && reader.SkipsMissing(events)) || (!isCensoredBlank && reader.SkipsMissing(censored!.Value)))
        {
            return null;
        }

        if (isEventsBlank || (isCensoredBlank && censored is not null))
        {
            blanks.Add(reader.Row);
        }

        return (isEventsBlank ? 0 : reader.NonNegative(events), isCensoredBlank ? 0 : reader.NonNegative(censored!.Value));
    }

    public void Finish()
    {
        reader.Note(blanks, "blank-counts", $"an empty count was taken as 0 in {blanks}");
        if (censored is null && CensoringWatch.Candidate(reader) is { } unused)
        {
            reader.Notices.Add(reader.Source.Notice("unused-censoring", $"column \"{reader.ColumnNames[unused]}\" was not read; if it counts censorings, name it with {reader.Source.Settings.CensoredCount}"));
        }
    }
}
