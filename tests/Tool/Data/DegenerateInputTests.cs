using System.Text;

namespace Survival.Functional.Tests;

/// <summary>Every command on seeded tiny files of extreme values, with its options in many combinations.</summary>
public class DegenerateInputTests
{
    private static readonly string[] Ordinary = ["0", "1", "1", "2", "3", "5", "0.5"];
    private static readonly string[] Extreme = [.. Ordinary, "-0", "1e-300", "5e-324", "1e300", "1.7e308", "1e15", "1.0000000000000002"];

    [Theory]
    [InlineData("km", "time=# event=? e=0 w=#", "--entry e|--weight w|--weighting sampling|--at #,#|--given #|--band hall-wellner|--band equal-precision --band-to #|--ci logit|--merge-near-ties")]
    [InlineData("summary", "time=# event=? e=0 w=#", "--entry e|--weight w|--weighting sampling|--tau #|--level 0.9999999999999999")]
    [InlineData("report", "time=# event=? e=0 w=#", "--entry e|--weight w|--tau #|--band hall-wellner")]
    [InlineData("compare", "time=# event=? e=0 w=# s=?", "--entry e|--weight w|--strata s|--test fh:#,#|--tau #|--at #|--pairwise|--trend")]
    [InlineData("incidence", "time=# event=# e=0 w=#", "--entry e|--weight w|--test gray:#|--at #|--merge-near-ties")]
    [InlineData("interval", "left=0 right=# w=#", "--weight w")]
    [InlineData("lifetable --breaks 1,2,1e300", "time=# event=? w=#", "--weight w|--method constant-hazard|--method joint-risk|--method adjusted-product-limit|--diagnostics|--closed right|--limit time")]
    [InlineData("milestone", "age=# interviewed=2 not_yet=?", "--quantiles 0.1|--width #|--method log-probit|--method log-spearman-karber")]
    [InlineData("milestone", "age=5 reached_at_age=0", "--classes|--width #|--midpoint #")]
    public void The_tool_gives_finite_figures_or_one_line(string command, string columns, string options)
    {
        var random = new Random(1);
        var (failures, answered) = (new List<string>(), 0);
        var cells = columns.Split(' ').Select(column => column.Split('=')).ToArray();
        for (var trial = 0; trial < 500; trial++)
        {
            var values = trial % 2 == 0 ? Ordinary : Extreme;
            string Any() => values[random.Next(values.Length)];
            string Cell(string kind) => kind switch
            {
                "#" => Any(),
                "?" => random.Next(2) == 0 ? "0" : "1",
                _ => random.Next(5) == 0 ? Any() : kind,
            };
            var text = string.Join('\n', Enumerable.Range(0, random.Next(1, 8))
                .Select(_ => string.Join(',', cells.Select(cell => Cell(cell[1])).Append(random.Next(2) == 0 ? "A" : "B")))
                .Prepend(string.Join(',', cells.Select(cell => cell[0]).Append("arm"))));
            var chosen = options.Split('|').Where(_ => random.Next(4) == 0).Append(command == "compare" || random.Next(2) == 0 ? "--group arm" : "");
            var line = string.Concat($"{command} - {string.Join(' ', chosen)}".Select(letter => letter == '#' ? Any() : $"{letter}"));

            ToolRun? run = null;
            var crash = Record.Exception(() => run = ToolRun.Piped(Encoding.UTF8.GetBytes(text), line.Split(' ', StringSplitOptions.RemoveEmptyEntries)));
            answered += run?.ExitCode == 0 ? 1 : 0;
            if (run is null || (run.ExitCode == 0 ? Leaks(run.Output + run.Error) : run.ExitCode != 2 || run.Output.Length > 0))
            {
                failures.Add($"{line}\n{text}\n{crash}{run?.Error}{run?.Output[..Math.Min(run.Output.Length, 600)]}");
            }
        }

        Assert.True(failures.Count == 0, $"{failures.Count} failures\n" + string.Join("\n\n", failures.OrderBy(failure => failure.Length).Take(4)));
        Assert.InRange(answered, 10, int.MaxValue);
    }

    private static bool Leaks(string text) => text.Contains("NaN", StringComparison.Ordinal) || text.Contains("Infinity", StringComparison.Ordinal);
}
