using System.Globalization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using Xunit.Abstractions;

namespace Survival.Functional.Tests;

/// <summary>How often 95% limits hold the truth, and tests reject a true hypothesis. SURVIVAL_LONG_RUN=20 gives the figures in the manual.</summary>
public class CoverageStudy(ITestOutputHelper output)
{
    private static readonly int Scale = int.Parse(Environment.GetEnvironmentVariable("SURVIVAL_LONG_RUN") is { Length: > 0 } text ? text : "1", CultureInfo.InvariantCulture);

    // Half the population has hazard 1 and is sampled three times as often as the half with hazard 2. A family of three shares its half.
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Weighted_samples(int family) => Study(100, 0.91, random =>
    {
        static double Truth(double time) => (Math.Exp(-time) + Math.Exp(-2 * time)) / 2;
        var people = Enumerable.Range(0, 300 / family).SelectMany(unit =>
        {
            var (hazard, arm, shared) = (random.NextDouble() < 0.75 ? 1.0 : 2, unit % 2, random.NextDouble());
            return Enumerable.Range(0, family).Select(_ => (Unit: $"{unit}", Arm: $"{arm}", Weight: hazard == 1 ? 1.0 : 3, Limit: 3 * random.NextDouble(),
                Life: -Math.Log(1 - (random.NextDouble() < 0.7 ? shared : random.NextDouble())) / hazard, Cause: random.NextDouble() < 0.6 ? 1 : 2));
        }).ToArray();
        var rows = people.Select(p => new Clustered<GroupedCauseObservation>(p.Unit, new(p.Arm, new(Math.Min(p.Life, p.Limit), p.Life < p.Limit ? p.Cause : 0, 0, p.Weight)))).ToArray();
        var arms = family > 1 ? CauseTable.FromClusters(rows) : CauseTable.ByGroup(rows.Select(row => row.Row), Weighting.Sampling);
        var all = CauseTable.Merge(arms["0"], arms["1"]);
        var curve = KaplanMeier.Fit(all.AnyCause);
        var survey = RecallSurvey.FromSample(
            people.Select(p => (Person: p, Age: 1 + (8 * p.Limit / 3), At: 5 + Normal.InvCDF(0, 1, Truth(p.Life))))
                .Select(p => new SampledAnswer<RecallAnswer>(new(p.Age, p.At <= p.Age ? p.At : null), p.Person.Weight) { Cluster = family > 1 ? p.Person.Unit : null }), 1, 0.5);
        bool Band(BandMethod method) => curve.BandWithin(method, 0.1, 1.2, new(Scale > 1 ? 1000 : 39, random.Next())) is var band
            && band.Steps.Zip(band.Steps.Skip(1).Select(step => step.Time).Append(1.2)).All(pair => Holds(pair.First.Estimate, Truth(Math.Max(0.1, pair.First.Time))) && Holds(pair.First.Estimate, Truth(pair.Second)));
        return
        [
            ("curve", Holds(curve.EstimateAt(0.5), Truth(0.5))),
            ("incidence", Holds(AalenJohansen.Fit(all)[1].EstimateAt(0.5), 0.6 * (1 - Truth(0.5)))),
            ("life table", Holds(LifeTable.Fit(all.AnyCause, Breaks.Every(0.25)).EstimateAt(0.5), Truth(0.5))),
            ("log-rank", LogRank.Test(arms.Map(table => table.AnyCause)).PValue > 0.05),
            ("Gray", Gray.Test(arms)[1].PValue > 0.05),
            ("Hall–Wellner", Band(BandMethod.HallWellner)),
            ("equal precision", Band(BandMethod.EqualPrecision)),
            ("probit", Holds(Milestone.Fit(survey, MilestoneMethod.Probit).Mean, 5)),
            ("recalled ages", Holds(Milestone.Fit(survey, MilestoneMethod.ExactAgeMaximumLikelihood).Mean, 5)),
        ];
    });

    [Fact]
    public void Life_tables_with_entries_inside_their_intervals() => Study(100, 0.93, random =>
    {
        var entrants = Enumerable.Range(0, 400).Select(row => row < 100 ? 0 : 2 * random.NextDouble())
            .Select(entry => (Entry: entry, Life: entry + Exponential.Sample(random, 1), Limit: entry + random.NextDouble()));
        return [("life table", Holds(LifeTable.Fit(entrants.Select(p => new Observation(Math.Min(p.Life, p.Limit), p.Life < p.Limit, p.Entry)), Breaks.Every(0.5)).EstimateAt(1), Math.Exp(-1)))];
    });

    // Exponential lifetimes with mean 1, seen at up to five visits that are up to 1 apart, or at a single one.
    [Theory]
    [InlineData(50, 5)]
    [InlineData(200, 5)]
    [InlineData(200, 1)]
    public void Interval_censored_samples(int size, int visits) => Study(Scale > 1 ? 50 : 600 / size, visits > 1 ? 0.9 : 0.85, random =>
    {
        IntervalObservation Seen()
        {
            var (life, time) = (Exponential.Sample(random, 1), 0.0);
            var times = Enumerable.Range(0, visits).Select(_ => time += random.NextDouble() * (visits > 1 ? 1 : 2.5)).ToArray();
            return new(times.LastOrDefault(visit => visit < life), times.FirstOrDefault(visit => visit >= life, double.PositiveInfinity));
        }

        var items = Enumerable.Range(0, size).Select(row => new GroupedIntervalObservation($"{row % 2}", Seen())).ToArray();
        var limits = Turnbull.Fit(items.Select(item => item.Observation)).Bootstrap(new(Scale > 1 ? 399 : 39, random.Next()));
        static bool Within(ConfidenceLimits found, double truth) => found.Lower <= truth && !(found.Upper < truth);
        return
        [
            .. new[] { 0.75, 0.5, 0.25 }.Select(level => (FormattableString.Invariant($"S = {level}"), Within(limits.LimitsAt(-Math.Log(level)), level))),
            ("median", Within(limits.QuantileLimits(0.5), Math.Log(2))),
            ("log-rank", IntervalLogRank.Test(Turnbull.FitByGroup(items)).PValue > 0.05),
        ];
    });

    private static bool Holds(Estimate? estimate, double truth) => estimate?.Lower <= truth && truth <= estimate.Upper;

    // Each share must reach the floor, less three standard errors of the simulation.
    private void Study(int samples, double floor, Func<Random, (string Name, bool Held)[]> trial)
    {
        var random = new Xoshiro256StarStar(1958, threadSafe: false);
        var shares = Enumerable.Range(0, samples * Scale).SelectMany(_ => trial(random)).GroupBy(result => result.Name, (name, all) => (Name: name, Share: all.Average(result => result.Held ? 1 : 0))).ToArray();
        output.WriteLine(FormattableString.Invariant($"{samples * Scale} samples: ") + string.Join(", ", shares.Select(share => FormattableString.Invariant($"{share.Name} {share.Share:P1}"))));
        Assert.All(shares, share => Assert.InRange(share.Share, floor - (3 * Math.Sqrt(floor * (1 - floor) / (samples * Scale))), 1));
    }
}
