using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>Reads rows whose event column holds a cause.</summary>
/// <remarks>0 and the words for it mean censored, unless <c>--event-value</c> lists the causes or <c>--censored</c> names a column that says.</remarks>
internal sealed class CauseRows
{
    private readonly RowReader reader;
    private readonly GroupColumn causes;
    private readonly ObservationRows rows;
    private readonly bool hasStatus;
    private readonly int? endDate;
    private readonly HashSet<string> seen = [];
    private string? censoringLetter;
    private bool hasNamedCause;

    public CauseRows(RowReader reader, ObservationColumns columns)
    {
        if (columns.Weighting == Weighting.Sampling)
        {
            throw new InvalidInputException("Incidences have no variance for sampling weights; leave out --weighting to take the weights as frequencies.");
        }

        this.reader = reader;
        hasStatus = columns.Censored is not null || columns.EventValues.Count > 0;
        rows = !hasStatus ? ObservationRows.WithoutStatus(reader, columns)
            : new(reader, columns.Censored is null ? columns : columns with { Event = ObservationColumns.Default.Event });
        causes = new(reader, reader.Column(columns.Event, "; name the column of causes with --event"));
        endDate = columns.Dates is { } dates ? reader.Column(dates.End) : null;
    }

    /// <summary>Moves times that differ only by arithmetic noise to one time, across all groups.</summary>
    public static IEnumerable<GroupedCauseObservation> MergeNearTies(IEnumerable<GroupedCauseObservation> observations)
    {
        var all = observations.ToArray();
        double[] times = [.. all.SelectMany(row => new[] { row.Observation.Entry, row.Observation.Time }).Distinct().Order()];
        var targets = NearTies.Targets(times);
        double Moved(double time) => targets[Array.BinarySearch(times, time)];
        return all.Select(row => row with { Observation = new(Moved(row.Observation.Time), row.Observation.Cause, Moved(row.Observation.Entry), row.Observation.Weight) });
    }

    /// <summary>The observations. The reader stays on each one's row.</summary>
    public IEnumerable<GroupedCauseObservation> All()
    {
        var (anyRow, anyCensored) = (false, false);
        foreach (var (group, item) in rows.All())
        {
            if (item.IsEvent && reader.SkipsMissing(causes.Column))
            {
                continue;
            }

            var cause = reader.IsMissing(causes.Column) || (hasStatus && !item.IsEvent) ? null : Cause();
            if (item.IsEvent ? hasStatus && cause is null : cause is not null && endDate is null)
            {
                throw reader.Refusal(causes.Column, item.IsEvent ? "means censored, but the row is marked as an event" : "is a cause, but the time is marked as censored");
            }

            // A cause after the study's end is censored at it, but one without a date may have come before.
            if (cause is not null && endDate is { } end && reader.IsMissing(end))
            {
                throw reader.Refusal(end, Durations.UndatedEvent);
            }

            (anyRow, anyCensored) = (true, anyCensored || !item.IsEvent || cause is null);
            yield return new(group, new(item.Time, item.IsEvent ? cause : null, item.Entry, item.Weight));
        }

        GroupColumn.NoteSimilar(reader, seen, "causes");
        if (anyRow && !anyCensored && !hasStatus)
        {
            reader.Notices.Add(reader.Source.Notice("none-censored", $"no row has the cause 0, so none is censored; if another code means censored, list the causes with --event-value"));
        }
    }

    private string? Cause()
    {
        var label = causes.Read();
        var status = StatusWords.Of(label);

        // F and N mean no beside T and Y, but beside other labels they may be causes themselves.
        var isLetter = status == Status.No && label is [var letter] && char.IsAsciiLetter(letter);
        var isCause = isLetter ? hasStatus : status is not (Status.No or Status.Censored);
        censoringLetter ??= isLetter && !isCause ? label : null;
        hasNamedCause |= isCause && status != Status.Yes;
        if (censoringLetter is not null && hasNamedCause)
        {
            throw reader.Refusal(causes.Column, $"leaves it in doubt whether {censoringLetter} is a cause or means censored; list the causes with --event-value");
        }

        if (!isCause)
        {
            return null;
        }

        // 2 and 2.0 are one cause.
        var cause = StatusWords.Code(label) is { } number ? Invariant($"{number}") : label;
        seen.Add(cause);
        return cause;
    }
}
