using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

/// <summary>Every robust variance is the sum of squared influences of the rows, or of the clusters, found here by refitting.</summary>
public class JackknifeTheorems
{
    [Theorem(30)]
    public void Curves_in_clusters(LateEntrySample sample)
    {
        Observation[] rows = [.. sample.Take(10), new(1, false), new(2, true)];
        Differences.GiveVariances(rows.Length, 3, factor =>
        {
            var table = EventTable.FromClusters(Differences.Weighted(rows, 3, factor));
            var curve = KaplanMeier.Fit(table);
            return [.. curve.Steps.Concat(KaplanMeier.FitCensoring(table).Steps).Concat(NelsonAalen.Fit(table).Steps).Select(step => step.Estimate),
                curve.RestrictedMean(2)!.Mean, curve.Summary(1).EventRate, curve.GivenSurvivalTo(0).EstimateAt(1.5)];
        });
    }

    [Theorem(40)]
    public void Incidences(LateEntrySample sample, bool isClustered)
    {
        var (rows, clusters) = ((Observation[])[.. sample.Take(10), new(1, false), new(2, true)], isClustered ? 3 : 0);
        Differences.GiveVariances(rows.Length, clusters, factor =>
        {
            var table = Differences.Causes(WithCauses(Differences.Weighted(rows, clusters, factor)), clusters);
            return AalenJohansen.Fit(table).Causes.SelectMany(curve => curve.Steps).Concat(KaplanMeier.Fit(table.CauseSpecific("1")).Steps).Select(step => step.Estimate);
        });
    }

    [Theorem(40)]
    public void With_unit_weights_the_robust_variance_of_an_incidence_is_the_delta_methods(CensoredSample sample)
    {
        var rows = WithCauses(sample.Select(item => new Clustered<Observation>("", item))).Select(row => row.Row).ToArray();
        Assert.All(
            AalenJohansen.Fit(rows).Causes.SelectMany(curve => curve.Steps).Zip(AalenJohansen.Fit(CauseTable.From(rows, Weighting.Sampling)).Causes.SelectMany(curve => curve.Steps)),
            pair => Close.To(pair.First.Estimate.Variance, pair.Second.Estimate.Variance));
    }

    [Theorem(40)]
    public void Grays_scores(CensoredSample sample, bool isClustered)
    {
        var (rows, clusters) = ((Observation[])[.. sample.Take(12), new(1, false), new(2, true), new(3, true), new(1, true)], isClustered ? 5 : 0);
        CauseTable[] Tables(Func<int, double> factor) =>
            [.. WithCauses(Differences.Weighted(rows, clusters, factor)).Index().GroupBy(row => row.Index % 3, row => row.Item).Select(group => Differences.Causes(group, clusters))];

        // Gray's score, from the fitted curves.
        static IEnumerable<double?> Scores(CauseTable[] tables)
        {
            var curves = Array.ConvertAll(tables, AalenJohansen.Fit);
            double Events(int group, double time) => tables[group].CauseSpecific("1").Rows.Where(at => at.Time == time).Sum(at => at.Events);
            double Exposed(int group, double time) => tables[group].AnyCause.AtRiskAt(time) is > 0 and var atRisk
                ? atRisk * (1 - (time > 0 && tables[group].Causes.Contains("1") ? curves[group][1].At(Math.BitDecrement(time))!.Value : 0)) / curves[group].Survival.Before(time)!.Value
                : 0;
            var times = tables.SelectMany(table => table.AnyCause.Rows).Select(at => at.Time).Distinct().ToArray();
            return tables.Select((_, group) => (double?)times.Sum(time =>
                Events(group, time) - (Enumerable.Range(0, 3).Sum(other => Events(other, time)) * Exposed(group, time) / Enumerable.Range(0, 3).Sum(other => Exposed(other, time)))));
        }

        var influences = Differences.Of(rows.Length, clusters, factor => Scores(Tables(factor)));
        var given = Tables(_ => 1);
        var stream = EventStreams.OfCauses(EventStream.Numbered(3), given, [.. CauseTable.CausesIn(given).Prepend("1").Distinct()]);
        var covariance = GrayJackknife.Covariance(3, [new(given, stream)], cause: 0, rho: 0);
        Assert.All(covariance, (row, first) => Assert.All(row, (entry, second) => Close.To(influences.Covariance(first, second), entry, 1e-6)));
    }

    [Theorem(40)]
    public void Reshaping_and_merging_keep_the_clusters(LateEntrySample sample)
    {
        var rows = Differences.Weighted(sample, 3, _ => 1).Select(row => row with { Row = row.Row with { Weight = Math.Ceiling(row.Row.Weight) } }).ToArray();
        var table = EventTable.FromClusters(rows);

        Assert.Equal(table, EventTable.Merge(EventTable.FromClusters(rows.Skip(2)), EventTable.FromClusters(rows.Take(2))));
        Assert.Equal(table, table.MergeNearTies());
        Assert.Equal(EventTable.FromClusters(rows.Where(row => row.Row.Time > 1).Select(row => row with { Row = row.Row with { Entry = Math.Max(1, row.Row.Entry) } })), table.After(1));
        Assert.Equal(CauseTable.FromClusters(WithCauses(rows)), CauseTable.Merge(CauseTable.FromClusters(WithCauses(rows).Skip(2)), CauseTable.FromClusters(WithCauses(rows).Take(2))));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    public void Every_milestone_method(int clusters)
    {
        var people = Surveys.Interview(new Random(4), Surveys.Even(Surveys.Steps(11, 6), 6), random => 11.4 + (2 * (random.NextDouble() + random.NextDouble())), InterviewAges.Uniform).ToArray();
        Differences.GiveVariances(people.Length, clusters, factor =>
        {
            var survey = RecallSurvey.FromSample(
                people.Select((answer, row) => new SampledAnswer<RecallAnswer>(answer, Differences.Weight(row) * factor(row)) { Cluster = clusters > 0 ? $"c{row % clusters}" : null }), 1, 0);
            var estimates = Enum.GetValues<MilestoneMethod>().Select(method => Milestone.Fit(survey, method));
            var logit = Assay.Fit(survey, new() { Link = Link.Logit });
            return [.. estimates.SelectMany(fit => (Estimate?[])[fit.Mean, fit.Normal?.Sigma, .. fit.Classes?.Probabilities ?? []]), logit.Mean, logit.Quantile(0.9)];
        });
    }

    [Theory]
    [InlineData(Link.Probit)]
    [InlineData(Link.Logit)]
    public void An_assay_with_a_natural_response(Link link)
    {
        (double Dose, int Dead)[] doses = [(0, 2), (1, 2), (2, 4), (4, 5), (8, 8), (16, 9)];
        var animals = doses.SelectMany(dose => Enumerable.Range(0, 10).Select(animal => new StatusAnswer(dose.Dose, animal < dose.Dead))).ToArray();
        Differences.GiveVariances(animals.Length, 7, factor =>
        {
            var survey = StatusQuoSurvey.FromSample(animals.Select((answer, row) => new SampledAnswer<StatusAnswer>(answer, Differences.Weight(row) * factor(row)) { Cluster = $"c{row % 7}" }));
            var fit = Assay.Fit(survey, new() { Link = link, NaturalResponse = NaturalResponse.Estimated });
            return [fit.Median, fit.Sigma, fit.NaturalRate];
        });
    }

    private static IEnumerable<Clustered<CauseObservation>> WithCauses(IEnumerable<Clustered<Observation>> rows) =>
        rows.Select((row, index) => new Clustered<CauseObservation>(row.Cluster, new(row.Row.Time, row.Row.IsEvent ? 1 + (index / 2 % 2) : 0, row.Row.Entry, row.Row.Weight)));
}
