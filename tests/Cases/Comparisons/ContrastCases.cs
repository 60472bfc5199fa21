namespace Survival.Functional.Tests;

public class ContrastCases
{
    [Fact]
    public void The_leukemia_trial_has_its_known_restricted_means()
    {
        var contrasts = Contrasts.RestrictedMean(Samples.Leukemia, 23, "placebo", Confidence.Default);
        var treated = Assert.Single(contrasts.Groups);
        Close.To(17.90924 - 8.66667, treated.Difference.Estimate.Value, 1e-6);
        Close.To(double.Hypot(1.55319, 1.37739), treated.Difference.Estimate.StandardError, 1e-5);
        Close.To(17.90924 / 8.66667, treated.Ratio!.Estimate.Value, 1e-6);
        Assert.Equal(contrasts, Contrasts.RestrictedMean(Samples.Leukemia, 23, "placebo", Confidence.Default));
    }

    [Fact]
    public void A_limit_past_follow_up_is_refused_with_the_largest_usable_one()
    {
        var groups = Arms.Of("1 9+", "1 2 7+", "1 3");
        Refused.With("group B; the largest usable limit is 7.", () => Contrasts.RestrictedMean(groups, 10));
        Refused.With("group B; the largest usable time is 7.", () => Contrasts.SurvivalAt(groups, 7.5));

        // The third curve has reached 0, so it is known for ever.
        Close.To(2, Contrasts.RestrictedMean(groups, 7).Groups[1].Estimate.Value);
    }

    [Fact]
    public void Before_any_event_there_is_no_test()
    {
        var contrasts = Contrasts.SurvivalAt(Arms.Of("2 3", "4 5"), 1);
        Assert.Equal(new Contrast(new(0, 0, 0, 0), null, null), contrasts.Groups[0].Difference);
        Assert.Equal("no-variance", Assert.Single(contrasts.Notices).Code);
    }

    [Fact]
    public void A_ratio_with_zero_is_undefined()
    {
        Assert.Null(Contrasts.SurvivalAt(Arms.Of("1 2", "1 5"), 3).Groups[0].Ratio);
        Assert.Null(Contrasts.SurvivalAt(Arms.Of("1 5", "1 2"), 3).Groups[0].Ratio);
        Assert.Null(Contrasts.RestrictedMean(Arms.Of("1 5", "1 2"), 0).Groups[0].Ratio);
    }

    [Fact]
    public void Limits_for_a_difference_of_probabilities_stay_possible() =>
        Assert.Equal(1, Contrasts.SurvivalAt(Arms.Of("1 2", "1 5 5"), 3).Groups[0].Difference.Estimate.Upper);

    [Fact]
    public void Sampling_weights_get_the_robust_error()
    {
        var sampled = EventTable.From(Samples.Parse("1×0.5 2×1.5 3+×2"), Weighting.Sampling);
        Close.To(0.3186887196 * Math.Sqrt(2), Contrasts.SurvivalAt(Arms.Of([sampled, sampled]), 2).Groups[0].Difference.Estimate.StandardError, 1e-9);
    }

    [Fact]
    public void Bad_input_is_refused_with_its_cause()
    {
        Refused.With("only one group", () => Contrasts.RestrictedMean(Arms.Of("1 2"), 1));
        Refused.With("limit is -1", () => Contrasts.RestrictedMean(Samples.Leukemia, -1));
        Refused.With("no group \"other\"", () => Contrasts.SurvivalAt(Samples.Leukemia, 1, "other", Confidence.Default));
    }
}
