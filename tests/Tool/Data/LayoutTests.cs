using System.Text;
using Survival.Functional.Data;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>Separators, quotes, headers, encodings and packing.</summary>
public class LayoutTests
{
    private const string Clean = "time,event\n1.5,1\n2,0\n";

    private static readonly EventTable Expected = Samples.Table("1.5 2+");
    private static readonly ObservationColumns ByArm = new() { Group = "arm" };

    [Theory]
    [InlineData(Clean)]
    [InlineData("time;event\n1,5;1\n2;0")]
    [InlineData("time\tevent\r\n1.5\t1\r\n2\t0\r\n")]
    [InlineData("time|event\r1.5|1\r2|0\r")]
    [InlineData("time,event\r\n1.5,1\r2,0\n\u001a")]
    [InlineData("sep=;\ntime;event\n1,5;1\n2;0\n")]
    [InlineData("\"sep=|\"\r\ntime|event\n1,5|1\n2|0\n")]
    [InlineData("# made today, \"by hand\n#\ntime,event\n1.5,1\n2,0\n")]
    [InlineData("# time,event\n1.5,1\n2,0\n")]
    [InlineData("#Time\tEvent\n#1\t1\ntime\tevent\n1.5\t1\n2\t0\n")]
    [InlineData("#,time,event\n#1,1.5,1\n#2,2,0\n")]
    [InlineData("\n\ntime,event\n\n1.5,1\n  \n,\n2,0\n,,\n\n")]
    [InlineData("\"time\",\"event\"\n\"1,5\",\"1\"\n\"2\",\"0\"\n")]
    [InlineData("\"time\", \"event\"\n \"1.5\" , 1\n2, \"0\"\n")]
    [InlineData("\"\",\"time\",\"event\"\n\"1\",1.5,1\n\"2\",2,0\n")]
    [InlineData(" TIME\u00a0, Event \n1.5,1\n2,0\n")]
    [InlineData("event,x,time,\n1,a,1.5,\n0,b,2,\n")]
    [InlineData("time,event\n1.5,1,\n2,0,\n")]
    [InlineData("time,Time,event\n1.5,9,1\n2,9,0\n")]
    [InlineData("note,time,event\n5\" disk,1.5,1\n3\" disk,2,0\n")]
    [InlineData("note,time,event\n\"a, \"\"b\"\"\n\nc\",1.5,1\n,2,0\n")]
    [InlineData("tags,time,event\na|b;c,1.5,1\nd|e;f,2,0\n")]
    [InlineData("name, given;time;event\nA, B;1,5;1\nC, D;2,0;0\n")]
    [InlineData("time\n1,5\n2,0+\n")]
    public void A_file_as_it_is_saved_reads_as_the_clean_one(string text)
    {
        var reading = Read(text);
        Assert.Equal(Expected, reading.Pooled);
        Assert.Empty(reading.Notices);
    }

    [Theory]
    [InlineData("Remission, 2024\n\ntime;event\n1,5;1\n2;0\n", "lines-above-header")]
    [InlineData("Study,\nRows,2\ntime,event\n1.5,1\n2,0\n", "lines-above-header")]
    [InlineData("Made by,someone\ntime,event\n1.5,1\n2,0\n", "lines-above-header")]
    [InlineData("Time,,\ntime,event,2024\n1.5,1,3\n2,0,4\n", "lines-above-header")]
    [InlineData("\"time\" \"event\"\n\"3\" 1.5 1\n\"7\" 2 0\n", "row-names")]
    [InlineData("time\tevent\n1\t1.5\t1\n2\t2\t0\n", "row-names")]
    [InlineData("time,event\n1.5,1\n# checked\n2,0\n", "comment-lines")]
    [InlineData("```csv\ntime,event\n1.5,1\n2,0\n```\n", "comment-lines")]
    [InlineData("time,event,note\n1.5,1\n2,0,x\n", "short-rows")]
    [InlineData("time,event,note\n1.5,1,\"\n9,1,\"\n2,0,\n", "rows-inside-quotes")]
    public void What_is_passed_over_gets_a_notice(string text, string code)
    {
        var reading = Read(text);
        Assert.Equal(Expected, reading.Pooled);
        Assert.Equal([code], reading.Codes());
    }

    [Theory]
    [InlineData("", "data.csv: there is nothing to read")]
    [InlineData("time,event\n", "data.csv: the sample is empty")]
    [InlineData("1,1\n2,0\n", "add a line of column names")]
    [InlineData("1,1\n2,0\ntime,event\n3,1\n", "no column \"time\"")]
    [InlineData("weeks,event,arm\n1,1,A\n", "no column \"time\"; the columns are weeks, event, arm; name the times with --time")]
    [InlineData("time:event\n1:1\n", "--separator")]
    [InlineData("time,event,time\n1,1,2\n", "columns 1 and 3 are both named \"time\"")]
    [InlineData("time,event\n1,1,1\n2,0,0\n", "line 2: the row has 3 cells but the header has 2")]
    [InlineData("time,event\nweeks,code\n1,1\n", "if this row holds units or notes, delete it")]
    [InlineData("time,event\n1,1\n2,1\nTotal,2\n", "if this row is a total, delete it")]
    [InlineData("time,event,note\n1,1,\"open\n2,0,x\n", "line 2: a quote opens a cell and is not closed")]
    [InlineData("time,event,note\n1,1,\"open\n2,0,\"x\"\n", "line 2: a quote opens a cell and is not closed")]
    [InlineData("# a\n\nnote,time,event\n\"b\nc\",1,1\nd,soon,1\n", "line 6, column \"time\": \"soon\" is not a number")]
    [InlineData("\u0001\u0002\u0003\u0004", "not text")]
    [InlineData("%PDF-1.7", "a PDF document")]
    [InlineData("{\"time\": [1]}", "JSON but not a saved tally")]
    public void A_file_that_cannot_be_read_is_refused_with_its_cause(string text, string cause) => Km(text).IsRefused(cause);

    [Theory]
    [InlineData("time:event\n1.5:1\n2:0\n", "--separator :")]
    [InlineData("time event\n1.5 1\n2 0\n", "--separator space")]
    [InlineData("time,event\n9,1\n\ntime,event\n1.5,1\n2,0\n", "--header-line 4")]
    public void An_option_settles_the_layout(string text, string options) => Assert.Equal(Expected, Tallied(text, options));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void Unicode_is_read_with_or_without_its_mark(string name, bool isMarked)
    {
        var encoding = Encoding.GetEncoding(name);
        var reading = Read([.. isMarked ? encoding.GetPreamble() : [], .. encoding.GetBytes("time\tevent\tarm\n1.5\t1\t薬 é\n2\t0\t薬 e\u0301\n")], ByArm);
        Assert.Equal(Expected, reading.Tables["薬 é"]);
        Assert.Empty(reading.Notices);
    }

    [Fact]
    public void Windows_1252_is_recognised_however_late_its_first_letter_comes()
    {
        var reading = Read([.. Encoding.ASCII.GetBytes("time,event,arm\n" + string.Concat(Enumerable.Repeat("1,1,A\n", 30_000)) + "2,1,"), 0x80, 0xe9, 0x92], ByArm);
        Assert.Equal(["A", "€é’"], reading.Tables.Groups.Select(group => group.Name));
        Assert.Equal(["not-utf-8"], reading.Codes());
    }

    [Fact]
    public void Another_code_page_is_named_by_option()
    {
        byte[] bytes = [.. "time,event,arm\n1,1,"u8, 0xc4, 0xe0];
        Assert.Contains("--encoding", ToolRun.Piped(bytes, "km", "-", "--group", "arm").Error, StringComparison.Ordinal);
        Assert.Equal("Да", ToolRun.Piped(bytes, "km", "-", "--group", "arm", "--encoding", "cp1251", "--format", "csv").Csv()[0]["group"]);
        ToolRun.Piped(bytes, "km", "-", "--encoding", "utf-8").IsRefused("standard input", "not valid utf-8");
        ToolRun.Piped(bytes, "km", "-", "--encoding", "runes").IsRefused("--encoding", "runes");
    }

    [Fact]
    public void Gzip_is_read_whole_and_refused_wherever_it_is_cut()
    {
        var packed = Gzip(Encoding.UTF8.GetBytes(Clean));
        Assert.Equal(Expected, Read(packed).Pooled);
        Assert.Equal(Samples.Table("1.5 2+ 3"), Read([.. packed, .. Gzip([.. "3,1\n"u8])]).Pooled);
        Assert.All(Enumerable.Range(2, packed.Length - 2), length => Refused(() => Read(packed[..length]), "gzip file is damaged or cut short"));
    }

    [Fact]
    public void A_long_gzip_file_that_is_cut_gives_no_partial_table()
    {
        var packed = Gzip(Encoding.UTF8.GetBytes("time,event\n" + string.Concat(Enumerable.Range(0, 50_000).Select(row => $"{row},1\n"))));
        Assert.Equal(50_000, Read(packed).Pooled.Size);
        Refused(() => Read(packed[..^4]), "cut short");
        Refused(() => Read(packed[..(packed.Length / 2)]), "cut short");
    }

    [Theory]
    [InlineData("Male", "male", true)]
    [InlineData("Arm A", "ArmA.", true)]
    [InlineData("A", "Ａ", true)]
    [InlineData("1", "1.0", true)]
    [InlineData("ER+", "ER-", false)]
    public void Groups_that_look_alike_get_a_notice(string first, string second, bool areAlike) =>
        Assert.Equal(areAlike ? ["similar-groups"] : [], Read($"time,event,arm\n1,1,{first}\n2,1,{second}\n", ByArm).Codes());

    [Theory]
    [InlineData("Days Alive")]
    [InlineData("daysAlive")]
    [InlineData("days.alive")]
    public void The_words_of_a_name_may_be_joined_in_any_way(string name)
    {
        Assert.Equal(Expected, Tallied($"{name},event\n1.5,1\n2,0\n", "--time days_alive"));
        Km($"{name}-,event\n1.5,1\n", "--time days_alive").IsRefused("no column");
    }

    [Theory]
    [InlineData("interval", "left,right\n")]
    [InlineData("incidence", "time,event\n")]
    [InlineData("lifetable", "start,end,at_risk,events,censored\n")]
    [InlineData("milestone", "age,interviewed,not_yet\n")]
    public void A_command_that_reads_rows_names_the_file_that_has_none(string command, string header) =>
        Run(header, command, "").IsRefused("data.csv: the sample is empty");

    [Fact]
    public void A_total_that_could_pass_for_an_item_gets_a_notice() => Assert.Equal(["total-row"], Read("id,time,event\na,1,1\nb,2,0\nTotal,3,1\n").Codes());

    [Theory]
    [InlineData("lifetable", "start,end,at_risk,events,censored,arm\n0,1,9,1,1,Drug\n0,1,7,1,1,drug\n")]
    [InlineData("milestone", "age,interviewed,not_yet,arm\n1,9,8,Drug\n2,9,1,Drug\n1,9,7,drug\n2,9,2,drug\n")]
    public void Groups_of_counts_that_look_alike_get_a_notice(string command, string text) =>
        Assert.Contains("\"Drug\" and \"drug\" count as different groups", Run(text, command, "--group arm").Error, StringComparison.Ordinal);
}
