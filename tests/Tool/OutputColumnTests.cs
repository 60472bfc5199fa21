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
        "lifetable leukemia.csv --width 5",
        "states colon-states.csv --id id --entry start",
        "states colon-states.csv --id id --entry start --at 365",
        "states colon-states.csv --id id --entry start --tau 365",
        "states colon-states.csv --id id --entry start --show transitions",
        "recurrent cgd.csv --id id --entry start",
        "recurrent cgd.csv --id id --entry start --at 100",
        "recurrent cgd.csv --id id --entry start --group arm --test",
        "interval simulated-visits.csv",
        "interval simulated-visits.csv --bootstrap 40",
        "interval simulated-visits.csv --group arm --test log-rank",
        "milestone menarche.csv --method logit",
        "hazard leukemia.csv",
        "pseudo leukemia.csv --at 10",
        "reduced-sample leukemia.csv --limit time",
        "design --hazard-ratio 0.5",
        "design --ages 1,2,3 --mean 2 --sd 1",
        "cox leukemia.csv --covariates arm",
        "cox leukemia.csv --covariates arm --show fit",
        "cox leukemia.csv --covariates arm --show terms",
        "cox leukemia.csv --covariates arm --show proportionality",
        "cox leukemia.csv --covariates arm --show baseline",
        "cox leukemia.csv --covariates arm --show residuals",
        "cox leukemia.csv --covariates arm --show adjusted",
        "fine-gray melanoma.csv --cause melanoma --covariates sex",
        "fine-gray melanoma.csv --cause melanoma --covariates sex --show baseline",
        "parametric leukemia.csv",
        "parametric leukemia.csv --group arm",
        "parametric leukemia.csv --distribution all",
        "parametric leukemia.csv --show summary",
        "parametric leukemia.csv --show curve",
        "parametric leukemia.csv --covariates arm --show hazard-ratios",
        "predict format-1-leukemia.json leukemia.csv --at 10",
        "predict format-1-leukemia.json leukemia.csv --at 10 --with-values",
        "predict format-1-leukemia.json leukemia.csv --show summary",
        "predict format-1-leukemia.json leukemia.csv --given 1 --ahead 10 --show total",
        "validate format-1-leukemia.json leukemia.csv --at 10",
        "validate format-1-leukemia.json leukemia.csv --at 10 --show calibration",
        "cox leukemia.csv --covariates arm --show effect --term arm",
        "cox leukemia.csv --covariates arm --show covariance",
        "cox leukemia.csv --covariates arm --penalty lasso --show path",
        "cox leukemia.csv --covariates arm --penalty lasso --show fit",
        "cox leukemia.csv --frailty arm --show fit",
        "cox leukemia.csv --frailty arm --show frailties",
        "cases --count 1",
        "cases --count 1 --late-entry --weights",
        "cases --count 1 --of compare",
        "cases --count 1 --of incidence",
        "cases --count 1 --of cox",
    ];

    [Fact]
    public Task Every_command_keeps_its_columns()
    {
        var leukemia = Samples.Path("samples/leukemia.csv");
        var verified = ToolRun.Piped(
            Encoding.UTF8.GetBytes(Run("km leukemia.csv").Output),
            "verify",
            leukemia,
            "--against",
            "-",
            "--format",
            "csv");
        return Verify(string.Concat(Calls.Select(call => $"{call}\n    {Header(Run(call))}\n")) + $"verify\n    {Header(verified)}\n");
    }

    private static ToolRun Run(string call) => ToolRun.Of([.. call.Split(' ').Select(Located), "--format", "csv"]);

    private static string Located(string word) =>
        word.EndsWith(".csv", StringComparison.Ordinal) ? Samples.Path("samples/" + word)
        : word.EndsWith(".json", StringComparison.Ordinal) ? Samples.Path("tests/Cases/Regression/Files/" + word)
        : word;

    private static string Header(ToolRun run)
    {
        Assert.True(run.ExitCode == 0, run.Error);
        return run.Output.Split('\n')[0];
    }
}
