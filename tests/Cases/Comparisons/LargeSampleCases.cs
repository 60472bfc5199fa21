namespace Survival.Functional.Tests;

/// <summary>A million distinct times, at which anything quadratic would not finish.</summary>
public class LargeSampleCases
{
    private const int Count = 1_000_000;

    private static readonly double[] Times = [.. Enumerable.Range(1, Count).Select(time => (double)time)];

    [Fact]
    public void Tests_and_incidences_stay_linear()
    {
        CauseTable Alternate(int first) => CauseTable.From(Times.Where(time => time % 2 == first).Select((time, row) => new CauseObservation(time, 1 + (row % 2))));
        var groups = Arms.Of([Alternate(0), Alternate(1)]);
        Assert.InRange(LogRank.Test(groups.Map(table => table.AnyCause)).Statistic ?? -1, 0, 1e-3);
        Assert.InRange(Gray.Test(groups)[1].Statistic ?? -1, 0, 1e-3);

        var incidence = AalenJohansen.Fit(groups["A"])[1].EstimateAt(Count)!;
        Close.To(0.5, incidence.Value, 1e-10);
        Close.To(0.5 / Math.Sqrt(Count / 2), incidence.StandardError, 1e-10);
    }

    [Fact]
    public void Bands_hazards_and_pseudo_values_stay_linear()
    {
        var table = EventTable.From(Times, [.. Times.Select(_ => true)]);
        Close.To(1.3580986, KaplanMeier.Fit(table).Band(BandMethod.HallWellner).CriticalValue, 1e-7);
        Close.To(2, KernelHazard.Fit(table, 1000).At(Count / 2) * Count, 1e-5);
        Close.To(1234, PseudoValues.RestrictedMean(Times.Select(time => new Observation(time, true)), Count / 2).Values[1233], 1e-7);
    }

    [Fact]
    public void Life_tables_and_the_reduced_sample_stay_linear()
    {
        LimitedObservation[] items = [.. Times.Select(time => new LimitedObservation(time, true, Count))];
        Close.To(0.25, LifeTable.Fit(items, Breaks.Every(10).WithClosure(IntervalClosure.Right), IntervalRule.ReducedSample).At(0.75 * Count), 1e-10);
        Close.To((Count + 1) / 2.0, ReducedSample.Fit(items).Mean()?.Value, 1e-10);
    }

    [Fact]
    public void The_large_sample_applications_stay_linear()
    {
        var table = EventTable.From(Times, [.. Times.Select(_ => true)]);
        Close.To(0.5, Efron.Test(table, table).Probability.Value, 1e-9);
        Close.To(1 / Math.Sqrt(Count), KolmogorovSmirnov.Test(table, TimeDistribution.FromCumulative(time => Math.Min(1, time / Count))).Statistic, 1e-6);
        Close.To(1, SeriesDensity.Fit(KaplanMeier.Fit(table), Count, 1).At(Count / 2) * Count, 1e-9);
    }

    [Fact]
    public void The_Turnbull_estimate_stays_linear()
    {
        var curve = Turnbull.Fit(Times, Times);
        Assert.Equal((true, Count), (curve.Converged, curve.Steps.Count));
        Close.To(0.25, curve.At(0.75 * Count));
    }
}
