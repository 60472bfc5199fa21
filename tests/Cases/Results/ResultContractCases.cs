using System.Collections;
using System.Reflection;

namespace Survival.Functional.Tests;

/// <summary>On seeded tiny samples of extreme values, every estimator refuses, or gives a result that is finite throughout and equal by value.</summary>
public class ResultContractCases
{
    private static readonly double[] Ordinary = [0, 0.5, 1, 1, 2, 3, 5];
    private static readonly double[] Extreme = [.. Ordinary, 1e-100, 1e-15, 1e15, 1e100, 1.0000000000000002];

    private static readonly Dictionary<string, Func<Draw, object?>> Estimators = new()
    {
        ["curve"] = draw => draw.Curve(),
        ["censoring"] = draw => KaplanMeier.FitCensoring(draw.Table()),
        ["summary"] = draw => draw.Curve().Summary(draw.Value()),
        ["moment"] = draw => draw.Curve().WithTail(Tail.DropToZero).Moment(2),
        ["effective size"] = draw => draw.Curve().EffectiveSampleSizeAt(draw.Value()),
        ["likelihood"] = draw => draw.Curve().LogLikelihood(),
        ["covariance"] = draw => draw.Curve().Covariance(draw.Value(), draw.Value()),
        ["minus log"] = draw => draw.Curve().MinusLogAt(draw.Value()),
        ["hazard"] = draw => NelsonAalen.Fit(draw.Table()),
        ["band"] = draw => draw.Curve().Band(BandMethod.EqualPrecision),
        ["smoothed hazard"] = draw => KernelHazard.Fit(draw.Table()),
        ["density"] = draw => SeriesDensity.Fit(draw.Curve(), draw.Value(), 3),
        ["pseudo-values"] = draw => PseudoValues.RestrictedMean(draw.Rows(), draw.Value()),
        ["reduced sample"] = draw => ReducedSample.Fit(draw.Limited()),
        ["reduced mean"] = draw => ReducedSample.Fit(draw.Limited()).RestrictedMean(draw.Value()),
        ["dependence"] = draw => DependenceCheck.Fit(draw.Limited(), Breaks.At([1, 3])).EstimateAt(draw.Value()),
        ["life table"] = draw => LifeTable.Fit(draw.Table(), Breaks.At([0.5, 1, 2, 3, 1e100]), IntervalRule.ConstantHazard),
        ["log-rank"] = draw => LogRank.Test(draw.Groups(), RankWeights.FlemingHarrington(1, 1)),
        ["contrast"] = draw => Contrasts.RestrictedMean(draw.Groups(), draw.Value()),
        ["Efron"] = draw => Efron.Test(draw.Groups()),
        ["Kolmogorov–Smirnov"] = draw => KolmogorovSmirnov.Test(draw.Table(), TimeDistribution.MidpointConsistent(1)),
        ["incidence"] = draw => AalenJohansen.Fit(draw.Causes()),
        ["Gray"] = draw => Gray.Test(Arms.Of([draw.Causes(), draw.Causes()])),
        ["states"] = draw => MultiState.Fit(draw.Histories()).ToTable(),
        ["time in state"] = draw => MultiState.Fit(draw.Histories()).TimeInStates(draw.Value()),
        ["transitions"] = draw => MultiState.Transitions(draw.Histories()),
        ["mean count"] = draw => Recurrent.Fit(draw.Histories()),
        ["test of mean counts"] = draw => Recurrent.Test(
            Grouped.From([new Group<Histories>("A", draw.Histories()), new("B", draw.Histories())])),
        ["Turnbull"] = draw => Turnbull.Fit(draw.Rows().Select(row => new IntervalObservation(row.Time, row.IsEvent ? row.Time + draw.Value() : null, row.Weight))),
        ["milestone"] = draw => Milestone.Compare(StatusQuoSurvey.From(draw.Rows().Select(row => new AgeGroup(row.Time, 3, row.IsEvent ? 1 : 2)))),
    };

    public static TheoryData<string> Names => [.. Estimators.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_result_is_finite_and_equal_by_value(string name)
    {
        var answered = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var draw = new Draw(seed);
            object? result = null;
            var failure = Record.Exception(() => result = Estimators[name](draw));
            if (failure is InvalidInputException)
            {
                continue;
            }

            var again = failure is null ? Estimators[name](new(seed)) : null;
            var fault = failure?.ToString() ?? NotFinite(result, "result") ?? (Equals(result, again) && result?.GetHashCode() == again?.GetHashCode() ? null : "unequal");
            Assert.True(fault is null, $"{fault} on {draw}");
            Assert.DoesNotContain("NaN", (result as SurvivalResult)?.ToString() ?? "", StringComparison.Ordinal);
            answered += result is null ? 0 : 1;
        }

        Assert.InRange(answered, 20, 300);
    }

    // The path to the first such number among the public properties.
    private static string? NotFinite(object? value, string path) => value switch
    {
        double number => double.IsFinite(number) ? null : $"{path} is {number}",
        null or string or Enum => null,
        IEnumerable items => items.Cast<object?>().Select(item => NotFinite(item, path + "[]")).FirstOrDefault(fault => fault is not null),
        _ => value.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.GetIndexParameters().Length == 0)
            .Select(property => NotFinite(property.GetValue(value), $"{path}.{property.Name}"))
            .FirstOrDefault(fault => fault is not null),
    };

    /// <summary>The bits of the seed choose extreme values, late entry, weights and their kind.</summary>
    private sealed class Draw(int seed)
    {
        private readonly Random random = new(seed);
        private readonly List<Observation> drawn = [];

        public double Value() => (Has(1) ? Extreme : Ordinary) is var values ? values[random.Next(values.Length)] : 0;

        public Observation[] Rows()
        {
            Observation[] rows = [.. Enumerable.Range(0, random.Next(1, 7)).Select(_ => Value()).Select(time =>
                new Observation(time, random.Next(3) > 0, Has(6) ? Math.Min(time, Value()) : 0, Has(8) ? Value() : 1))];
            drawn.AddRange(rows);
            return rows;
        }

        public EventTable Table() => EventTable.From(Rows(), Has(24) ? Weighting.Sampling : Weighting.Frequency);

        public SurvivalCurve Curve() => KaplanMeier.Fit(Table());

        public Grouped<EventTable> Groups() => Arms.Of([Table(), Table()]);

        public LimitedObservation[] Limited() => [.. Rows().Select(row => new LimitedObservation(row.Time, row.IsEvent, row.Time + (row.IsEvent ? Value() : 0), row.Weight))];

        public CauseTable Causes() => CauseTable.From(Rows().Select(row => new CauseObservation(row.Time, row.IsEvent ? random.Next(1, 3) : 0, row.Entry, row.Weight)));

        public Histories Histories() => Functional.Histories.From(
            Rows().SelectMany((row, subject) => new HistoryRow[]
            {
                new(FormattableString.Invariant($"{subject}"), row.Entry, row.Time, row.IsEvent ? "ill" : null) { Weight = row.Weight },
                new(
                    FormattableString.Invariant($"{subject}"),
                    row.Time,
                    row.Time + Value(),
                    random.Next(2) == 0 ? "dead" : null) { Weight = row.Weight },
            }),
            Has(24) ? Weighting.Sampling : Weighting.Frequency);

        public override string ToString() => $"seed {seed}: {string.Join(' ', drawn)}";

        private bool Has(int bits) => (seed & bits) == bits;
    }
}
