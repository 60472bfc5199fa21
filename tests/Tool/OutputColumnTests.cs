using System.Text;

namespace Survival.Functional.Tests;

/// <summary>Scripts rely on these names and their order. A column may be added at the end; none may be renamed, moved or removed.</summary>
public class OutputColumnTests
{
    private static readonly string[] Calls =
    [
        "km leukemia.csv",
        "km leukemia.csv --at 5",
        "km leukemia.csv --band hall-wellner",
        "summary leukemia.csv",
        "lifetable angina.csv",
        "lifetable angina.csv --diagnostics",
        "milestone menarche.csv",
        "milestone menarche.csv --classes",
        "milestone menarche.csv --quantiles 0.5",
        "compare leukemia.csv --group arm",
        "compare leukemia.csv --group arm --counts",
        "compare leukemia.csv --group arm --pairwise",
        "compare leukemia.csv --group arm --trend",
        "compare leukemia.csv --group arm --test rmst",
        "compare leukemia.csv --group arm --test survival --at 10",
        "incidence simulated-relapse.csv",
        "incidence simulated-relapse.csv --group arm --test gray",
        "interval simulated-visits.csv",
        "interval simulated-visits.csv --bootstrap 40",
        "interval simulated-visits.csv --group arm --test log-rank",
        "milestone menarche.csv --method logit",
        "hazard leukemia.csv",
        "pseudo leukemia.csv --at 10",
        "reduced-sample leukemia.csv --limit time",
        "design --hazard-ratio 0.5",
        "design --ages 1,2,3 --mean 2 --sd 1",
        "cases --count 1",
        "cases --count 1 --late-entry --weights",
    ];

    [Fact]
    public Task Every_command_keeps_its_columns()
    {
        var leukemia = Samples.Path("samples/leukemia.csv");
        var verified = ToolRun.Piped(Encoding.UTF8.GetBytes(Run("km leukemia.csv").Output), "verify", leukemia, "--against", "-", "--format", "csv");
        return Verify(string.Concat(Calls.Select(call => $"{call}\n    {Header(Run(call))}\n")) + $"verify\n    {Header(verified)}\n");
    }

    private static ToolRun Run(string call) =>
        ToolRun.Of([.. call.Split(' ').Select(word => word.EndsWith(".csv", StringComparison.Ordinal) ? Samples.Path("samples/" + word) : word), "--format", "csv"]);

    private static string Header(ToolRun run)
    {
        Assert.True(run.ExitCode == 0, run.Error);
        return run.Output.Split('\n')[0];
    }
}
