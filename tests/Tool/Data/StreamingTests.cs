using System.Globalization;
using System.Text;
using Survival.Functional.Cli;
using Survival.Functional.Data;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>Long reads, limits, and files that are written.</summary>
public class StreamingTests
{
    [Fact]
    public void Reading_a_row_allocates_nothing()
    {
        static long Allocated(int rows)
        {
            using var reader = Reader(DataSource.FromStream(new MemoryStream(Repeated("12,1,A\n\"1.5\",dead,B\n", rows / 2))));
            var observations = new ObservationRows(reader, new() { Group = "arm" }).All();
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(rows, observations.Count());
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(Allocated(100_000) - Allocated(1000), long.MinValue, 50_000);
    }

    [Fact]
    public void Many_groups_are_tallied_in_short_batches_to_the_same_tables()
    {
        var rows = Enumerable.Range(0, 60_000).Select(row => new GroupedObservation($"g{row % 40}", new(row % 7, row % 3 == 0))).ToArray();
        var text = "time,event,arm\n" + string.Concat(rows.Select(row => $"{(int)row.Observation.Time},{row.Observation.IsEvent},{row.Group}\n"));
        Assert.Equal(EventTable.ByGroup(rows), Read(text, new() { Group = "arm" }).Tables);
    }

    [Fact]
    public void A_read_reports_its_progress_and_stops_when_cancelled()
    {
        using var stop = new CancellationTokenSource();
        using var stream = new MemoryStream(Repeated("1,1,A\n", 200_000));
        var seen = new List<ReadProgress>();
        var watcher = new Watcher(progress =>
        {
            seen.Add(progress);
            if (seen.Count == 3)
            {
                stop.Cancel();
            }
        });
        Assert.Throws<OperationCanceledException>(() => EventData.Read(stream, new(), new() { Progress = watcher }, stop.Token));
        Assert.Equal(3, seen.Count);
        Assert.True(seen[1].Rows < seen[2].Rows && seen[1].Fraction < seen[2].Fraction && seen[2].Fraction < 1);
    }

    [Fact]
    public void Ctrl_C_leaves_no_output()
    {
        using var output = new StringWriter(CultureInfo.InvariantCulture);
        var code = SurvivalTool.Run(["km", Samples.Path("samples/leukemia.csv")], new(output, output) { Cancellation = new(canceled: true) });
        Assert.Equal((130, ""), (code, output.ToString()));
    }

    [Fact]
    public void The_bar_appears_only_in_a_long_read_and_is_erased()
    {
        using var screen = new StringWriter(CultureInfo.InvariantCulture);
        var clock = new Clock();
        var bar = new ProgressBar(screen, clock);
        bar.Report(new(0, 0));
        Assert.Empty(screen.ToString());

        clock.Seconds = 2;
        bar.Report(new(1_500_000, 0.5));
        bar.Clear();
        const string Line = "[###############---------------]  50%  1,500,000 rows";
        Assert.Equal($"\r{Line}\r{new string(' ', Line.Length)}\r", screen.ToString());
    }

    [Fact]
    public void Past_a_limit_the_refusal_names_it()
    {
        static ReadOptions Within(ReadLimits limits) => new() { Limits = limits };
        Refused(() => Read("time,event\n1,1\n" + new string('9', 101), options: Within(new() { LineLength = 100 })), "line 3", "limit of 100 characters");
        Refused(() => Read("time,event,a,b\n", options: Within(new() { Columns = 3 })), "line 1", "limit of 3");
        Refused(() => Read("time,event\n1,1\n2,1\n3,1\n", new() { Group = "time" }, Within(new() { Groups = 2 })), "line 4", "limit of 2");
        Refused(() => Read(Gzip(Repeated("1,1,A\n", 100_000)), options: Within(new() { Unpacked = 100_000 })), "limit of 100000 bytes");
        Refused(() => EventData.Read(Fixture("trial.xlsx"), new(), Within(new() { Held = 1000 })), "unpacks to more than the limit");
        Refused(() => Read(File.ReadAllBytes(Fixture("trial.xls")), options: Within(new() { Held = 1000 })), "held in memory");
    }

    [Fact]
    public void A_line_that_never_ends_is_refused() =>
        Refused(() => EventData.Read(new PrefixedStream("time,event\n"u8.ToArray(), new Endless()), new()), "line 2", "longer than the limit");

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        using var folder = new ScratchFolder();
        var path = folder.With("out.json", "old");
        Assert.Throws<OperationCanceledException>(() => OutputFile.Write(path, writer =>
        {
            writer.Write(new string('x', 200_000));
            throw new OperationCanceledException();
        }));
        Assert.Equal("old", File.ReadAllText(path));

        OutputFile.Write(path, "new");
        Assert.Equal("new", File.ReadAllText(path));
        Assert.Equal(["out.json"], folder.Names);
        ToolRun.Of("tally", Samples.Path("samples/leukemia.csv"), "--out", folder["no/such.json"]).IsRefused("its folder does not exist");
    }

    private static byte[] Repeated(string rows, int count) => Encoding.UTF8.GetBytes("time,event,arm\n" + string.Concat(Enumerable.Repeat(rows, count)));

    private sealed class Watcher(Action<ReadProgress> report) : IProgress<ReadProgress>
    {
        public void Report(ReadProgress value) => report(value);
    }

    private sealed class Clock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }

    private sealed class Endless : ForwardStream
    {
        public override int Read(Span<byte> buffer)
        {
            buffer.Fill((byte)'7');
            return buffer.Length;
        }
    }
}
