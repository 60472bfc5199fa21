namespace Survival.Functional.Tests;

/// <summary>The likelihoods keep their digits far out in the tails, where ordinary samples never go.</summary>
public class TailTheorems
{
    private const double Step = 1e-4;

    private static readonly double[] Places = [-200, -25, -19, -18, -3, -0.5, 0, 0.7, 2, 3];

    public static TheoryData<int> Families => [1, 2, 3];

    [Theory]
    [MemberData(nameof(Families))]
    public void Each_tail_is_the_integral_of_the_density_and_has_its_own_slopes(int index)
    {
        var family = (LocationScaleFamily)ParametricFamily.All[index];
        Assert.All(Places, z =>
        {
            var (below, above, density) = (family.Below(z), family.Above(z), family.Density(z));
            Close.To(1, Math.Exp(below.Value) + Math.Exp(above.Value));
            Close.To(density.Value, below.Value + Math.Log(below.Slope), 1e-11);
            Close.To(density.Slope, below.Slope + (below.Curvature / below.Slope), 1e-11);
            Close.To((family.Below(z + Step).Value - family.Below(z - Step).Value) / (2 * Step), below.Slope, 1e-7);
            Close.To((family.Density(z + Step).Slope - family.Density(z - Step).Slope) / (2 * Step), density.Curvature, 1e-7);
        });
        Assert.Equal((0, 0), (Math.Round(family.Below(800).Value, 12), Math.Round(family.Below(800).Slope, 12)));
        Assert.All([1e-30, 0.2], share =>
        {
            Close.To(Math.Log(share), family.Below(family.Quantile(share, 1 - share)).Value, 1e-10);
            Close.To(Math.Log(share), family.Above(family.Quantile(1 - share, share)).Value, 1e-10);
        });
    }

    // Wide intervals are differences of tails and narrow ones are integrals, so cutting one up passes from the first way to the second.
    [Theory]
    [MemberData(nameof(Families))]
    public void An_interval_is_the_sum_of_its_parts_in_either_tail(int index) => Assert.All(index == 1
        ? [-800, -45, -1, 4]
        : (double[])[-45, -1, 12, 45], start =>
    {
        const int Parts = 2000;
        var (family, alpha, width) = ((LocationScaleFamily)ParametricFamily.All[index], 0.5, 2.0);
        var whole = RowLikelihood.Between(family, start, alpha, width);

        Close.To(
            1,
            Enumerable.Range(0, Parts)
                .Sum(part =>
                    Math.Exp(
                        RowLikelihood.Between(family, start + (alpha * width * part / Parts), alpha, width / Parts).Value - whole.Value)),
            1e-9);
        Close.To(family.Density(start).Value + Math.Log(alpha * 1e-13), RowLikelihood.Between(family, start, alpha, 1e-13).Value, 1e-10);
    });

    [Theorem(40)]
    public void A_compensated_sum_loses_nothing_to_a_huge_term_that_comes_and_goes(sbyte[] terms, byte place)
    {
        var (sum, lost, expected) = (new double[8], new double[8], 0.0);
        double[] row = [1, 2, 3, 4, 5, 6, 7, 8];
        foreach (var factor in terms.Take(place % 4)
            .Select(term => (double)term)
            .Append(1L << 60)
            .Concat(terms.Select(term => (double)term))
            .Append(-(1L << 60)))
        {
            Lanes.Add(ref sum[0], ref lost[0], factor, ref row[0], row.Length);
            expected += Math.Abs(factor) < 1000 ? factor : 0;
        }

        Assert.Equal(row.Select(value => value * expected), sum.Zip(lost, (first, second) => first + second));
    }

    // Far from the estimate every risk but a few underflows. Without censoring or a rival the two likelihoods are still one.
    [Theorem(40, typeof(Study))]
    public void Fine_and_Grays_likelihood_is_Breslows_at_any_coefficients(Study drawn, sbyte first, sbyte second)
    {
        var sample = drawn.Change(item => item with { Entry = 0 }).Columns.WithCovariates("x", "z");
        double[] point = [3.0 * first, 3.0 * second];
        var expected = Cox.Fit(sample, Regressions.Breslow).Fitted.Likelihood.Anew().At(point);
        var actual = FineGray.Fit(sample).Fitted.Likelihood.Anew().At(point);

        Close.To(expected.Value, actual.Value, 1e-10);
        Assert.All(expected.Score.Zip(actual.Score), pair => Close.To(pair.First, pair.Second, 1e-8));
    }

    [Theorem(30, typeof(Study))]
    public void The_unit_of_a_covariate_changes_no_model(Study drawn, bool isLarge, byte choice)
    {
        var (study, unit) = (new Study(
            [
                .. Samples.Parse("1 2 3 4 5+").Select((item, row) => new StudyRow(item, row % 2, row / 2 % 2, 0, 0)),
                .. drawn.Change(item => item with { Entry = 0 }).Rows,
            ]), isLarge ? 1e30 : 1e-30);
        RegressionModel Fit(double scale) => study.Columns.WithCovariates("z")
            .With("scaled", study.Rows.Select(row => (row.X + 5) * scale)) is var sample
            && choice % 3 == 0
            ? FineGray.Fit(sample)
            : choice % 3 == 1 ? Cox.Fit(sample, Regressions.Firth) : Parametric.Fit(sample, ParametricFamily.LogLogistic);

        Close.To(Fit(1)["scaled"].Value, Fit(unit)["scaled"].Value * unit, 1e-7);
        Close.To(Fit(1)["scaled"].Z, Fit(unit)["scaled"].Z, 1e-6);
    }

    [Fact]
    public void A_risk_that_overflows_predicts_a_survival_of_0_without_error() =>
        Assert.Equal(
            (0, 0),
            Cox.Fit(Regressions.Of("1 2 3 4+", 1, 0, 1, 0)).Predict(Subject.Empty.With("x", 1e50)).EstimateAt(2) is { } far
                ? (far.Value, far.StandardError)
                : default);
}
