namespace Survival.Functional.Tests;

public class VerifyCommandTests
{
    // S is 5/6 at 1, 2/3 at 2 and 4/9 at 3, and follow-up ends with a censoring at 5.
    private const string Data = "time,event\n1,1\n2,1\n2,0\n3,1\n4,0\n5,0\n";
    private const string Right = "time,survival\n1,0.833333333333333\n2,0.666666666666667\n3,0.444444444444444\n";

    [Theory]
    [InlineData("", "")]
    [InlineData("--late-entry --weights --extreme-times", "--entry entry --weight weight")]
    public void The_tools_own_curves_pass_on_its_own_cases(string kind, string columns)
    {
        var cases = ToolRun.Of(["cases", "--count", "100", .. Words(kind)]).Output;
        var curves = ToolRun.On(cases, "km", ["--group", "case", "--format", "csv", .. Words(columns)]).Output;
        Assert.Empty(Check(cases, curves, ["--group", "case", .. Words(columns)]).Csv());
        Assert.Empty(Check(cases, curves, Words(columns)).Csv());
    }

    [Theory]
    [InlineData("log")]
    [InlineData("plain")]
    [InlineData("logit")]
    [InlineData("arcsine")]
    public void Limits_pass_on_their_own_scale_and_are_recognised_on_another(string scale)
    {
        var curve = ToolRun.On(Data, "km", "--ci", scale, "--level", "0.9", "--format", "csv").Output;
        Assert.Empty(Check(Data, curve, "--ci", scale, "--level", "0.9").Csv());
        Assert.All(Mismatches(Data, curve, "--level", "0.9"), row => Assert.Equal($"limits on the {scale} scale", row["convention"]));
    }

    [Theory]
    [InlineData]
    [InlineData("--format", "Table")]
    public void A_pass_is_one_line_for_people(params string[] options)
    {
        using var folder = new ScratchFolder();
        var run = ToolRun.On(Data, "verify", ["--against", folder.With("theirs.csv", Right), .. options]);
        Assert.Equal((0, "Passed. Rows compared: 3, in the columns survival.\n"), (run.ExitCode, run.Output));
    }

    [Fact]
    public void A_wrong_cell_is_listed_with_its_line_and_fraction_and_no_excuse()
    {
        var row = Assert.Single(Mismatches(Data, Right.Replace("0.666666666666667", "0.833333333333333", StringComparison.Ordinal)));
        Assert.Equal(("2", "survival", "2/3", "3", ""), (row["time"], row["column"], row["exact"], row["line"], row["convention"]));
    }

    [Theory]
    [InlineData("survival", "1 0.833333333333333 0.666666666666667", "left-continuous curve")]
    [InlineData("survival", "0.833333333333333 0.625 0.416666666666667", "censorings first at ties")]
    [InlineData("survival", "0.8333 0.6667 0.4444", "rounded output")]
    [InlineData("std_err", "0.152 0.192 0.222", "rounded output")]
    [InlineData("survival", "1 0.83 0.67", "left-continuous curve and rounded output")]
    [InlineData("std_err", "0.182574185835 0.288675134595 0.5", "standard error of ln S")]
    [InlineData("std_err", "0.166666666667 0.260341655864 0.422952584682", "standard error of the cumulative hazard")]
    [InlineData("std_err", "0.023148148148 0.037037037037 0.049382716049", "variance for standard error")]
    [InlineData("cum_hazard", "0.182321556794 0.405465108108 0.810930216216", "hazard as -ln S")]
    [InlineData("cum_hazard_std_err", "0.182574185835 0.288675134595 0.5", "Greenwood's variance for the hazard")]
    [InlineData("survival", "0.8 0.5 0.1", "")]
    [InlineData("survival", "1 1 0", "")]
    public void A_known_convention_is_named_and_still_fails(string column, string values, string convention)
    {
        var theirs = $"time,{column}\n" + string.Concat(Words(values).Zip("123", (value, time) => $"{time},{value}\n"));
        Assert.All(Mismatches(Data, theirs), row => Assert.Equal(convention, row["convention"]));
    }

    [Theory]
    [InlineData(Right + "9,0.444444444444444\n", "last value carried past the data")]
    [InlineData(Right + "9,0\n", "zero past the data")]
    [InlineData("time,censored\n1,0\n2,1\n3,0\n5,2\n", "counts since the row before")]
    public void Conventions_about_rows_are_named(string theirs, string convention) => Assert.Equal(convention, Assert.Single(Mismatches(Data, theirs))["convention"]);

    [Fact]
    public void Entrants_counted_early_are_named() => Assert.All(
        Mismatches("entry,time,event\n0,2,1\n0,3,0\n2,4,0\n", "time,at_risk,survival\n2,3,0.666666666666667\n", "--entry", "entry"),
        row => Assert.Equal("entrants at risk at their entry time", row["convention"]));

    [Fact]
    public void A_tolerance_lets_rounded_output_pass() => Assert.Empty(Check(Data, "time,survival\n1,0.8333\n2,0.6667\n3,0.4444\n", "--tolerance", "5e-5").Csv());

    [Fact]
    public void Rows_in_any_order_at_further_times_and_with_15_digits_pass()
    {
        Assert.Empty(Check(Data, Right + "2.5,0.666666666666667\n0,1\n9,NA\n").Csv());
        Assert.Empty(Check("time,event\n0.30000000000000004,1\n", "time,survival,std_err,lower\n0.3,0,NaN,\n").Csv());
    }

    [Theory]
    [InlineData("time,survival\n1,0.833333333333333\n3,0.444444444444444\n", "missing row", 1)]
    [InlineData("time,survival\n", "missing row", 3)]
    [InlineData("time,survival\n1,\n2,NaN\n3,Inf\n", "undefined", 3)]
    public void What_is_absent_fails(string theirs, string problem, int count) =>
        Assert.Equal(Enumerable.Repeat(problem, count), Mismatches(Data, theirs).Select(row => row["problem"]));

    [Fact]
    public void A_row_missed_because_its_time_was_rounded_says_so() =>
        Assert.Equal("rounded output", Assert.Single(Mismatches("time,event\n1.2345,1\n", "time,survival\n1.23,1\n"))["convention"]);

    [Fact]
    public void A_missing_case_and_an_unknown_one_both_fail() => Assert.Equal(
        [("7", "unknown group"), ("2", "missing row")],
        Mismatches("case,time,event\n1,1,1\n2,1,1\n", "case,time,survival\n1,1,0\n7,1,0\n").Select(row => (row["group"], row["problem"])));

    [Fact]
    public void A_column_named_case_does_not_split_the_data_unless_the_table_is_split() =>
        Assert.Empty(Check("case,time,event\n1,1,1\n2,2,0\n", "group,time,survival\nall,1,0.5\n").Csv());

    [Fact]
    public void Columns_that_go_unchecked_are_named() =>
        Assert.Contains("Columns not checked: n.risk.", Check("time,event\n1,1\n", "time,survival,n.risk\n1,0,5\n").Error, StringComparison.Ordinal);

    [Fact]
    public void A_pass_in_part_says_so_and_is_refused_when_strict()
    {
        using var folder = new ScratchFolder();
        string[] options = ["--against", folder.With("theirs.csv", "time,survival,hazard\n1,0,5\n")];
        var lenient = ToolRun.On("time,event\n1,1\n", "verify", options);
        var strict = ToolRun.On("time,event\n1,1\n", "verify", [.. options, "--strict"]);

        Assert.Equal((0, "Passed in part. Rows compared: 1, in the columns survival. Not checked: hazard.\n"), (lenient.ExitCode, lenient.Output));
        Assert.Equal((2, lenient.Output), (strict.ExitCode, strict.Output));
    }

    [Fact]
    public void The_main_column_is_checked_and_right_counts_alone_are_no_pass()
    {
        const string Reversed = "time,n.risk,surv\n1,6,0.444444444444444\n2,5,0.666666666666667\n3,3,0.833333333333333\n";
        Assert.Equal(["survival", "survival"], Mismatches(Data, Reversed).Select(row => row["column"]));
        Check(Data, Reversed.Replace("surv", "S", StringComparison.Ordinal)).IsRefused("no estimate", "--column");
    }

    [Theory]
    [InlineData("Survival by day\n\nTime;At Risk;Survival\n1;6;0,8333\n2;5;0,667\n3;3;0,44\n", 0)]
    [InlineData("\"time\" \"surv\"\n\"1\" 1 0.8333\n\"2\" 2 0.667\n\"3\" 3 0.44\n", 0)]
    [InlineData("time,survival\n1,0.8333\n2,0.6667\n3,0.4444\n9,NR\n", 0)]
    [InlineData("time,survival\n1,0.8333\n2,0.6666\n3,0.4444\n", 1)]
    [InlineData("time,survival\n1,1\n2,0.6667\n3,0.4444\n", 1)]
    [InlineData("time,survival\n1,1\n2,1\n3,0\n", 1)]
    public void A_printed_table_is_held_to_its_own_digits(string theirs, int code) =>
        Assert.Equal(code, Check(Data, theirs, "--tolerance", "printed", "--strict").ExitCode);

    [Fact]
    public void A_printed_time_may_be_rounded_and_a_bound_needs_the_printed_tolerance()
    {
        Assert.Empty(Check("time,event\n1.2345,1\n2,0\n", "time,survival\n1.23,0.500\n", "--tolerance", "printed").Csv());
        Check("time,event\n1,1\n", "time,survival\n1,<0.001\n").IsRefused("line 2", "bound", "--tolerance printed");
    }

    [Fact]
    public void A_comparison_of_nothing_is_refused()
    {
        Check(Data, "time,S\n1,0.8\n").IsRefused("no column to compare", "survival");
        Check(Data, "t,survival\n1,0.8\n").IsRefused("\"time\"");
        Check(Data, "time,survival\n1,high\n").IsRefused("line 2", "high");
        Check("time,event\n1,0\n", "time,survival\n").IsRefused("nothing to compare");
        Check("arm,time,event\na,1,1\n", Right, "--group", "arm").IsRefused("\"group\"");
        Check(Data, Right, "--tolerance", "-1").IsRefused("tolerance");
        ToolRun.On(Data, "verify").IsRefused("--against");
    }

    [Fact]
    public void Options_that_have_no_exact_meaning_are_refused_and_not_ignored()
    {
        Check(Data, Right, "--weighting", "sampling").IsRefused("--weighting sampling");
        Check(Data, Right, "--merge-near-ties").IsRefused("--merge-near-ties");
        ToolRun.Of("verify", "-", "--against", "-").IsRefused("both be standard input");
    }

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    internal static Dictionary<string, string>[] Mismatches(string data, string theirs, params string[] options)
    {
        var run = Check(data, theirs, options);
        Assert.True(run.ExitCode == 1, run.Error);
        var rows = (run with { ExitCode = 0 }).Csv();
        Assert.NotEmpty(rows);
        return rows;
    }

    internal static ToolRun Check(string data, string theirs, params string[] options)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var file = Path.Combine(folder.FullName, "theirs.csv");
            File.WriteAllText(file, theirs);
            return ToolRun.On(data, "verify", ["--against", file, "--format", "csv", .. options]);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
