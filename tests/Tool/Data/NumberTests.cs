using System.Globalization;
using Survival.Functional.Data;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>Decimal marks, thousands, missing values and the user's locale.</summary>
public class NumberTests
{
    [Theory]
    [InlineData("1,5", "1.5")]
    [InlineData("0,125", "0.125")]
    [InlineData("1234,567", "1234.567")]
    [InlineData("1.234,5", "1234.5")]
    [InlineData("1,234.5", "1234.5")]
    [InlineData("1.234.567", "1234567")]
    [InlineData("12,34,567", "1234567")]
    [InlineData("1\u202f234,5|2 000", "1234.5 2000")]
    [InlineData("1'234.5", "1234.5")]
    [InlineData("1,5E+02|1e3|+4|,5", "150 1000 4 0.5")]
    [InlineData("１２|１．５", "12 1.5")]
    [InlineData("-0|007", "0 7")]
    [InlineData("0.30000000000000004|12345678901234567890", "0.30000000000000004 12345678901234567890")]
    [InlineData("1,234|7|2,5", "1.234 7 2.5")]
    [InlineData("1,234|7|2.5", "1234 7 2.5")]
    [InlineData("1.234|7|2,5", "1234 7 2.5")]
    public void A_column_settles_its_own_decimal_mark(string cells, string times) => Assert.Equal(Samples.Table(times), Tallied(Column(cells)));

    [Theory]
    [InlineData("1,234|7", "line 2", "1234 with a decimal point and 1.234 with a decimal comma", "--decimal")]
    [InlineData("7|1.234", "line 3", "--decimal")]
    [InlineData("1,5|2.5", "line 3", "\"1,5\"", "--decimal")]
    [InlineData("1,2,3", "is not a number")]
    [InlineData("1 2", "is not a number")]
    [InlineData("5²", "is not a number")]
    [InlineData("12 weeks", "is not a number")]
    [InlineData("Inf", "is not a number")]
    [InlineData("1e999", "is not a number")]
    [InlineData("#DIV/0!", "is a missing value")]
    [InlineData("2024-01-31", "--start-date")]
    [InlineData("-1|2|3", "data.csv, line 2, column \"time\": \"-1\" is negative")]
    [InlineData("−1,5", "is negative")]
    public void A_doubtful_number_is_refused(string cells, params string[] parts) => Km(Column(cells)).IsRefused(parts);

    [Theory]
    [InlineData("point", "1234")]
    [InlineData("comma", "1.234")]
    public void An_option_settles_the_decimal_mark(string mark, string time) => Assert.Equal(Samples.Table(time), Tallied(Column("1,234"), "--decimal " + mark));

    [Fact]
    public void A_point_is_decimal_between_commas_and_assumed_so_between_tabs()
    {
        var (commas, tabs) = (Read("time,event\n1.234,1\n"), Read("time\tevent\n1.234\t1\n"));
        Assert.Equal([Samples.Table("1.234"), Samples.Table("1.234")], [commas.Pooled, tabs.Pooled]);
        Assert.Empty(commas.Notices);
        Assert.Equal(["decimal-point-assumed"], tabs.Codes());
    }

    [Fact]
    public void Looking_far_ahead_loses_no_row()
    {
        var text = Column(string.Concat(Enumerable.Repeat("7|", 500)) + "1,234|" + string.Concat(Enumerable.Repeat("8|", 30_000)) + "2,5|9");
        Assert.Equal(Samples.Table("7×500 1.234 8×30000 2.5 9"), Read(text).Pooled);
        Refused(() => Read(text, options: new() { Limits = new() { LookAhead = 200_000 } }), "line 502", "no value in the first", "ReadOptions.DecimalMark");
    }

    [Theory]
    [InlineData("")]
    [InlineData("NA")]
    [InlineData("N/A")]
    [InlineData(".")]
    [InlineData("[Not Available]")]
    [InlineData("NaN")]
    [InlineData("#N/A")]
    public void A_missing_time_is_refused_or_dropped_and_counted(string missing)
    {
        var text = $"time,event\n1,1\n{missing},1\n3,0\n";
        Km(text).IsRefused("line 3", "column \"time\"", "--drop-missing");
        var run = Km(text, "--drop-missing");
        Assert.Equal("0.5", run.Csv()[0]["survival"]);
        Assert.Equal("notice: data.csv: dropped 1 row (line 3) with a missing value: 1 in \"time\"; 1 had the event and 0 were censored.\n", run.Error);
    }

    [Fact]
    public void Only_the_columns_in_use_can_be_missing()
    {
        const string Text = "time,event,entry,w,arm,note\n5,1,1,2,A,NA\n5,,1,2,A,\n5,1,,2,A,\n5,1,1,,A,\n5,1,1,2,,\n";
        var reading = Read(Text, new() { Entry = "entry", Weight = "w", Group = "arm" }, new() { Missing = MissingValues.Drop });
        Assert.Equal((Samples.Table("(1,5]×2"), 4), (reading.Pooled, reading.DroppedRows));
        Km("time,event\nNA,1\n", "--drop-missing").IsRefused("every row has a missing value");
    }

    [Fact]
    public void The_texts_that_mean_missing_can_be_replaced()
    {
        const string Text = "time,event,region\n1,1,NA\n999,1,NA\n";
        Km(Text, "--group region").IsRefused("line 2", "--missing");
        Assert.Equal(Samples.Table("1"), Tallied(Text, "--group region --missing 999 --drop-missing"));
    }

    [Fact]
    public void An_entry_after_the_time_is_refused_by_line() => Km("time,event,from\n5,1,1\n5,1,6\n", "--entry from").IsRefused("line 3", "\"from\"", "\"6\"", "after");

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void The_users_locale_changes_nothing(string locale)
    {
        static ToolRun[] Runs() =>
        [
            Km("TIME;EVENT\n1,5;ALIVE\n2,5;DIED\n1.234,5;DIED\n", "--level 0.9"),
            Run("time,event\n1.5,1\n2.5,0\n", "tally", ""),
            Run("a,b,event\n31 Jan 2024,2024-02-01 12:00,1\n", "summary", "--start-date a --end-date b --tau 0.5"),
            Km("time,event\n-1.5,1\n"),
        ];

        var (before, expected) = (CultureInfo.CurrentCulture, Runs());
        CultureInfo.CurrentCulture = new(locale);
        try
        {
            Assert.Equal(expected, Runs());
            Assert.Equal([0, 0, 0, 2], expected.Select(run => run.ExitCode));
            Assert.Equal("2.5", Runs()[0].Csv()[1]["time"]);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private static string Column(string cells) => "time;event\n" + string.Concat(cells.Split('|').Select(cell => cell + ";1\n"));
}
