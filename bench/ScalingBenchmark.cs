using static Survival.Functional.Bench.Markdown;

namespace Survival.Functional.Bench;

/// <summary>How each estimator's time, tally included, grows with ten times the rows. All times are distinct.</summary>
internal static class ScalingBenchmark
{
    private const int FewRows = 1_000_000;
    private const double Limit = 1000;

    private static readonly (string Name, Func<Sample, Func<object?>> Prepare)[] Estimators =
    [
        ("Kaplan–Meier", sample => sample.Fit),
        ("… with median and restricted mean", sample => () => sample.Fit().Summary(Limit)),
        ("… with a Hall–Wellner band", sample => () => sample.Fit().Band(BandMethod.HallWellner).EstimateAt(Limit)),
        ("… with sampling weights", sample => With(Items(sample), items => KaplanMeier.Fit(EventTable.From(items, Weighting.Sampling)).EstimateAt(Limit))),
        ("Censoring curve", sample => () => KaplanMeier.FitCensoring(sample.Table())),
        ("Nelson–Aalen", sample => () => NelsonAalen.Fit(sample.Table())),
        ("Smoothed hazard", sample => () => KernelHazard.Fit(sample.Table()).ToTable().ToCsv()),
        ("Pseudo-values", sample => With(Items(sample), items => PseudoValues.RestrictedMean(items, Limit))),
        ("Life table", sample => () => LifeTable.Fit(sample.Table(), Breaks.Every(100))),
        ("Reduced sample", sample => With(Limited(sample), items => ReducedSample.Fit(items).RestrictedMean(Limit))),
        ("Series density", sample => () => SeriesDensity.Fit(sample.Fit(), Limit, 4)),
        ("Kolmogorov–Smirnov", sample => () => KolmogorovSmirnov.Test(sample.Table(), TimeDistribution.FromSurvival(time => Math.Exp(-time * 0.7 / 500)))),
        ("Efron's test", sample => TwoGroups(sample, groups => Efron.Test(groups))),
        ("Log-rank", sample => TwoGroups(sample, LogRank.Test)),
        ("Restricted-mean contrast", sample => TwoGroups(sample, groups => Contrasts.RestrictedMean(groups, Limit))),
        ("Aalen–Johansen", sample => With(Causes(sample), causes => AalenJohansen.Fit(CauseTable.From(sample.Times, causes)))),
        ("Gray's test", sample => With(GroupedCauses(sample), items => Gray.Test(CauseTable.ByGroup(items)))),
        ("Milestone, recalled ages", sample => With(Answers(sample), answers => Milestone.Fit(RecallSurvey.From(answers, 1, 0.5), MilestoneMethod.MaximumLikelihood))),
    ];

    public static void Run()
    {
        Table("Ten times the rows", "Estimator", "One million", "Ten million");
        var (few, many) = (Sample.Distinct(FewRows), Sample.Distinct(10 * FewRows));
        foreach (var (name, prepare) in Estimators)
        {
            var first = Timing.Median(prepare(few));
            Row(name, Time(first), Beside(Timing.Median(prepare(many)), first));
        }
    }

    private static Func<object?> With<T>(T input, Func<T, object?> estimator) => () => estimator(input);

    private static Func<object?> TwoGroups(Sample sample, Func<Grouped<EventTable>, object?> estimator) =>
        With(sample.Groups(2), groups => estimator(EventTable.ByGroup(sample.Times, sample.Events, groups)));

    private static Observation[] Items(Sample sample) => [.. sample.Times.Zip(sample.Events, (time, isEvent) => new Observation(time, isEvent))];

    private static LimitedObservation[] Limited(Sample sample) =>
        [.. sample.Times.Zip(sample.Events, (time, isEvent) => new LimitedObservation(time, isEvent, isEvent ? 2 * time : time))];

    private static int[] Causes(Sample sample) => [.. sample.Events.Select((isEvent, row) => isEvent ? 1 + (row % 2) : 0)];

    private static GroupedCauseObservation[] GroupedCauses(Sample sample) =>
        [.. sample.Groups(2).Zip(sample.Times, Causes(sample)).Select(row => new GroupedCauseObservation(row.First, new(row.Second, row.Third)))];

    private static RecallAnswer[] Answers(Sample sample) =>
        [.. sample.Times.Select((time, row) => (Age: 9.5 + (row % 9), At: 11 + (time % 5))).Select(row => new RecallAnswer(row.Age, row.At < row.Age ? row.At : null))];
}
