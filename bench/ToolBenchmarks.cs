using System.Globalization;
using static Survival.Functional.Bench.Markdown;

namespace Survival.Functional.Bench;

/// <summary>The packed and installed tool, timed from outside as a whole process.</summary>
internal static class ToolBenchmarks
{
    private const int Rows = 10_000_000;

    public static void Run(Peers peers)
    {
        StartUp(peers.Tool);
        LargeFile(peers.Tool, peers);
    }

    private static void StartUp(string tool)
    {
        const string SameJobInR = "library(survival); summary(survfit(Surv(time, event) ~ arm, read.csv(commandArgs(TRUE)), conf.type = 'log-log'))";
        var file = Peers.InRepository("samples/leukemia.csv");
        var (ours, theirs) = Timing.InTurn(
            rounds: 15,
            () => Timing.Once(() => Peers.Run(tool, "km", file, "--group", "arm")),
            () => Timing.Once(() => Peers.Run("Rscript", "-e", SameJobInR, file)));
        Table("The leukemia sample, from the shell", "survival km", "Rscript");
        Row(Time(ours), Beside(theirs, ours));
    }

    private static void LargeFile(string tool, Peers peers)
    {
        var (sample, file) = (Sample.Distinct(Rows).InWholeDays(), peers.Scratch("days.csv"));
        File.WriteAllLines(file, sample.Times.Zip(sample.Events, (time, isEvent) => Invariant($"{time},{(isEvent ? 1 : 0)}")).Prepend("time,event"));

        string[] arguments = ["km", file, "--format", "csv"];
        var ours = Timing.Median(() => Peers.Run(tool, arguments));
        var error = Peers.Run(tool, arguments).Output.Split('\n').Select(line => line.Split(',')).Single(cells => cells[1] == "500")[6];

        Table("A CSV file of ten million whole days", "survival km", "Its peak memory", "R fread and prodlim");
        Row(Time(ours), WholeJobBenchmarks.PeakMemory(peers, [tool, .. arguments]), Beside(peers.R("fread").SecondsIfAgrees(Number(error)), ours));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
