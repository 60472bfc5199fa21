using System.Diagnostics;
using Survival.Functional.Cli;
using Survival.Functional.Data;

namespace Survival.Functional.Tests;

public sealed class OutputSafetyTests : IDisposable
{
    private const string Rows = "time,event\n1,1\n2,0\n";

    private readonly ScratchFolder folder = new();

    [Theory]
    [InlineData("report", "--out", "d.svg")]
    [InlineData("tally", "--out", "d.svg")]
    [InlineData("km", "--plot", "d.svg")]
    [InlineData("report", "--out", "sub/../d.svg")]
    public void An_output_may_not_replace_the_input(string command, string option, string name)
    {
        Directory.CreateDirectory(folder["sub"]);
        ToolRun.Of(command, folder.With("d.svg", Rows), option, folder[name]).IsRefused("would replace the data");
        Assert.Equal(Rows, File.ReadAllText(folder["d.svg"]));
    }

    [UnixTheory]
    [InlineData("ln -s d.csv other; survival report d.csv --out other")]
    [InlineData("ln -s d.csv other; survival report other --out d.csv")]
    [InlineData("ln d.csv other; survival report d.csv --out other")]
    [InlineData("ln -s . here; survival report d.csv --out here/d.csv")]
    [InlineData("survival report - --out d.csv < d.csv")]
    [InlineData("survival report . --out d.csv")]
    [InlineData("survival report d.csv --out /dev/stdout >> d.csv")]
    public void Nor_by_a_link_or_a_redirection(string script)
    {
        Assert.Matches("(?s)would replace the data.*exit 2", Shell(script));
        Assert.Equal(Rows, File.ReadAllText(folder["d.csv"]));
    }

    [UnixTheory]
    [InlineData("cp -p d.csv copy; survival tally d.csv --out copy; head -n 2 copy", "survival-tally")]
    [InlineData("echo kept > old; chmod a-w old; survival report d.csv --out old; echo $?; cat old", "read-only.\n2\nkept")]
    [InlineData("mkfifo pipe; cat pipe > got & survival tally d.csv --out pipe; wait; test -p pipe && cat got", "survival-tally")]
    [InlineData("echo first > log; survival tally d.csv --out /dev/stdout >> log; head -n 2 log", "first\n{")]
    [InlineData("survival km nofile 2>&-", "exit 2")]
    [InlineData("if [ -e /dev/full ]; then survival km nofile 2>/dev/full; else (exit 2); fi", "exit 2")]
    public void Special_targets_are_treated_as_what_they_are(string script, string expected) => Assert.Contains(expected, Shell(script), StringComparison.Ordinal);

    [Fact]
    public void A_tally_may_replace_one_of_those_that_it_merges()
    {
        var total = folder.With("total.json", TallyFile.ToJson(Samples.Table("5")));
        Assert.Equal(0, ToolRun.Of("tally", total, folder.With("d.csv", Rows), "--out", total).ExitCode);
        Assert.Equal(Samples.Table("1 2+ 5"), EventData.Read(total).Pooled);
        ToolRun.Of("report", total, "--out", total).IsRefused("would replace the data");
    }

    public void Dispose() => folder.Dispose();

    private string Shell(string script)
    {
        folder.With("d.csv", Rows);
        var start = new ProcessStartInfo("sh", ["-c", $"exec 2>&1; survival() {{ dotnet \"$0\" \"$@\"; }}; {script}; echo exit $?", typeof(SurvivalTool).Assembly.Location])
        {
            WorkingDirectory = folder[""],
            RedirectStandardOutput = true,
        };
        using var process = Process.Start(start)!;
        return process.StandardOutput.ReadToEnd();
    }
}

/// <summary>A theory about links, pipes and devices, which Windows does not have in this form.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class UnixTheoryAttribute : TheoryAttribute
{
    public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs a Unix shell." : null;
}
