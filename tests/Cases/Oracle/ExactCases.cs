using Fractions;
using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

/// <summary>The oracle against published figures and arithmetic short enough to follow.</summary>
public class ExactCases
{
    [Fact]
    public void Table_464_prints_as_in_the_paper() =>
        Assert.StartsWith("Exact survival: 7/8, 7/10, 21/40, 21/80\n", Exact.ProductLimit(Samples.Table464).ToString(), StringComparison.Ordinal);

    [Fact]
    public void Table_464_has_the_papers_variance_and_means()
    {
        var exact = Exact.Estimates(Samples.Table464);
        Assert.Equal(new(new(21, 40), new(0.041671875m)), exact.SurvivalAt(6));
        Assert.Equal(new(new Fraction(1, 8) + new Fraction(1, 5), new Fraction(1, 64) + new Fraction(1, 25)), exact.CumulativeHazardAt(3.1));
        Assert.Equal(new Fraction(6.6275m), exact.RestrictedMean(10)?.Value);
        Assert.Equal(new Fraction(7.17875m), exact.RestrictedMean(12.1)?.Value);
        Assert.All([exact.SurvivalAt(12.2), exact.CumulativeHazardAt(12.2), exact.RestrictedMean(12.2)], Assert.Null);

        var completed = Exact.Estimates([.. Samples.Table464[..^1], new(14.3, true)]).RestrictedMean(100)!;
        Assert.Equal(new Fraction(7.75625m), completed.Value);
        Close.To(3.90841, completed.Variance.Nearest(), 2e-6);
    }

    [Fact]
    public void Table_460_has_the_papers_two_estimates()
    {
        LimitedObservation[] items = [new(0.5, true, 2, 70), new(1.5, true, 2, 15), new(2, false, 2, 15), new(0.5, true, 1, 750), new(1, false, 1, 250)];
        Assert.Equal(new Fraction(280, 1100), Exact.ReducedSample(items, 1)?.Value);
        Assert.Equal(new(new(15, 100), new(15 * 85, 1_000_000)), Exact.ReducedSample(items, 2));
        Assert.Equal(new Fraction(280, 2200), Exact.ProductLimit(items.Select(item => item.ToObservation())).At(2));
    }

    [Theory]
    [InlineData("0 0+ 1 2+", 1, "3/8")]
    [InlineData("-0 0+ 1 2+", 0, "3/4")]
    [InlineData("2 3+ (2,4]+", 2, "1/2")]
    [InlineData("3 4+ (2,2]", 3, "1/2")]
    [InlineData("1×0.1 2×0.2 3×0.3", 1, "5/6")]
    [InlineData("1×1E-20 2×1E+20", 1, "10000000000000000000000000000000000000000/10000000000000000000000000000000000000001")]
    [InlineData("1 2", 9, "0")]
    [InlineData("1 2+ 5×0", 3, null)]
    public void The_conventions_hold(string sample, double time, string? survival) => Assert.Equal(survival, Exact.ProductLimit(Samples.Parse(sample)).At(time)?.Text());

    [Theory]
    [InlineData("1 2 3", "2")]
    [InlineData("1 2 3 4", "2 to 3")]
    [InlineData("1 2 3+ 4+", "2 or later")]
    [InlineData("1 2+ 3+", null)]
    public void A_median_is_a_stretch(string sample, string? stretch) => Assert.Equal(stretch, Exact.ProductLimit(Samples.Parse(sample)).Quantile(new(1, 2))?.ToString());

    [Fact]
    public void The_life_table_rules_differ_as_their_formulas_do()
    {
        string Survival(IntervalRule rule) => Exact.LifeTable(Samples.Parse("1×2 3+×4 9×4"), Breaks.At([8]), rule)[0].Survival!.Value.Text();
        IntervalRule[] rules = [IntervalRule.DeathsFirst, IntervalRule.Actuarial, IntervalRule.LossesFirst, IntervalRule.MeanAgeRatio, IntervalRule.AdjustedProductLimit];
        Assert.Equal(["4/5", "3/4", "2/3", "7/9", "11/15"], rules.Select(Survival));
    }

    [Fact]
    public void The_log_rank_test_of_the_leukemia_trial_is_Rs()
    {
        var test = Exact.LogRank(Samples.Rows("samples/leukemia.csv").Select(row => new GroupedObservation(row["arm"], new(Samples.Number(row["time"]), row["event"] == "1"))));
        Close.To(16.79294099, test.Statistic?.Nearest(), 1e-9);
        Assert.Equal(1, test.DegreesOfFreedom);
    }

    [Fact]
    public void A_row_never_at_risk_is_reported() =>
        Assert.Equal("never-at-risk", Assert.Single(Exact.Estimates(Samples.Parse("3 (2,2]")).Notices).Code);

    [Fact]
    public void An_iteration_that_is_cut_short_says_so()
    {
        var curve = SelfConsistency.Fit(Samples.Table464, 2);
        Assert.Equal((false, 2, "not-converged"), (curve.Converged, curve.Iterations, Assert.Single(curve.Notices).Code));
        Assert.True(curve.Residual > 0.01);
    }

    // S(3) must go from 1/3 to 1/2, in steps so small that they look like none.
    [Theory]
    [InlineData("1+×1E+12 2+ 3 4")]
    [InlineData("1+×1E+20 2+ 3 4")]
    public void Slow_progress_is_not_taken_for_convergence(string sample) => Assert.False(SelfConsistency.Fit(Samples.Parse(sample), 1000).Converged);

    [Fact]
    public void What_has_no_exact_answer_is_refused_with_the_reason()
    {
        var (late, many) = (Samples.Parse("1 (1,2]"), Enumerable.Range(0, 2001).Select(time => new Observation(time, true)));
        (Func<object?> Call, string Reason)[] refusals =
        [
            (() => Exact.ProductLimit([]), "empty"),
            (() => Exact.ProductLimit(Samples.Parse("1 NaN")), "Row 2: the time is NaN"),
            (() => Exact.ProductLimit(late).At(-1), "time is -1"),
            (() => Exact.ProductLimit(late).Quantile(1), "probability is 1"),
            (() => Exact.ProductLimitByRanks(Samples.Parse("1×2")), "1×2 has a weight"),
            (() => Exact.LifeTable(late, Breaks.Every(1), IntervalRule.Actuarial), "no late entry"),
            (() => Exact.LifeTable(Samples.Table464, Breaks.Every(1), IntervalRule.JointRisk), "joint-risk rule has no exact form"),
            (() => Exact.LifeTable(Samples.Table464, Breaks.Every(1), IntervalRule.ReducedSample), "observation limit"),
            (() => Exact.ReducedSample([], 1), "empty"),
            (() => Exact.ReducedSample([new(1, false, 2)], 1), "before its limit"),
            (() => Exact.LogRank([new("a", new(1, true, weight: 0.5))]), "whole weights"),
            (() => RedistributeToTheRight.Fit(many), "at most 2000 rows"),
            (() => MaximumLikelihood.Fit(late), "has no maximum"),
            (() => MaximumLikelihood.Fit(many), "at most 200 distinct times"),
            (() => SelfConsistency.Fit(Samples.Parse("1+ (2,3]")), "say nothing of the gap"),
            (() => SelfConsistency.RightSide(Samples.Table464, _ => 0, 5), "not above 0 at 1"),
        ];
        Assert.All(refusals, refusal => Assert.Contains(refusal.Reason, Assert.Throws<InvalidInputException>(refusal.Call).Message, StringComparison.Ordinal));
    }
}
