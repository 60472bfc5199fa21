using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public class IncidenceProperties
{
    [Theorem(60)]
    public void Columns_give_the_table_of_their_rows_whatever_the_codes(CensoredSample sample, byte choice)
    {
        int[] causes = [.. sample.Select((item, row) => !item.IsEvent ? 0 : row % 2 == 0 ? 1 : (choice % 4) switch { 0 => 2, 1 => 255, 2 => 256, _ => -1 })];
        Assert.Equal(CauseTable.From(sample.Zip(causes, (item, cause) => new CauseObservation(item.Time, cause))), CauseTable.From([.. sample.Select(item => item.Time)], causes));
    }

    [Theorem]
    public void Incidences_and_survival_sum_to_one(HardSample sample)
    {
        var curves = AalenJohansen.Fit(WithCauses(sample, 3));
        Assert.All(curves.Survival.Steps, step => Close.To(1, step.Estimate.Value + curves.Causes.Sum(curve => curve.At(step.Time)), 1e-9));
        Assert.All(curves.Causes.SelectMany(curve => curve.Steps), step =>
            Assert.True(step.Estimate is { Lower: >= 0, Upper: <= 1, StandardError: >= 0 } limits && limits.Lower <= limits.Upper, step.ToString()));
    }

    [Theorem]
    public void One_cause_gives_one_less_the_product_limit(LateEntrySample sample)
    {
        var survival = KaplanMeier.Fit(sample);
        Assert.All(AalenJohansen.Fit(WithCauses(sample, 1)).Causes.SelectMany(curve => curve.Steps), step =>
        {
            Close.To(1 - survival.At(step.Time), step.Estimate.Value);
            Close.To(survival.EstimateAt(step.Time)!.Variance, step.Estimate.Variance);
        });
    }

    [Theorem]
    public void Without_censoring_an_incidence_is_a_binomial_share(UncensoredSample sample)
    {
        var rows = WithCauses(sample, 3);
        Assert.All(AalenJohansen.Fit(rows).Causes, curve => Assert.All(curve.Steps, step =>
        {
            var share = rows.Average(row => row.Cause == curve.Cause && row.Time <= step.Time ? 1 : 0);
            Close.To(share, step.Estimate.Value);
            Close.To(share * (1 - share) / rows.Length, step.Estimate.Variance);
        }));
    }

    [Theorem]
    public void Counts_equal_repeated_rows_in_any_shards(WeightedSample sample)
    {
        var rows = WithCauses(sample, 3);
        var repeated = rows.SelectMany(row => Enumerable.Repeat(new CauseObservation(row.Time, row.Cause), (int)row.Weight));
        Assert.Equal(AalenJohansen.Fit(rows), AalenJohansen.Fit(repeated.Chunk(7).Select(CauseTable.From).Aggregate(CauseTable.Empty, CauseTable.Merge)));
    }

    [Theorem]
    public void Grays_test_ignores_the_order_of_groups_and_the_time_scale(CensoredSample first, WeightedSample second, CensoredSample third)
    {
        var times = first.Concat(second).Concat(third).Select(item => item.Time).Distinct().Order().ToList();
        CauseTable Plain(ObservationSample sample) => CauseTable.From(WithCauses(sample, 2));
        CauseTable Ranked(ObservationSample sample) => CauseTable.From(WithCauses(sample.Select(item => item with { Time = times.IndexOf(item.Time) }), 2));

        var (one, other) = (Gray.Test(Arms.Of([Plain(first), Plain(second), Plain(third)])), Gray.Test(Arms.Of([Ranked(third), Ranked(first), Ranked(second)])));
        Assert.All(one.Causes, test =>
        {
            Assert.Equal(test.DegreesOfFreedom, other[test.Cause].DegreesOfFreedom);
            Close.To(test.Statistic, other[test.Cause].Statistic, 1e-9);
            Assert.True(test.PValue is >= 0 and <= 1 || one.Notices.Any(notice => notice.Code is "nothing-to-compare" or "invalid-variance"));
        });
    }

    private static CauseObservation[] WithCauses(IEnumerable<Observation> sample, int causes) =>
        [.. sample.Select((item, row) => new CauseObservation(item.Time, item.IsEvent ? 1 + (row % causes) : 0, item.Entry, item.Weight))];
}
