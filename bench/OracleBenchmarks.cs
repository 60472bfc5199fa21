using System.Globalization;
using static Survival.Functional.Bench.Markdown;

namespace Survival.Functional.Bench;

/// <summary><c>survival verify</c> on our own tables, as a whole process.</summary>
internal static class OracleBenchmarks
{
    public static void BesideTheCurve(Peers peers)
    {
        Table("Verifying every cell of a curve", "Distinct times", "`survival verify`", "Its peak memory", "`survival km --format csv`", "Ratio", "One cell wrong by 1e-6");
        foreach (var rows in new[] { 100_000, 1_000_000 })
        {
            var (data, table) = (WholeJobBenchmarks.Write(peers, "verified.csv", Sample.Distinct(rows)), peers.Scratch("claimed.csv"));
            string[] verify = [peers.Tool, "verify", data, "--against", table];
            var (fit, proof) = Timing.InTurn(
                rounds: 3, () => Timing.Once(() => WholeJobBenchmarks.RunInto(table, [peers.Tool, "km", data, "--format", "csv"])), () => Timing.Once(() => Peers.Run(verify[0], verify[1..])));
            Row(Invariant($"{rows:N0}"), Time(proof), WholeJobBenchmarks.PeakMemory(peers, verify), Time(fit), Ratio(proof / fit), Finds(verify, table, rows / 2) ? "found" : "MISSED");
        }
    }

    // It must report that line and no other.
    private static bool Finds(string[] verify, string table, int row)
    {
        var lines = File.ReadAllLines(table);
        var (cells, column) = (lines[row].Split(','), Array.IndexOf(lines[0].Split(','), "survival"));
        cells[column] = Invariant($"{double.Parse(cells[column], CultureInfo.InvariantCulture) + 1e-6}");
        lines[row] = string.Join(',', cells);
        File.WriteAllLines(table, lines);
        var report = Peers.Run("sh", ["-c", "\"$@\" --format csv; test $? = 1", "sh", .. verify]).Output.Split('\n');
        return report is [var header, var only] && header.Split(',').Zip(only.Split(',')).Contains(("line", Invariant($"{row + 1}")));
    }
}
