using Survival.Functional.Cli;

namespace Survival.Functional.Tests;

/// <summary><c>survival verify --run</c>, with our own tool as the other program.</summary>
public class RunOptionTests
{
    private static readonly string Tool = $"dotnet \"{typeof(SurvivalTool).Assembly.Location}\"";

    [Theory]
    [InlineData("{}")]
    [InlineData("-")]
    public void A_command_gets_the_cases_in_a_file_or_on_standard_input(string source)
    {
        var run = ToolRun.Of("verify", "--run", $"{Tool} km {source} --group case --format csv", "--column", "group=case", "--count", "30");
        Assert.Equal((0, "km passed on 30 samples\n"), (run.ExitCode, run.Output));
    }

    [Fact]
    public void The_rows_that_show_a_fault_are_printed()
    {
        var run = ToolRun.Of(
            "verify",
            "--run",
            $"{Tool} km {{}} --group case --ci plain --format csv",
            "--column",
            "group=case",
            "--count",
            "30",
            "--format",
            "csv");

        Assert.Equal((1, 3), (run.ExitCode, run.Output.Count(letter => letter == '\n')));
        Assert.Contains("km failed on 1 ", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_crash_and_a_hang_are_reported_as_that()
    {
        var crash = ToolRun.Of("verify", "--run", $"{Tool} km {{}} --time days", "--count", "2");
        var hang = ToolRun.Of("verify", "--run", $"{Tool} km {{}}", "--count", "2", "--timeout", "0.001");

        Assert.Equal((1, 1), (crash.ExitCode, hang.ExitCode));
        Assert.Matches("the command crashed with exit code 2: .*days", crash.Output);
        Assert.Contains("the command hung", hang.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void What_cannot_be_run_or_would_be_ignored_is_refused()
    {
        ToolRun.Of("verify", "--run", "no-such-program; echo").IsRefused("could not be started", "without a shell");
        ToolRun.Of("verify", "--run", Tool, "--entry", "start").IsRefused("--entry does not go with --run");
        ToolRun.Of("verify", "data.csv", "--run", Tool).IsRefused("only --run");
        VerifyCommandTests.Check("time,event\n1,1\n", "time,survival\n1,0\n", "--seed", "2").IsRefused("--seed does not go");
    }
}
