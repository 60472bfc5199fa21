using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>Status as people write it.</summary>
public class StatusTests
{
    private static readonly EventTable Expected = Samples.Table("1 2+ 3");

    [Theory]
    [InlineData("1", "0", "")]
    [InlineData("1.0", "0.0", "")]
    [InlineData("TRUE", "False", "")]
    [InlineData("T", "F", "")]
    [InlineData("Yes", "no", "")]
    [InlineData("Dead", "alive", "")]
    [InlineData("event", "censored", "")]
    [InlineData("1:DECEASED", "0:LIVING", "")]
    [InlineData("1:Recurred/Progressed", "0:DiseaseFree", "")]
    [InlineData("2", "1", "--event-value 2")]
    [InlineData("2.0", "1.0", "--event-value 2")]
    [InlineData("0", "1", "--event-value 0")]
    [InlineData("Relapse", "remission", "--event-value relapse")]
    [InlineData("0", "1", "--censored event")]
    [InlineData("no", "yes", "--censored event")]
    [InlineData("dead", "alive", "--censored event")]
    public void Each_coding_gives_the_same_sample(string yes, string no, string options) =>
        Assert.Equal(Expected, Tallied($"time,event\n1,{yes}\n2,{no}\n3,{yes}\n", options));

    [Fact]
    public void Codes_1_and_2_are_refused_until_the_event_is_named()
    {
        const string Text = "time,status\n1,2\n2,1\n3,2\n";
        Km(Text, "--event status").IsRefused("line 2", "the codes 1, 2", "--event-value");
        Km(Text, "--censored status").IsRefused("the codes 1, 2", "--event-value");
        Close.To(2.0 / 3, Samples.Number(Km(Text, "--event status --event-value 2 --at 2").Csv()[0]["survival"]));
    }

    [Fact]
    public void A_label_that_contradicts_its_code_is_refused() => Km("time,event\n1,0:DEAD\n2,1:ALIVE\n").IsRefused("0:DEAD, 1:ALIVE", "--event-value");

    [Fact]
    public void CNSR_has_0_for_the_event_and_a_number_for_each_reason_of_censoring() =>
        Assert.Equal(Samples.Table("1 2+ 3+"), Tallied("AVAL,CNSR\n1,0\n2,1\n3,2\n", "--time aval --censored cnsr"));

    [Theory]
    [InlineData("censored")]
    [InlineData("CNSR")]
    [InlineData("is_alive")]
    public void A_column_named_for_censoring_gets_a_notice_as_the_event(string name)
    {
        Assert.Contains("use --censored", Km($"time,{name}\n1,1\n2,0\n", "--event " + name).Error, StringComparison.Ordinal);
        Assert.Empty(Km($"time,{name}\n1,1\n2,0\n", "--censored " + name).Error);
    }

    [Fact]
    public void A_plus_marks_a_censored_time()
    {
        Assert.Equal(Expected, Tallied("time\n1\n2+\n3\n"));
        Assert.Equal(Expected, Tallied("time,event\n1,1\n2 +,0\n3,1\n"));
        Km("time,event\n2+,1\n").IsRefused("line 2", "marked as censored");
    }

    [Fact]
    public void A_status_under_another_name_is_never_taken_as_all_events() =>
        Km("time,status\n1,1\n2,0\n").IsRefused("no column \"event\"; the columns are time, status", "--event", "--censored");

    [Fact]
    public void Several_values_can_be_events_and_the_rest_are_listed()
    {
        const string Text = "time,event\n1,a\n2,b\n3,c\n";
        Assert.Equal(Expected, Tallied(Text, "--event-value a,c"));
        Assert.Equal(["several-censoring-codes"], Read(Text, new() { EventValues = ["a"] }).Codes());
        Assert.Equal(["event-value-absent"], Read(Text, new() { EventValues = ["d"] }).Codes());
    }

    [Fact]
    public void Both_kinds_of_status_at_once_are_refused() => Km("time,a,b\n1,1,0\n", "--event a --censored b").IsRefused("one or the other");

    [Fact]
    public void The_library_names_its_own_settings() => Refused(() => Read("time,event\n1,2\n"), "ObservationColumns.EventValues");
}
