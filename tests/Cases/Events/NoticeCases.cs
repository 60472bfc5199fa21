using static Survival.Functional.Tests.Samples;

namespace Survival.Functional.Tests;

public class NoticeCases
{
    [Fact]
    public void Arithmetic_noise_splits_a_tie_until_it_is_merged()
    {
        var table = EventTable.From([0.1 + 0.2, 0.3, 1], [true, false, true]);
        Assert.Equal(0.5, KaplanMeier.Fit(table).At(0.5));
        Assert.Equal("near-ties", Assert.Single(table.Notices).Code);
        Close.To(2.0 / 3, KaplanMeier.Fit(table.MergeNearTies()).At(0.5));
        Assert.Empty(table.MergeNearTies().Notices);
    }

    [Theory]
    [InlineData("1700000000 1700000010 1700000020", "1700000000 1700000010 1700000020")]
    [InlineData("1e15 1000000000000001+", "1e15 1000000000000001+")]
    [InlineData("1e-300 2e-300 0", "1e-300 2e-300 0")]
    [InlineData("1.5 1.500000000002", "1.5 1.500000000002")]
    [InlineData("1.5 1.500000000001+", "1.5 1.5+")]
    [InlineData("2.9999999999999996 3+ 3.0000000000000004", "3 3+ 3")]
    [InlineData("1.5 1.500000000001 1.500000000002 1.500000000003", "1.5 1.5 1.500000000002 1.500000000002")]
    [InlineData("1e13 10000000000000.5 10000000000001", "1e13 1e13 10000000000001")]
    [InlineData("(1,2]×0.1 (1,3]×0.2 (1,4]×0.3", "(1,2]×0.1 (1,3]×0.2 (1,4]×0.3")]
    [InlineData("(1,2]×0.1 (1,3]×0.2", "(1,2]×0.1 (1,3]×0.2")]
    [InlineData("0.30000000000000004 (0.3,1]+ 2", "0.3 (0.3,1]+ 2")]
    public void Merging_joins_noise_but_never_real_times(string sample, string merged)
    {
        foreach (var weighting in Enum.GetValues<Weighting>())
        {
            Assert.Equal(EventTable.From(Parse(merged), weighting), EventTable.From(Parse(sample), weighting).MergeNearTies());
        }
    }

    [Theory]
    [InlineData("(0.3,0.30000000000000004]", Weighting.Frequency)]
    [InlineData("(0.3,0.30000000000000004]×0.1 0.2×7", Weighting.Frequency)]
    [InlineData("(0.3,0.30000000000000004] 5", Weighting.Sampling)]
    public void Merging_does_not_collapse_an_item(string sample, Weighting weighting) =>
        Refused.With("enter and leave at the same time, 0.3;", EventTable.From(Parse(sample), weighting).MergeNearTies);

    [Theory]
    [InlineData("3 4+ (2,2] (1,1]+×2", "never-at-risk", "the entry equals the time: 3.")]
    [InlineData("0.1 0.3 0.30000000000000004", "near-ties", "0.3 and 0.30000000000000004 differ by no more than rounding but count as distinct;")]
    [InlineData("0.3 0.30000000000000004 3 3.0000000000000004", "near-ties", "0.3 and 0.30000000000000004 differ by no more than rounding but count as distinct (and 1 more like it)")]
    [InlineData("1×0.5 2", "fractional-weights", "sampling")]
    [InlineData("1+×0.5 2", "fractional-weights", "sampling")]
    [InlineData("(1,3]×0.5 (2,3]×0.5", "fractional-weights", "sampling")]
    [InlineData("1 (2,3] (2,4]+", "empty-risk-set", "empties at 1 and the next entry is at 2;")]
    [InlineData("0.5 1+ (2,3]", "empty-risk-set", "empties at 1 and the next entry is at 2;")]
    [InlineData("2 (2,3]", "empty-risk-set", "empties at 2 and the next entry is at 2;")]
    [InlineData("1+ (2,3]+ (4,5]", "empty-risk-set", "empties at 1 and the next entry is at 2 (and 1 more like it)")]
    public void A_doubt_gets_one_notice(string sample, string code, string part)
    {
        var notice = Assert.Single(Curve(sample).Notices);
        Assert.Equal(code, notice.Code);
        Assert.Contains(part, notice.ToString(), StringComparison.Ordinal);
        Assert.Equal([notice], NelsonAalen.Fit(Parse(sample)).Notices);
    }

    [Theory]
    [InlineData("1 2+ 3×4", Weighting.Frequency)]
    [InlineData("(1,3] (2,4]", Weighting.Frequency)]
    [InlineData("2+ (2,3]", Weighting.Frequency)]
    [InlineData("1×0.5 2", Weighting.Sampling)]
    public void Ordinary_data_get_none(string sample, Weighting weighting) => Assert.Empty(EventTable.From(Parse(sample), weighting).Notices);

    [Fact]
    public void Rows_never_at_risk_are_counted_through_merges_and_landmarks()
    {
        var table = EventTable.Merge(Table("3 4+ (2,2]"), Table("(1,1]"));
        Assert.Equal(0.5, KaplanMeier.Fit(table).At(3));
        Assert.EndsWith(": 2.", Assert.Single(table.After(1).MergeNearTies().Notices).Message, StringComparison.Ordinal);
        Refused.With("none was ever at risk", () => Curve("(2,2]"));
        Refused.With("no observations", () => Curve(""));
    }
}
