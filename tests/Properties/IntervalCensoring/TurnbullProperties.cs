using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public class TurnbullProperties
{
    [Theorem]
    public void On_right_censored_data_it_is_the_product_limit(WeightedSample sample)
    {
        var curve = Turnbull.Fit(sample.Select(item => new IntervalObservation(item.Time, item.IsEvent ? item.Time : null, item.Weight)));
        var productLimit = KaplanMeier.Fit(sample);
        Assert.All(sample.SelectMany(item => new[] { item.Time, item.Time + 0.5 }), time => Close.To(productLimit.At(time), curve.At(time), 1e-9));
        Close.To(productLimit.LogLikelihood(), curve.LogLikelihood);
    }

    [Theorem]
    public void On_current_status_data_it_is_the_isotonic_regression(CensoredSample sample)
    {
        var curve = Turnbull.Fit(sample.Select(item => item.IsEvent ? new IntervalObservation(null, item.Time) : new(item.Time, null)));
        var times = sample.Select(item => item.Time).Distinct().ToArray();
        double Share(double from, double to) => sample.Where(item => item.Time >= from && item.Time <= to).Average(item => item.IsEvent ? 1 : 0);
        Assert.All(times, time =>
            Close.To(1 - times.Where(from => from <= time).Max(from => times.Where(to => to >= time).Min(to => Share(from, to))), curve.At(time), 1e-9));
    }

    // The likelihood is concave, so this proves the maximum among all distributions, with no appeal to innermost intervals.
    [Theorem]
    public void Moving_mass_to_any_time_does_not_raise_the_likelihood(HardSample sample)
    {
        var rows = Intervals(sample).Where(row => row.Weight > 0).ToArray();
        var curve = Turnbull.Fit(rows);
        static bool Holds(IntervalObservation row, double time) => time == row.Right || (time > row.Left && !(time > row.Right));
        var probabilities = rows.Select(row => curve.Steps.Where(step => Holds(row, step.Right ?? double.MaxValue)).Sum(step => step.Mass)).ToArray();

        Assert.True(curve.Converged);
        Close.To(1, curve.Steps.Sum(step => step.Mass));
        Close.To(rows.Select((row, index) => row.Weight * Math.Log(probabilities[index])).Sum() / curve.Size, curve.LogLikelihood / curve.Size);
        Assert.All(sample.SelectMany(item => new[] { item.Entry, item.Time, Math.BitIncrement(item.Entry), Math.BitIncrement(item.Time) }), time =>
            Assert.InRange(rows.Select((row, index) => Holds(row, time) ? row.Weight / probabilities[index] : 0).Sum() / curve.Size, 0, 1 + 1e-9));
    }

    [Theorem]
    public void Counts_equal_repeated_rows_in_any_order(LateEntrySample sample)
    {
        var rows = Intervals(sample).Select((row, index) => new IntervalObservation(row.Left, row.Right, 1 + (index % 3))).ToArray();
        Assert.Equal(Turnbull.Fit(rows), Turnbull.Fit(rows.SelectMany(row => Enumerable.Repeat(new IntervalObservation(row.Left, row.Right), (int)row.Weight)).Reverse()));
    }

    [Theory]
    [InlineData(0.002, 0)]
    [InlineData(0.5, 0)]
    [InlineData(0.5, 0.02)]
    [InlineData(0.5, 0.4)]
    public void Ten_thousand_intervals_take_few_iterations(double width, double exactShare)
    {
        var random = new Random(1973);
        var curve = Turnbull.Fit(Enumerable.Range(0, 10_000).Select(_ => -Math.Log(1 - random.NextDouble())).Select(time => random.NextDouble() < exactShare
            ? new IntervalObservation(time, time)
            : new(Math.Max(0, time - (width * random.NextDouble())), time > 3 ? null : time + (width * random.NextDouble()))));
        Assert.True(curve is { Converged: true, Iterations: <= 25 }, curve.ToString());
    }

    // An event lies between its entry and its time, or is exact in every third row.
    private static IEnumerable<IntervalObservation> Intervals(ObservationSample sample) => sample.Select((item, row) =>
        item.IsEvent ? new IntervalObservation(row % 3 == 0 ? item.Time : item.Entry, item.Time, item.Weight) : new(item.Time, null, item.Weight));
}
