using System.Globalization;
using static Survival.Functional.Bench.Markdown;

namespace Survival.Functional.Bench;

/// <summary>States and repeated events, with standard errors, where every time is distinct.</summary>
internal static class HistoryBenchmarks
{
    private const int Subjects = 300_000;
    private const double Minute = 60;

    public static void BesideTheCurve(Peers peers)
    {
        var few = Write(peers, "histories.csv", Subjects);
        var many = Write(peers, "many-histories.csv", 10 * Subjects);
        string[] curve = [peers.Tool, "km", few, "--entry", "start", "--event-value", "ill,dead", "--format", "csv"];
        Table(
            "Histories, from a file to the last row written",
            "Job",
            "300,000 subjects",
            "Against `km`",
            "Peak memory",
            "Ten times the subjects",
            "Their peak memory");
        foreach (var job in new[] { "states", "states --tau 500", "recurrent --terminal dead" })
        {
            string[] Command(string file) => [peers.Tool, .. job.Split(' '), file, "--id", "id", "--entry", "start", "--format", "csv"];
            var (ours, plain) = Timing.InTurn(rounds: 3, () => Run(peers, Command(few)).Seconds, () => Run(peers, curve).Seconds);
            var bytes = Run(peers, Command(few)).Bytes;
            var large = Run(peers, Command(many));
            Row(
                $"`{job}`",
                Time(ours),
                Ratio(ours / plain),
                Megabytes(bytes),
                Beside(large.Seconds, ours),
                $"{Megabytes(large.Bytes)} ({Ratio(large.Bytes / bytes)})");
        }
    }

    // R's time grows as the square, which predicts from a short run the size that takes it most of a minute.
    public static void BesideR(Peers peers)
    {
        var subjects = 4000;
        var theirs = InR(peers, subjects);
        while (theirs.Seconds is < Minute / 2 or > Minute)
        {
            subjects = 1000 * (int)Math.Round(subjects * Math.Min(3, Math.Sqrt(0.75 * Minute / theirs.Seconds)) / 1000);
            theirs = InR(peers, subjects);
        }

        var rows = IllnessAndDeath(subjects).ToArray();
        double? Fit() => MultiState.Fit(Histories.From(rows))["ill"].EstimateAt(500)?.StandardError;
        var ours = Timing.Median(() => Fit());
        var tool = Timing.Median(
            () => Run(peers, [peers.Tool, "states", peers.Scratch("states.csv"), "--id", "id", "--entry", "start", "--format", "csv"]));
        Table(
            "States, at a size that takes R between half a minute and a minute",
            "Subjects",
            "Ours",
            "R survfit",
            "The tool, from the file");
        Row(
            Invariant($"{subjects:N0}"),
            Time(ours),
            Beside(theirs.SecondsIfAgrees(Fit()), ours),
            $"{Time(tool)} (R is {Ratio(theirs.Seconds / tool)})");
    }

    private static PeerResult InR(Peers peers, int subjects)
    {
        Write(peers, "states.csv", subjects);
        return peers.R("states");
    }

    private static IEnumerable<HistoryRow> IllnessAndDeath(int subjects)
    {
        var random = new Random(24);
        double Wait(double mean) => -mean * Math.Log(1 - random.NextDouble());
        for (var subject = 0; subject < subjects; subject++)
        {
            var name = Invariant($"{subject}");
            var first = Wait(400);
            var outcome = random.NextDouble() switch { < 0.6 => "ill", < 0.8 => "dead", _ => null };
            yield return new(name, 0, first, outcome);
            if (outcome == "ill")
            {
                yield return new(name, first, first + Wait(300), random.NextDouble() < 0.7 ? "dead" : null);
            }
        }
    }

    private static string Write(Peers peers, string name, int subjects)
    {
        var lines = IllnessAndDeath(subjects).Select(row => Invariant($"{row.Subject},{row.Entry},{row.Time},{row.Event ?? "0"}"));
        File.WriteAllLines(peers.Scratch(name), lines.Prepend("id,start,time,event"));
        return peers.Scratch(name);
    }

    private static Cost Run(Peers peers, string[] command)
    {
        var report = "";
        var seconds = Timing.Once(
            () => report = WholeJobBenchmarks.RunInto(peers.Scratch("ours"), ["/usr/bin/time", "--format", "%M", .. command]));
        File.Delete(peers.Scratch("ours"));
        return new(seconds, 1024 * double.Parse(report.Split('\n')[^1], CultureInfo.InvariantCulture));
    }

    private static string Megabytes(double bytes) => Digits(bytes / 1e6) + " MB";

    private sealed record Cost(double Seconds, double Bytes);
}
