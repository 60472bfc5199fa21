using System.Data.Common;

namespace Survival.Functional.Data;

/// <summary>Reads files, streams and database results into event tables, in memory that follows the number of distinct times.</summary>
/// <remarks>These are short for <see cref="DataSource.Read"/> with <see cref="Shape.Tables"/>, which can also filter rows and read other samples.</remarks>
public static class EventData
{
    /// <summary>Reads a file's columns <c>time</c> and <c>event</c>.</summary>
    public static Reading Read(string path) => Read(path, ObservationColumns.Default);

    /// <summary>Reads the given columns of a file.</summary>
    public static Reading Read(string path, ObservationColumns columns) => Read(path, columns, ReadOptions.Default);

    /// <summary>Reads the given columns of a file, as the options say.</summary>
    public static Reading Read(string path, ObservationColumns columns, ReadOptions options) => Read(path, columns, options, CancellationToken.None);

    /// <summary>Reads the given columns of a file, as the options say, until cancelled.</summary>
    public static Reading Read(string path, ObservationColumns columns, ReadOptions options, CancellationToken cancellation) =>
        Read(DataSource.FromFile(path), columns, options, cancellation);

    /// <summary>Reads the given columns from a file's bytes. The stream is left open.</summary>
    public static Reading Read(Stream stream, ObservationColumns columns) => Read(stream, columns, ReadOptions.Default, CancellationToken.None);

    /// <summary>Reads the given columns from a file's bytes, as the options say, until cancelled. The stream is left open.</summary>
    public static Reading Read(Stream stream, ObservationColumns columns, ReadOptions options, CancellationToken cancellation) =>
        Read(DataSource.FromStream(stream), columns, options, cancellation);

    /// <summary>Reads the given columns of a query's rows. The reader is left open.</summary>
    public static Reading Read(DbDataReader rows, ObservationColumns columns) => Read(rows, columns, ReadOptions.Default, CancellationToken.None);

    /// <summary>Reads the given columns of a query's rows, as the options say, until cancelled. The reader is left open.</summary>
    public static Reading Read(DbDataReader rows, ObservationColumns columns, ReadOptions options, CancellationToken cancellation) =>
        Read(DataSource.FromReader(rows), columns, options, cancellation);

    /// <summary>Tallies observations as they arrive. Weights are frequencies.</summary>
    public static Task<EventTable> TallyAsync(IAsyncEnumerable<Observation> observations) => TallyAsync(observations, Weighting.Frequency, CancellationToken.None);

    /// <summary>Tallies observations as they arrive, with the given meaning of their weights, until cancelled.</summary>
    public static async Task<EventTable> TallyAsync(IAsyncEnumerable<Observation> observations, Weighting weighting, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(observations);
        var grouped = observations.Select(observation => new GroupedObservation(Grouped.Everyone, observation));
        var tables = await TallyByGroupAsync(grouped, weighting, cancellation).ConfigureAwait(false);
        return tables.Groups is [var only] ? only.Value : EventTable.Empty;
    }

    /// <summary>Tallies each group's observations as they arrive. Weights are frequencies.</summary>
    public static Task<Grouped<EventTable>> TallyByGroupAsync(IAsyncEnumerable<GroupedObservation> observations) =>
        TallyByGroupAsync(observations, Weighting.Frequency, CancellationToken.None);

    /// <summary>Tallies each group's observations as they arrive, with the given meaning of their weights, until cancelled.</summary>
    public static async Task<Grouped<EventTable>> TallyByGroupAsync(IAsyncEnumerable<GroupedObservation> observations, Weighting weighting, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(observations);
        var tallies = new GroupTallies(weighting);
        await foreach (var (group, observation) in observations.WithCancellation(cancellation).ConfigureAwait(false))
        {
            cancellation.ThrowIfCancellationRequested();
            tallies.Add(group, observation);
        }

        return tallies.Build();
    }

    internal static Reading Read(DataSource source, ObservationColumns columns, ReadOptions options, CancellationToken cancellation)
    {
        var reading = source.WithOptions(options).WithCancellation(cancellation).Read(Shape.Tables(columns));
        return new(reading.Sample, reading.Notices, reading.DroppedRows);
    }
}
