using System.Globalization;

namespace Survival.Functional.Tests;

/// <summary><c>survival verify --of</c>, on a study too large for fractions and on small hard ones.</summary>
public class VerifyKindsTests
{
    private static readonly string Study = MakeStudy(2100);

    [Theory]
    [InlineData("km --entry entry --group arm", "survival")]
    [InlineData("km --at 1,5,99 --given 0.5", "lower")]
    [InlineData("summary --group arm --weight weight", "rmst")]
    [InlineData("compare --group arm --strata site --entry entry", "statistic")]
    [InlineData("compare --group arm --test peto --counts", "variance")]
    [InlineData("compare --group arm --pairwise", "p_holm")]
    [InlineData("compare --group arm --scores 0,1,5", "z")]
    [InlineData("compare --group arm --tau 3 --reference C", "estimate")]
    [InlineData("lifetable --width 1.5 --closed right --method joint-risk", "median_residual")]
    [InlineData("lifetable --breaks 1,3 --entry entry --group arm", "hazard")]
    [InlineData("incidence --event cause --entry entry", "std_err")]
    [InlineData("incidence --event cause --group arm --test gray --strata site", "statistic")]
    [InlineData("cox --covariates arm,age --strata site --entry entry", "estimate")]
    [InlineData("cox --covariates age --ties breslow --weight weight --show fit", "log_likelihood")]
    public void Our_own_table_passes_and_one_cell_wrong_by_a_millionth_does_not(string call, string column)
    {
        var words = call.Split(' ');
        var lines = ToolRun.On(Study, words[0], [.. words[1..], "--format", "csv"]).Output.TrimEnd().Split('\n');
        var passed = Check(Study, string.Join('\n', lines), ["--of", .. words]);
        Assert.True(passed.ExitCode == 0, passed.Output + passed.Error);
        Assert.Contains("Arithmetic:", passed.Error, StringComparison.Ordinal);

        var (cells, place) = (lines[1].Split(','), Array.IndexOf(lines[0].Split(','), column));
        cells[place] = (Samples.Number(cells[place]) + 1e-6).ToString(CultureInfo.InvariantCulture);
        lines[1] = string.Join(',', cells);
        var found = Assert.Single(Mismatches(Study, string.Join('\n', lines), ["--of", .. words]));
        Assert.Equal((column, "2"), (found["column"], found["line"]));
    }

    [Fact]
    public void Published_counts_and_limits_are_data_too()
    {
        foreach (var (data, options) in new[] { (File.ReadAllText(Samples.Path("samples/angina.csv")), ""), ("time,event,limit\n0.5,1,0.8\n0.6,1,2\n1,1,2\n2,0,2\n", "--width 1 --limit limit --method reduced-sample") })
        {
            var words = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            Assert.Empty(Check(data, ToolRun.On(data, "lifetable", [.. words, "--format", "csv"]).Output, ["--of", "lifetable", .. words]).Csv());
        }
    }

    // No enclosure can show that the curve is exactly one half.
    [Fact]
    public void The_median_of_a_large_even_sample_is_proved() => Assert.Empty(
        Check("time,event\n" + string.Concat(Enumerable.Range(1, 3000).Select(time => $"{time},1\n")), "median\n1500.5\n", "--of", "summary").Csv());

    [Theory]
    [InlineData("time,event\n1,1\n2,1\n", "median\n1\n", "summary", "median at the start of a flat stretch")]
    [InlineData("time,event\n1,1\n3,0\n", "median\n2\n", "summary", "median midway to the last time when the curve ends at one half")]
    [InlineData("time,event\n1,2\n2,1\n", "cause,time,incidence\n2,1,0.5\n1,2,1\n", "incidence", "one minus Kaplan–Meier")]
    [InlineData("time,event,group\n1,1,A\n1,1,A\n2,1,B\n", "statistic\n1\n", "compare", "variance without the correction for ties")]
    [InlineData("time,event\n0.5,1\n1.5,1\n", "start,survival\n0,1\n1,0.5\n", "lifetable --width 1", "survival at the start of the interval")]
    [InlineData("time,event,x\n1,1,1\n1,1,0\n2,0,0\n", "term,estimate\nx,0.693147180559945\n", "cox", "Breslow's rule for ties")]
    [InlineData("time,event,x,entry\n1,1,1,0\n2,0,0,0\n2,1,0,1\n2,0,1,0\n", "term,estimate\nx,0.346573590279973\n", "cox --entry entry", "entrants at risk at their entry time")]
    public void The_usual_conventions_are_named(string data, string theirs, string kind, string convention) =>
        Assert.All(Mismatches(data, theirs, ["--of", .. kind.Split(' ')]), row => Assert.Equal(convention, row["convention"]));

    [Fact]
    public void A_term_without_a_finite_or_separate_estimate_must_have_none()
    {
        const string Data = "time,event,level,twice\n1,1,a,0\n2,1,b,2\n3,1,a,0\n4,1,b,2\n5,1,a,0\n6,0,b,2\n2.5,0,c,0\n7,0,c,0\n";
        foreach (var (covariates, filter) in new[] { ("level", "time>0"), ("level,twice", "level!=c") })
        {
            string[] options = ["--covariates", covariates, "--where", filter];
            Assert.Empty(Check(Data, ToolRun.On(Data, "cox", [.. options, "--format", "csv"]).Output, ["--of", "cox", .. options]).Csv());
        }

        Assert.Equal("should be undefined", Assert.Single(Mismatches(Data, "term,estimate\nlevel=b,-0.63205169615\nlevel=c,-21\n", "--of", "cox"))["problem"]);
    }

    [Theory]
    [InlineData("summary", "case,time,event")]
    [InlineData("lifetable", "case,time,event")]
    [InlineData("compare", "case,time,event,group")]
    [InlineData("incidence", "case,time,event,group")]
    [InlineData("cox", "case,time,event,x1,x2")]
    public void Each_kind_has_its_cases_and_each_case_needs_its_rows(string kind, string header)
    {
        var cases = ToolRun.Of("cases", "--of", kind, "--count", "4").Output;
        string[] options = kind switch { "compare" => ["--group", "group"], "cox" => ["--covariates", "x1,x2"], "lifetable" => ["--width", "5"], _ => [] };
        var tables = Enumerable.Range(1, 4).Select(number => ToolRun.On(cases, kind, [.. options, "--where", $"case={number}", "--format", "csv"]).Output.TrimEnd().Split('\n')).ToArray();
        string Joined(int count) => $"case,{tables[0][0]}\n" + string.Concat(tables.Take(count).SelectMany((lines, index) => lines.Skip(1).Select(line => $"{index + 1},{line}\n")));

        Assert.StartsWith(header + "\n", cases, StringComparison.Ordinal);
        // The first Cox case has an upper limit of 314,998, of which this is ten digits.
        string[] asked = kind == "lifetable" ? options : [];
        Assert.Empty(Check(cases, Joined(4), ["--of", kind, .. asked]).Csv());
        Assert.All(Mismatches(cases, Joined(1), ["--of", kind, .. options.Union(asked)]), row => Assert.Equal("missing row", row["problem"]));
    }

    [Theory]
    [InlineData("statistic\n1\n", "compare --group arm --where arm=A", "only one group")]
    [InlineData("chisq\n1\n", "compare --group arm", "no column to compare")]
    [InlineData("time,incidence\n1,0\n", "incidence", "\"cause\"")]
    [InlineData("cause,statistic\n1,0\n", "incidence --test gray --group arm --entry entry", "late entry")]
    [InlineData("term,estimate\nage,0\n", "cox --firth", "no penalty")]
    [InlineData("term,estimate\nage,0\n", "cox --cluster site", "--cluster")]
    [InlineData("term,estimate\nage,0\n", "cox --show fit", "\"term\"")]
    [InlineData("median\n1\n", "summary --ties exact", "--ties does not go")]
    public void A_table_that_cannot_be_compared_is_refused_with_the_reason(string theirs, string call, string reason) =>
        Check(MakeStudy(50), theirs, ["--of", .. call.Split(' ')]).IsRefused(reason);

    [Fact]
    public void A_model_of_repeated_events_is_refused_by_name() => Check(
        File.ReadAllText(Samples.Path("samples/cgd.csv")), "term,estimate\narm=placebo,1\n", "--of", "cox", "--id", "id", "--entry", "start")
        .IsRefused("repeated events");

    // The likelihood rises for ever along a + b, but along neither alone.
    [Fact]
    public void A_maximum_that_cannot_be_proved_is_no_pass() => Check(
        "time,event,a,b\n1,1,3,0\n2,1,0,2\n3,1,2,-1\n4,1,-1,1\n5,0,0,-1\n", "term,estimate\na,20\nb,20\n", "--of", "cox").IsRefused("no finite maximum");

    private static string MakeStudy(int rows)
    {
        var random = new Random(3);
        return "time,event,cause,entry,weight,arm,site,age\n" + string.Concat(Enumerable.Range(0, rows).Select(row =>
        {
            var (time, cause) = (Math.Round(0.01 - (3 * Math.Log(1 - random.NextDouble())), 2), random.Next(3));
            return FormattableString.Invariant($"{time},{Math.Min(cause, 1)},{cause},{(row % 2 == 0 ? 0 : Math.Round(time * random.NextDouble() / 2, 3))},{random.Next(1, 30) / 10.0},{"ABC"[row % 3]},{row % 5},{random.Next(400, 800) / 10.0}\n");
        }));
    }

    private static Dictionary<string, string>[] Mismatches(string data, string theirs, params string[] options) => VerifyCommandTests.Mismatches(data, theirs, options);

    private static ToolRun Check(string data, string theirs, params string[] options) => VerifyCommandTests.Check(data, theirs, options);
}
