using static Survival.Functional.ParametricFamily;

namespace Survival.Functional.Tests;

public class ParametricTheorems
{
    [Theorem(100, typeof(Study))]
    public void The_exponential_rate_is_events_over_time_at_risk(Study study)
    {
        var rows = study.Rows.Select(row => row.Outcome).ToArray();
        var (events, rate) = (rows.Sum(row => row.IsEvent ? row.Weight : 0), Parametric.Fit(rows, Exponential).Baseline().Parameter("rate")!);
        Close.To(events / rows.Sum(row => row.Weight * (row.Time - row.Entry)), rate.Value);
        Close.To(rate.Value / Math.Sqrt(events), rate.StandardError, 1e-8);
    }

    [Theorem(100, typeof(Study))]
    public void The_uncensored_log_normal_fit_is_the_mean_and_deviation_of_ln_T(Study study)
    {
        double[] times = [0.5, .. study.Rows.Select(row => row.Outcome.Time)];
        var (curve, mean) = (Parametric.Fit(times.Select(time => new Observation(time, true)), LogNormal).Baseline(), times.Average(Math.Log));
        Close.To(mean, curve.Parameter("mean_log")!.Value);
        Close.To(Math.Sqrt(times.Average(time => Math.Pow(Math.Log(time) - mean, 2))), curve.Parameter("sd_log")!.Value);
    }

    [Theorem(60, typeof(Study))]
    public void A_narrowing_interval_tends_to_an_exact_time(Study study, byte family)
    {
        var rows = Anchored(study).Rows.Select(row => row.Outcome with { Entry = 0 }).ToArray();
        var exact = Parametric.Fit(rows, All[family % 4]);
        foreach (var width in new[] { 1e-1, 1e-4, 1e-12 })
        {
            var intervals = RegressionSample.FromIntervals(rows, row => row.IsEvent ? new(row.Time * Math.Exp(-width), row.Time * Math.Exp(width), row.Weight) : new(row.Time, null, row.Weight));
            Study.Same(exact, Parametric.Fit(intervals, All[family % 4]), Math.Max(10 * width * width, 1e-8));
        }
    }

    [Theorem(50)]
    public void A_log_normal_fit_to_yes_and_no_answers_is_the_log_probit(byte first, byte second, byte third)
    {
        AgeGroup[] groups = [new(10, 30, 21 + (first % 9)), new(11, 30, 11 + (second % 9)), new(12, 30, 1 + (third % 9))];
        var answers = groups.SelectMany(group => new IntervalObservation[] { new(group.Age, null, group.NotYet), new(null, group.Age, group.Interviewed - group.NotYet) });
        var curve = Parametric.Fit(RegressionSample.FromIntervals(answers, answer => answer), LogNormal).Baseline();
        var probit = Milestone.Fit(StatusQuoSurvey.From(groups), MilestoneMethod.LogProbit);
        Close.To(probit.Mean.Value, curve.Mean()!.Value, 1e-9);
    }

    [Theorem(80, typeof(Study))]
    public void Weights_are_rows_and_order_spells_and_tables_change_nothing(Study drawn, byte family, bool isRobust)
    {
        var study = Anchored(drawn);
        ParametricModel Fit(RegressionSample sample) => Parametric.Fit(sample.WithCovariates("x"), All[family % 4], isRobust ? Regressions.Robust : RegressionOptions.Default);
        Study.Same(Fit(study.Columns), Fit(new Study([.. study.Expanded.Rows.Reverse()]).Columns));
        Study.Same(Fit(study.Columns), Fit(study.Columns.SplitAt([2, 4.5], "period")));

        var outcomes = study.Rows.Select(row => row.Outcome).ToArray();
        Study.Same(Parametric.Fit(outcomes, All[family % 4]), Parametric.Fit(EventTable.From(outcomes), All[family % 4]));
    }

    [Theorem(100, typeof(Study))]
    public void The_score_and_information_are_the_slopes_of_the_likelihood(Study study, byte choice)
    {
        var (family, rows) = ((LocationScaleFamily)All[1 + (choice % 3)], Anchored(study).Rows);
        var sample = RegressionSample.FromIntervals(rows, row => new(row.Outcome.Entry == 0 && row.X == 1 ? null : row.Outcome.Time, row.Outcome.IsEvent ? row.Outcome.Time * (1 + (row.Cluster * row.Cluster / 9.0)) : null))
            .With("z", row => row.Z).With("entry", row => row.Outcome.Entry).WithEntry("entry");
        var likelihood = new ParametricLikelihood(sample, family, new(sample, family, Workers.All), Coding.Of(sample).ColumnsOf(sample), Workers.All);
        double[] point = [-0.3, 0.4, 0.8];
        foreach (var (index, at) in point.Select((_, index) => (index, likelihood.At(point))))
        {
            var (above, below) = (likelihood.At(point.Plus(1e-5, Vectors.Unit(3, index))), likelihood.At(point.Plus(-1e-5, Vectors.Unit(3, index))));
            Close.To((above.Value - below.Value) / 2e-5, at.Score[index], 1e-6);
            Assert.All(Enumerable.Range(0, 3), other => Close.To((below.Score[other] - above.Score[other]) / 2e-5, at.Information[index][other], 1e-6));
        }
    }

    [Fact]
    public void The_number_of_threads_changes_no_bit()
    {
        var random = new Random(1);
        var sample = RegressionSample.From(Vectors.Of(40_000, _ => random.NextDouble()), Vectors.Of(40_000, _ => random.Next(3) > 0)).With("x", Vectors.Of(40_000, _ => random.NextDouble()));
        Assert.Equal(Parametric.Fit(sample, Weibull, RegressionOptions.Default, new(1)), Parametric.Fit(sample, Weibull, RegressionOptions.Default, new(5)));
    }

    // Three events that are seen from the start give every family a maximum.
    private static Study Anchored(Study study) => new([.. study.Rows, new(new(0.5, true), 0, 0, 0, 0), new(new(3.5, true), 0, 0, 0, 0), new(new(1.5, true), -1, 1, 0, 0)]);
}
