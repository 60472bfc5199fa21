using static Survival.Functional.Tests.RegressionReportTheorems;

namespace Survival.Functional.Tests;

/// <summary>The figures of a parametric curve follow from its survival function and its two parameters.</summary>
public class ParametricCurveTheorems
{
    private const double Step = 1e-5;

    public static TheoryData<int> Families => [0, 1, 2, 3];

    [Theory]
    [MemberData(nameof(Families))]
    public void Every_standard_error_is_the_delta_methods(int family)
    {
        static Estimate?[] Figures(ParametricCurve curve) =>
            [
                .. curve.ParameterNames.Select(curve.Parameter),
                curve.EstimateAt(7),
                curve.HazardAt(7),
                curve.Quantile(0.2),
                curve.Mean(),
                curve.RestrictedMean(3),
                curve.RestrictedMean(40),
            ];
        Estimate?[] At(double mu, double logSigma) =>
            Figures(CurveOf(ParametricFamily.All[family], 2 + mu, logSigma - 0.5, new(0.04, 0.01, 0.02)));
        double[] Slopes(double mu, double logSigma) =>
            [.. At(mu, logSigma).Zip(At(-mu, -logSigma), (up, down) => (up!.Value - down!.Value) / (2 * Step))];
        var a = Slopes(Step, 0);
        var b = Slopes(0, Step);

        Assert.All(
            At(0, 0),
            (figure, index) =>
                Close.To(
                    1,
                    ((0.04 * a[index] * a[index]) + (0.02 * a[index] * b[index]) + (0.02 * b[index] * b[index])) / figure!.Variance,
                    1e-5));
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void The_figures_and_their_tables_are_those_of_the_survival_function(int family)
    {
        var curve = Parametric.Fit(Regressions.Leukemia.WithCovariates(), ParametricFamily.All[family]).Baseline();
        var at = curve.EstimateAt(35)!;
        var hazard = curve.HazardAt(35)!;
        var name = curve.ParameterNames[0];
        var summary = curve.ToSummaryTable([0.025, 0.5, 0.999], [35, 36]);

        Close.To(Math.Log(curve.At(35 - Step)!.Value / curve.At(35 + Step)!.Value) / (2 * Step), hazard.Value, 1e-8);
        Close.To(
            Enumerable.Range(0, 2000).Average(step => curve.At((step + 0.5) / 100)!.Value) * 20,
            curve.RestrictedMean(20)!.Value,
            1e-6);
        Assert.All([1e-9, 0.3, 1 - 1e-9], share => Close.To(1, (1 - share) / curve.At(curve.Quantile(share)!.Value), 1e-6));
        Holds(
            curve.ToTable([35]), 0, ("time", 35), ("survival", at.Value), ("std_err", at.StandardError), ("lower", at.Lower), ("upper", at.Upper), ("cum_hazard", curve.PointAt(35).CumulativeHazard),
            ("hazard", hazard.Value), ("hazard_std_err", hazard.StandardError), ("hazard_lower", hazard.Lower), ("hazard_upper", hazard.Upper), ("extrapolated", 0));
        Close.To(-Math.Log(at.Value), curve.PointAt(35).CumulativeHazard);
        Assert.Equal<Cell>([0, 1, 0, 1, 1, 0, default, default, default, default, 0], curve.ToTable().Rows[0]);
        Assert.Equal(1, curve.ToTable([36]).Rows[0][^1].Number);
        Holds(summary, 0, ("quantity", name), ("estimate", curve.Parameter(name)!.Value), ("std_err", curve.Parameter(name)!.StandardError), ("lower", curve.Parameter(name)!.Lower), ("upper", curve.Parameter(name)!.Upper), ("extrapolated", 0));
        Assert.Equal(
            [("mean", 1), ("B2.5", 0), ("median", 0), ("B99.9", 1), ("restricted_mean(35)", 0), ("restricted_mean(36)", 1)],
            summary.Rows.Skip(curve.ParameterNames.Count).Select(row => (row[0].Text, (int)row[^1].Number!)));
        Assert.Equal(["B10", "median"], curve.ToSummaryTable().Rows.TakeLast(2).Select(row => row[0].Text));
        Assert.Equal(
            $"{curve.Family.Title} curve: {string.Join(", ", curve.ParameterNames.Select(each => $"{each} {Rounded.Text(curve.Parameter(each)!.Value)}"))}",
            curve.ToHeadline());
    }

    // For a monotone figure of one parameter, or a quantile and the survival at it, the limits must map onto each other.
    [Theory]
    [MemberData(nameof(Families))]
    public void Likelihood_ratio_limits_do_not_depend_on_how_a_figure_is_written(int family)
    {
        var curve = Parametric.Fit(Regressions.Leukemia.WithCovariates(), ParametricFamily.All[family])
            .Baseline(LimitMethod.LikelihoodRatio);
        var time = curve.Quantile(0.3)!;

        Close.To(0.7, curve.EstimateAt(time.Lower!.Value)!.Lower, 1e-8);
        Close.To(0.7, curve.EstimateAt(time.Upper!.Value)!.Upper, 1e-8);
        Assert.EndsWith("; likelihood-ratio limits", curve.ToHeadline(), StringComparison.Ordinal);
    }

    [Theorem(15, typeof(Study))]
    public void A_ranking_orders_the_families_by_their_criteria(Study study, bool isRobust)
    {
        var sample = Regressions.Of([.. Samples.Parse("0.5 1.5 9"), .. study.Rows.Select(row => row.Outcome with { Entry = 0 })]);
        var ranking = Parametric.Compare(sample, isRobust ? Regressions.Robust : RegressionOptions.Default);
        var byBic = ranking.Models.OrderBy(model => model.Bic).ToList();

        Assert.Equal(
            $"Parametric models of {byBic[0].Size} rows: lowest AIC {ranking.Models.MinBy(model => model.Aic)!.Family}, "
            + $"lowest BIC {byBic[0].Family}",
            ranking.ToHeadline());
        Assert.Equal(isRobust ? ["not-robust"] : [], ranking.Codes());
        Assert.All(ranking.Models, (model, rank) =>
        {
            var count = model.Family == ParametricFamily.Exponential ? 1 : 2;
            Close.To((count * Math.Log(model.Size)) - (2 * model.LogLikelihood), model.Bic);
            Assert.EndsWith($" events; {model.Baseline().ParameterText}", model.ToHeadline(), StringComparison.Ordinal);
            Holds(
                ranking.ToTable(), rank, ("distribution", model.Family.Name), ("parameters", count), ("log_likelihood", model.LogLikelihood), ("aic", 2 * (count - model.LogLikelihood)), ("bic", model.Bic),
                ("aic_rank", rank + 1), ("bic_rank", byBic.IndexOf(model) + 1));
        });
    }

    // Its times are stretched, its points lie halfway down each step, and if all enter late it starts from the fit.
    [Theorem(30, typeof(Study))]
    public void The_curve_of_the_data_beside_a_fit_is_the_product_limit_or_Turnbulls(Study study, bool allEnterLate)
    {
        var fit = CurveOf(ParametricFamily.Weibull, 2, 0, default);
        Observation[] rows = [.. study.Rows.Select(row => row.Outcome with { Entry = allEnterLate ? 0.5 : 0 })];
        var shown = DataCurve.Of(Outcomes.Of(rows), _ => 2, time => fit.At(time) ?? 1);
        var curve = KaplanMeier.Fit(rows);
        var steps = curve.Steps.Where(step => step.Events > 0).ToArray();

        Assert.Equal(("Kaplan–Meier", 2 * curve.LastTime), (shown.Name, shown.LastTime));
        Assert.Equal(steps.Select(step => 2 * step.Time), shown.Shares.Select(share => share.Time));
        Assert.All(
            steps,
            (step, index) =>
                Close.To(
                    (allEnterLate ? fit.At(1) : 1) * (curve.Before(step.Time) + step.Estimate.Value) / 2,
                    shown.Shares[index].Survival));

        var intervals = RegressionSample.FromIntervals(rows, row => new(row.Time, row.IsEvent ? row.Time + 0.25 : null, row.Weight))
            .With("entry", row => row.Entry)
            .WithEntry("entry");
        var bounded = DataCurve.Of(intervals.Outcomes, _ => 2, time => fit.At(time) ?? 1);
        var masses = Turnbull.Fit(rows.Select(row =>
            new IntervalObservation(2 * row.Time, row.IsEvent ? (2 * row.Time) + 0.5 : null, row.Weight)));
        Assert.Equal(
            (allEnterLate ? "" : "Turnbull", rows.Max(row => (2 * row.Time) + (row.IsEvent ? 0.5 : 0))),
            (bounded.Name, bounded.LastTime));
        Assert.Equal(
            masses.Steps.Where(step => !allEnterLate && step is { Mass: > 0, Right: not null })
                .Select(step => (step.Right!.Value, step.Survival)),
            bounded.Shares);
    }

    [Fact]
    public void A_curves_chart_runs_half_as_far_again_as_the_data()
    {
        var curve = Parametric.Fit(Regressions.Leukemia.WithCovariates(), ParametricFamily.Weibull).Baseline();
        var chart = curve.ToChart();
        var series = curve.Series(8);

        Assert.Contains(">Predicted survival</title>", chart.ToSvg(), StringComparison.Ordinal);
        Assert.Equal(("", 52.5), (chart.Series.Single().Name, chart.Series.Single().Points[^1].X));
        Assert.Equal(("Weibull", 35, 201, 2), (series.Name, series.ExtrapolatedFrom, series.Points.Count, series.Points[100].X));
    }

    private static ParametricCurve CurveOf(ParametricFamily family, double mu, double logSigma, LocationScaleMatrix covariance) => new(
        family,
        new LocationScaleFigures((LocationScaleFamily)family, mu, logSigma, covariance, Confidence.Default),
        new DataUpTo(30),
        Confidence.Default);

    /// <summary>A curve that is made by hand needs only to know where its data end.</summary>
    private sealed record DataUpTo(double LastTime) : IHazard
    {
        public Baseline Baseline => throw new NotSupportedException();

        public ValueList<double>? Jumps => null;

        public double At(double time) => throw new NotSupportedException();

        public double At(double time, double factor, Gradient gradient) => throw new NotSupportedException();
    }
}
