using System.Globalization;
using static Survival.Functional.Bench.Markdown;

namespace Survival.Functional.Bench;

/// <summary>From a file to the written result, as whole processes, beside release 1.0 and DuckDB.</summary>
internal static class WholeJobBenchmarks
{
    private const int Rounds = 5;
    private const string DaysFile = "grouped-days.csv";

    private static readonly string DuckDb = Environment.GetEnvironmentVariable("DUCKDB") ?? "duckdb";

    public static void BesideTheRelease(Peers peers)
    {
        var (distinct, days) = (Write(peers, "distinct.csv", Sample.Distinct(1_000_000)), Days(peers));
        Table("From a file to the last row written", "Job", "Ours", "Its peak memory", "Release 1.0");
        Compare("A million distinct times: `km --format csv`", ["km", distinct, "--format", "csv"]);
        Compare("… `km`, as a table", ["km", distinct]);
        Compare("… `km --at 500`", ["km", distinct, "--at", "500"]);
        Compare("… `incidence`", ["incidence", distinct, "--event", "cause"]);
        Compare("Ten million whole days: `km --format csv`", ["km", days, "--format", "csv"]);
        Compare("… with `--where`, which 1.0 lacks", ["km", days, "--format", "csv"], "--where", "arm!=arm 0");

        void Compare(string job, string[] arguments, params string[] added)
        {
            string[] today = [peers.Tool, .. arguments, .. added];
            var (ours, theirs) = InTurn(peers, today, [peers.ReleasedTool, .. arguments]);
            if (added is [] && File.ReadLines(peers.Scratch("ours")).Count() != File.ReadLines(peers.Scratch("theirs")).Count())
            {
                throw new InvalidOperationException($"{job}: the releases write different numbers of rows.");
            }

            Row(job, Time(ours), PeakMemory(peers, today), Beside(theirs, ours));
        }
    }

    public static void BesideDuckDb(Peers peers)
    {
        var (csv, parquet) = (Days(peers), peers.Scratch("days.parquet"));
        Peers.Run(DuckDb, "-c", $"COPY (FROM '{csv}') TO '{parquet}'");
        Table("Ten million whole days in ten groups", "File", "`survival km`", "Its peak memory", $"DuckDB {Peers.Run(DuckDb, "--version").Output.Split(' ')[0]}, `GROUP BY` alone");
        foreach (var (name, file) in new[] { ("CSV", csv), ("Parquet", parquet) })
        {
            string[] tool = [peers.Tool, "km", file, "--group", "arm", "--format", "csv"];
            var (ours, theirs) = InTurn(peers, tool, [DuckDb, "-csv", "-c", $"SELECT arm, time, count(*), sum(event) FROM '{file}' GROUP BY ALL ORDER BY ALL"]);
            if (!Events(peers.Scratch("ours")).SequenceEqual(Events(peers.Scratch("theirs"))))
            {
                throw new InvalidOperationException($"DuckDB counts other events in {file}.");
            }

            Row(name, Time(ours), PeakMemory(peers, tool), Beside(theirs, ours));
        }

        // Both write the events in the fourth column.
        static IEnumerable<string> Events(string file) => File.ReadLines(file).Skip(1).Select(line => line.Split(',')[3]);
    }

    private static string Days(Peers peers) => File.Exists(peers.Scratch(DaysFile)) ? peers.Scratch(DaysFile) : Write(peers, DaysFile, Sample.Distinct(10_000_000).InWholeDays());

    public static string Write(Peers peers, string name, Sample sample)
    {
        var (file, arms) = (peers.Scratch(name), sample.Groups(10));
        File.WriteAllLines(file, sample.Times
            .Select((time, row) => Invariant($"{time},{(sample.Events[row] ? 1 : 0)},{(sample.Events[row] ? 1 + (row % 2) : 0)},{arms[row]}"))
            .Prepend("time,event,cause,arm"));
        return file;
    }

    private static (double Ours, double Theirs) InTurn(Peers peers, string[] ours, string[] theirs) =>
        Timing.InTurn(Rounds, () => Timing.Once(() => RunInto(peers.Scratch("ours"), ours)), () => Timing.Once(() => RunInto(peers.Scratch("theirs"), theirs)));

    public static string PeakMemory(Peers peers, string[] command) =>
        Digits(double.Parse(RunInto(peers.Scratch("ours"), ["/usr/bin/time", "--format", "%M", .. command]).Split('\n')[^1], CultureInfo.InvariantCulture) * 1024 / 1e6) + " MB";

    // The shell sends the output to a file, so that reading it costs neither program a core.
    public static string RunInto(string file, string[] command) => Peers.Run("sh", ["-c", "exec \"$@\" >\"$0\"", file, .. command]).Error;
}
