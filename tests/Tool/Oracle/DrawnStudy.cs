namespace Survival.Functional.Tests;

/// <summary>A small study with ties and every sort of column, drawn from a seed.</summary>
internal static class DrawnStudy
{
    public static string Of(int seed, int rows = 48)
    {
        var random = new Random(seed);
        return "time,event,cause,arm,site,age\n" + string.Concat(Enumerable.Range(0, rows).Select(row =>
        {
            var time = row < 3 ? 20 : Math.Ceiling(0.01 - (4 * Math.Log(1 - random.NextDouble())));
            var cause = row % 4 == 0 ? 0 : row % 5 == 0 ? 2 : 1;
            var arm = (row % 3) switch { 0 => "low dose", 1 => "placebo", _ => "surgery" };
            return FormattableString.Invariant($"{time},{Math.Min(cause, 1)},{cause},{arm},{1 + (row / 2 % 2)},{random.Next(-200, 200) / 100.0}\n");
        }));
    }

    /// <summary>Our own table, for a command and its options.</summary>
    public static SavedTable Own(string study, string call)
    {
        var words = call.Split(' ');
        var run = ToolRun.On(study, words[0], [.. words[1..], "--format", "csv"]);
        Assert.True(run.ExitCode == 0, run.Error);
        return SavedTable.Parse(run.Output);
    }
}
