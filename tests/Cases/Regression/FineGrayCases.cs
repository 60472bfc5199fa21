using static Survival.Functional.Tests.Regressions;

namespace Survival.Functional.Tests;

public class FineGrayCases
{
    private static RegressionSample Ten => Causes([1, 2, 1, 0, 1, 2, 0, 1, 2, 1]).With("x", [1, 1, 0, 1, 1, 0, 0, 1, 0, 0]);

    [Fact]
    public void Ten_rows_as_crr_fits_them() => FineGray.Fit(Ten.WithCause(1))["x"].Is(0.9253395568, 0.82641120541);

    [Fact]
    public void One_extreme_row_overflows_nothing()
    {
        var fit = FineGray.Fit(Causes([1, 1, 2, 1, 0, 1, 2, 0, 1, 2, 1]).With("x", [2000, 1, 1, 0, 1, 1, 0, 0, 1, 0, 0]).WithCause(1));
        fit["x"].Is(0.9253395568, 0.82641120541);
    }

    [Fact]
    public void A_level_without_the_cause_has_no_estimate()
    {
        var fit = FineGray.Fit(Ten.With("g", "aaaaabbaba").WithCause(1));
        Assert.Equal([true, false], fit.Coefficients.Select(coefficient => coefficient.HasEstimate));
        Assert.Equal(["no-finite-maximum"], fit.Codes());
    }

    [Fact]
    public void The_incidence_starts_at_0_and_ends_with_the_data()
    {
        var curve = FineGray.Fit(Ten.WithCause(1)).Predict(Subject.Empty.With("x", 1));
        Assert.Equal((0, null), (curve.At(0.5), curve.At(10.5)));
        Assert.Equal("incidence", curve.ToTable().Columns[1]);
    }

    [Fact]
    public void A_cause_specific_prediction_says_that_it_is_no_incidence()
    {
        var sample = Regressions.Read("melanoma").WithCovariates("sex").WithCause("melanoma");
        Assert.Empty(Cox.Fit(sample).Notices);
        Assert.Equal(["cause-specific"], Predictor.FromJson(Cox.Fit(sample).ToPredictor().ToJson()).Codes());
        Assert.Equal(["cause-specific"], Parametric.Fit(sample, ParametricFamily.Weibull).ToPredictor().Codes());
        Assert.Empty(FineGray.Fit(sample).ToPredictor().Notices);
    }

    [Fact]
    public void What_it_cannot_fit_is_refused()
    {
        Refused.With("several causes", () => FineGray.Fit(Ten));
        Refused.With("several causes", () => Cox.Fit(Ten));
        Refused.With("the causes are [1, 2]", () => Ten.WithCause(3));
        Refused.With("late entry", () => FineGray.Fit(Of("(1,2] 3 4", 0, 1, 0)));
        Refused.With("strata", () => FineGray.Fit(Ten.WithCause(1).WithStrata("x")));
    }

    private static RegressionSample<(int, int)> Causes(int[] causes) => RegressionSample.FromCauses(causes.Index(), row => new(row.Index + 1, row.Item));
}
