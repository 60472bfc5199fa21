namespace Survival.Functional.Tests;

/// <summary>The same data written in another way give the same model.</summary>
public class SameDataTheorems
{
    private static readonly Dictionary<string, string>[] Veterans = Regressions.Rows("veteran");

    public static TheoryData<string> Models => ["cox", "fine-gray", "weibull"];

    [Theorem(25, typeof(Study))]
    public void A_count_multiplies_the_weight_and_a_count_of_0_takes_the_row_out(Study study)
    {
        int CountOf(int row) => row == 0 ? 2 : row % 3;
        var counted = study.Columns.With("n", study.Rows.Select((_, row) => CountOf(row))).WithCounts("n").WithCovariates("x", "z").WithStrata("stratum");
        var repeated = new Study([.. study.Rows.SelectMany((row, index) => Enumerable.Repeat(row, CountOf(index)))]).Sample;
        Assert.All([RegressionOptions.Default, Regressions.Robust], options => Study.Same(Cox.Fit(repeated, options), Cox.Fit(counted, options)));
    }

    [Theorem(25, typeof(Study))]
    public void Splitting_rows_keeps_each_cause_at_the_end_of_its_row(Study study)
    {
        var sample = RegressionSample.FromCauses(study.Rows.Index(), row => new(row.Item.Outcome.Time, row.Item.Outcome.IsEvent ? 1 + (row.Index % 2) : 0)).With("x", row => row.Item.X);
        var (whole, split) = (Cox.Fit(sample.WithCause(1)), Cox.Fit(sample.SplitAt([2, 5.5], "period").WithCause(1).WithCovariates("x")));
        Study.Same(whole, split);
        Assert.Equal((whole.Size, whole.Events), (split.Size, split.Events));
    }

    [Theorem(25, typeof(Study))]
    public void A_table_of_fractional_weights_gives_the_model_of_its_rows(Study study)
    {
        var rows = study.Change(row => row with { Weight = row.Weight * 0.1 }).Rows;
        var tables = EventTable.ByGroup(rows.Select((row, index) => new GroupedObservation(index % 2 == 0 ? "a" : "b", row.Outcome)));
        var sample = Regressions.Of(rows.Select(row => row.Outcome)).With("group", rows.Select((_, index) => index % 2 == 0 ? "a" : "b"));
        if (rows.Length > 2)
        {
            Study.Same(Cox.Fit(sample, Regressions.Breslow), Cox.Fit(tables, Regressions.Breslow));
        }

        Assert.All(TalliedRows.Of([.. tables.Groups.Select(group => group.Value)]).Outcomes.Weights ?? [], weight => Assert.True(weight > 0.09));
    }

    [Fact]
    public void An_adjusted_curve_counts_a_split_row_once_and_its_hazard_is_that_of_the_mean_curve()
    {
        var sample = Regressions.Read("veteran");
        var (whole, split) = (Cox.Fit(sample.WithCovariates("arm", "karno")), Cox.Fit(sample.SplitAt([30, 90], "period").WithCovariates("arm", "karno")));
        var treated = Subject.Empty.With("arm", "test");
        Assert.All(whole.Adjusted(treated).Points.Zip(split.Adjusted(treated).Points), pair =>
        {
            Close.To(pair.First.Estimate.Value, pair.Second.Estimate.Value, 1e-9);
            Close.To(-Math.Log(pair.First.Estimate.Value), pair.First.CumulativeHazard);
        });
    }

    [Theorem(25, typeof(Study))]
    public void A_repeated_row_has_the_residuals_and_the_baseline_of_one_of_its_copies(Study study)
    {
        var (weighted, copied) = (Cox.Fit(study.Sample), Cox.Fit(study.Expanded.Sample));
        if (weighted.Coefficients.All(term => term.HasEstimate))
        {
            var firsts = study.Rows.Select((_, row) => (int)study.Rows.Take(row).Sum(earlier => earlier.Outcome.Weight));
            Assert.All(weighted.Residuals().Rows.Zip(firsts), pair => Close.To(copied.Residuals().Rows[pair.Second].Dfbeta[0], pair.First.Dfbeta[0], 1e-6));
            Assert.All(
                weighted.Baseline().Groups.SelectMany(stratum => stratum.Value.Points).Zip(copied.Baseline().Groups.SelectMany(stratum => stratum.Value.Points)),
                pair => Close.To(pair.Second.Estimate.StandardError, pair.First.Estimate.StandardError, 1e-6));
        }
    }

    [Fact]
    public void An_adjusted_curve_over_strata_runs_in_order_as_far_as_the_shortest()
    {
        var model = Cox.Fit(Regressions.Read("veteran").WithCovariates("arm").WithStrata("cell"));
        var last = Veterans.GroupBy(row => row["cell"]).Min(cell => cell.Max(row => Samples.Number(row["time"])));
        var deaths = Veterans.Where(row => row["event"] == "1").Select(row => Samples.Number(row["time"])).Where(time => time <= last);
        Assert.Equal(deaths.Distinct().Order(), model.Adjusted(Subject.Empty.With("arm", "test")).Points.Select(point => point.Time));
        Assert.Equal(["adeno", "large", "smallcell", "squamous"], model.Baseline().Groups.Select(stratum => stratum.Name));
    }

    [Fact]
    public void A_parametric_offset_is_a_term_with_a_coefficient_of_1()
    {
        var model = Parametric.Fit(Sample(0.01).WithOffset("karno"), ParametricFamily.Weibull);
        double? Median(double offset) => model.Predict(Subject.Empty.With("age", 60).With("karno", offset)).Quantile(0.5)?.Value;
        Close.To(Median(0) * Math.Exp(0.7), Median(0.7));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_unit_of_a_covariate_only_rescales_its_coefficient(string name) => Assert.All([1e-12, 1e12], unit =>
    {
        var (plain, scaled) = (Fit(name, Sample(1)), Fit(name, Sample(unit)));
        Close.To(plain["karno"].Estimate, scaled["karno"].Estimate * unit, 1e-9);
        Close.To(plain["karno"].StandardError, scaled["karno"].StandardError * unit, 1e-9);
        Close.To(plain.LogLikelihood, scaled.LogLikelihood, 1e-11);
    });

    [Theory]
    [MemberData(nameof(Models))]
    public void A_constant_and_a_copy_in_any_unit_change_no_other_term(string name) => Assert.All([1e-9, 1, 1e9], unit =>
    {
        var (plain, padded) = (Fit(name, Sample(1)), Fit(name, Sample(1).With("same", Column("karno", 0)).With("copy", Column("karno", unit))));
        Assert.All(plain.Coefficients, term => padded[term.Term].Is(term.Estimate, term.StandardError, 1e-8));
        Assert.Equal((false, false), (padded["same"].HasEstimate, padded["copy"].HasEstimate));
        Assert.Equal(["constant", "collinear"], padded.Codes().Where(code => code is "constant" or "collinear"));
        Assert.DoesNotContain("\"age\"", padded.Notices.Single(notice => notice.Code == "collinear").Message);
        Assert.All((padded as ParametricModel)?.HazardRatios().Coefficients ?? [], ratio => Assert.Equal(padded[ratio.Term].HasEstimate, ratio.HasEstimate));
    });

    [Theory]
    [InlineData("cox")]
    [InlineData("fine-gray")]
    public void A_term_that_is_also_a_huge_offset_moves_by_as_much(string name)
    {
        var arms = Veterans.Select(row => row["arm"] == "test" ? 1.0 : 0).ToArray();
        var sample = Sample(1).With("arm", arms);
        var (plain, moved) = (Fit(name, sample), Fit(name, sample.With("offset", arms.Select(arm => 40 * arm)).WithOffset("offset")));
        moved["arm"].Is(plain["arm"].Estimate - 40, plain["arm"].StandardError, 1e-7);
    }

    private static IEnumerable<double> Column(string name, double unit) => Veterans.Select(row => Samples.Number(row[name]) * unit);

    private static RegressionSample Sample(double unit) =>
        RegressionSample.FromCauses(Veterans.Index(), row => new(Samples.Number(row.Item["time"]), row.Item["event"] == "0" ? 0 : row.Index % 4 == 0 ? 2 : 1))
            .With("age", Column("age", 1)).With("karno", Column("karno", unit)).WithCause(1);

    private static RegressionModel Fit(string name, RegressionSample sample) => name switch
    {
        "cox" => Cox.Fit(sample),
        "fine-gray" => FineGray.Fit(sample),
        _ => Parametric.Fit(sample, ParametricFamily.Weibull),
    };
}
