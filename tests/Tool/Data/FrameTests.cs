using System.Data;
using Microsoft.Data.Analysis;
using Survival.Functional.Data;

namespace Survival.Functional.Tests;

/// <summary>Data that a program already holds: frames, data readers and asynchronous streams.</summary>
public class FrameTests
{
    private static readonly string Leukemia = Samples.Path("samples/leukemia.csv");

    [Fact]
    public void A_Microsoft_data_frame_goes_through_a_data_reader()
    {
        var frame = DataFrame.LoadCsv(Leukemia, cultureInfo: System.Globalization.CultureInfo.InvariantCulture);
        using var rows = frame.ToTable().CreateDataReader();
        Assert.Equal(Samples.Leukemia, EventData.Read(rows, new() { Group = "arm" }).Tables);
    }

    [Fact]
    public void A_Deedle_frame_goes_row_by_row()
    {
        var frame = Deedle.Frame.ReadCsv(Leukemia);
        var tables = EventTable.ByGroup(frame.Rows.Values.Select(row =>
            new GroupedObservation(row.GetAs<string>("arm"), new(row.GetAs<double>("time"), row.GetAs<bool>("event")))));
        Assert.Equal(Samples.Leukemia, tables);
    }

    [Fact]
    public void A_data_readers_nulls_are_missing_even_in_a_row_of_nothing_else()
    {
        using var table = new DataTable { Columns = { { "Time", typeof(double) }, { "Event", typeof(bool) } }, Rows = { { 1.0, true }, { null, null }, { double.NaN, true } } };
        using var refused = table.CreateDataReader();
        Sources.Refused(() => EventData.Read(refused, new()), "row 2", "ReadOptions.Missing");
        using var dropped = table.CreateDataReader();
        Assert.Equal(2, EventData.Read(dropped, new(), new() { Missing = MissingValues.Drop }, default).DroppedRows);
        Assert.False(dropped.IsClosed);
    }

    [Fact]
    public async Task An_asynchronous_stream_is_tallied_as_it_arrives()
    {
        var sample = Samples.Parse("1×0.5 (1,2]×1.5 3+×2");
        Assert.Equal(EventTable.From(sample), await EventData.TallyAsync(Slowly(sample)));
        Assert.Equal(EventTable.From(sample, Weighting.Sampling), await EventData.TallyAsync(Slowly(sample), Weighting.Sampling, default));
        Assert.Equal(EventTable.Empty, await EventData.TallyAsync(Slowly<Observation>([])));

        GroupedObservation[] grouped = [.. sample.Select(item => new GroupedObservation(item.IsEvent ? "a" : "b", item))];
        Assert.Equal(EventTable.ByGroup(grouped), await EventData.TallyByGroupAsync(Slowly(grouped)));
        await Assert.ThrowsAsync<InvalidInputException>(() => EventData.TallyAsync(Slowly(Samples.Parse("1 -2"))));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => EventData.TallyAsync(Slowly(sample), Weighting.Frequency, new(canceled: true)));
    }

    private static async IAsyncEnumerable<T> Slowly<T>(T[] items)
    {
        foreach (var item in items)
        {
            await Task.Yield();
            yield return item;
        }
    }
}
