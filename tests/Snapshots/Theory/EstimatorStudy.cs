using System.Text;
using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace Survival.Functional.Tests;

/// <summary>The simulations that the docs quote: Breslow and Crowley's exponential lifetimes and uniform censoring, with 10 intervals of 1/12.</summary>
public sealed class EstimatorStudy
{
    private const int Runs = 2000;

    private static readonly RandomCensorship Model = new(TimeDistribution.From(new Exponential(2.4)), TimeDistribution.From(new ContinuousUniform(0, 1)));
    private static readonly Breaks Cuts = Breaks.At(Enumerable.Range(1, 10).Select(cut => cut / 12.0));
    private static readonly IntervalRule[] Rules = [IntervalRule.Actuarial, IntervalRule.AdjustedProductLimit];

    [Fact]
    public void Bias_error_and_coverage()
    {
        var text = new StringBuilder("| Items | True S | Estimator | Bias | Mean squared error | Mean SE | True SD | Coverage | Undefined |\n| ---: | ---: | --- | ---: | ---: | ---: | ---: | ---: | ---: |\n");
        foreach (var size in new[] { 50, 200, 1000 })
        {
            var runs = Enumerable.Range(size * Runs, Runs).Select(seed => Estimates(size, seed)).ToArray();
            foreach (var (column, (cut, rule)) in Columns().Index())
            {
                var truth = Model.Lifetime.At(cut / 12.0);
                var found = runs.Select(run => run[column]).OfType<Estimate>().ToArray();
                var mean = found.Average(estimate => estimate.Value);
                var deviation = Math.Sqrt(found.Average(estimate => Math.Pow(estimate.Value - mean, 2)));
                var coverage = found.Average(estimate => estimate.Lower <= truth && truth <= estimate.Upper ? 100.0 : 0);
                text.Append(Invariant($"| {size} | {truth:F3} | {rule?.Name ?? "product-limit"} | {mean - truth:+0.0000;-0.0000;0.0000} | {found.Average(estimate => Math.Pow(estimate.Value - truth, 2)):F6} "))
                    .Append(Invariant($"| {found.Average(estimate => estimate.StandardError):F4} | {deviation:F4} | {coverage:F1}% | {100.0 * (Runs - found.Length) / Runs:F1}% |\n"));

                // The page is the snapshot, and only guards against change. That the figures are right is checked against the theory.
                if (size == 1000)
                {
                    var limit = rule is null ? new(0, truth, truth, Model.Variance(cut / 12.0), null) : Model.LifeTableLimit(Cuts, rule).Rows[cut - 1];
                    Close.To(limit.Survival, mean, 4 * deviation / Math.Sqrt(Runs), "Mean");
                    Close.To(1, deviation * deviation * size / limit.Variance, 4 * Math.Sqrt(2.0 / Runs), "Variance over theory");
                }
            }
        }

        IsPrintedIn("docs/guides/choosing.md", text);
    }

    [Fact]
    public void Sizes_of_the_tests()
    {
        var text = new StringBuilder("| Items in a sample | Kolmogorov–Smirnov | Efron |\n| ---: | ---: | ---: |\n");
        foreach (var size in new[] { 20, 50, 200 })
        {
            var tables = Enumerable.Range(size * Runs, Runs + 1).Select(seed => EventTable.From(Simulation.Sample(Model, size, seed))).ToArray();
            var kolmogorov = tables.Skip(1).Average(table => KolmogorovSmirnov.Test(table, Model.Lifetime).PValue < 0.05 ? 100.0 : 0);
            var efron = tables.Zip(tables.Skip(1), Efron.Test).Average(test => test.PValue < 0.05 ? 100.0 : 0);
            text.Append(Invariant($"| {size} | {kolmogorov:F1}% | {efron:F1}% |\n"));
        }

        IsPrintedIn("docs/guides/theory.md", text);
    }

    private static void IsPrintedIn(string page, StringBuilder table) =>
        Assert.True(File.ReadAllText(Samples.Path(page)).Contains(table.ToString(), StringComparison.Ordinal), $"{page} should have this table:\n{table}");

    private static IEnumerable<(int Cut, IntervalRule? Rule)> Columns() => new[] { 5, 10 }.SelectMany(cut => Rules.Prepend(null).Select(rule => (cut, rule)));

    private static Estimate?[] Estimates(int size, int seed)
    {
        var table = EventTable.From(Simulation.Sample(Model, size, seed));
        var (curve, intervals) = (KaplanMeier.Fit(table), IntervalTally.Of(table, Cuts));
        return [.. Columns().Select(column => column.Rule is null ? curve.EstimateAt(column.Cut / 12.0) : LifeTable.Fit(intervals, column.Rule).EstimateAt(column.Cut / 12.0))];
    }
}
