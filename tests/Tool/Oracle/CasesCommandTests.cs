using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public class CasesCommandTests
{
    private const SampleFeatures Always = SampleFeatures.TiedEvents | SampleFeatures.EventTiedWithCensoring | SampleFeatures.TimeZero
        | SampleFeatures.AllCensored | SampleFeatures.NoneCensored | SampleFeatures.OneRow | SampleFeatures.CensoredLast;

    [Fact]
    public void The_seed_decides_the_cases_and_a_longer_run_begins_with_a_shorter_one()
    {
        static string Cases(string seed, string count) => ToolRun.Of("cases", "--seed", seed, "--count", count).Output;
        Assert.StartsWith(Cases("7", "30"), Cases("7", "90"), StringComparison.Ordinal);
        Assert.NotEqual(Cases("7", "30"), Cases("8", "30"));
    }

    [Theory]
    [InlineData("--seed=1", "case,time,event", SampleFeatures.None)]
    [InlineData("--late-entry", "case,time,event,entry", SampleFeatures.LateEntry | SampleFeatures.EntryTiedWithEvent)]
    [InlineData("--weights", "case,time,event,weight", SampleFeatures.Weights | SampleFeatures.FractionalWeights | SampleFeatures.HugeWeights)]
    [InlineData("--extreme-times", "case,time,event", SampleFeatures.ExtremeTimes)]
    public void The_cases_have_every_feature_asked_for_and_no_other(string option, string header, SampleFeatures further)
    {
        var rows = ToolRun.Of("cases", option).Csv();
        var cases = rows.GroupBy(row => row["case"], row => new Observation(
            Samples.Number(row["time"]), row["event"] == "1", Samples.Number(row.GetValueOrDefault("entry", "0")), Samples.Number(row.GetValueOrDefault("weight", "1")))).ToArray();
        Assert.Equal((header, 200), (string.Join(',', rows[0].Keys), cases.Length));
        Assert.Equal(Always | further, cases.Aggregate(SampleFeatures.None, (seen, sample) => seen | new HardSample(sample).Features));
    }

    [Theory]
    [InlineData("--count", "0")]
    [InlineData("--count", "1e9")]
    [InlineData("--seed", "1.5")]
    public void A_bad_count_or_seed_is_refused(string option, string value) => ToolRun.Of("cases", option, value).IsRefused(option, "whole number");
}
