using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using FsCheck;
using FsCheck.Fluent;

namespace Survival.Functional.Tests;

/// <summary>A row of a generated study, with two small whole covariates.</summary>
public sealed record StudyRow(Observation Outcome, int X, int Z, int Stratum, int Cluster)
{
    public override string ToString() => $"{Outcome}|{X},{Z}|{Stratum},{Cluster}";
}

/// <summary>A small sample with ties and, by chance, late entry, whole weights and two strata. Many have no finite maximum.</summary>
[Microsoft.FSharp.Core.StructuredFormatDisplay("{Notation}")]
public sealed record Study(StudyRow[] Rows)
{
    private static readonly ConcurrentDictionary<string, (int All, int Empty)> Comparisons = [];

    public string Notation => string.Join(' ', Rows.AsEnumerable());

    public RegressionSample Sample => Columns.WithCovariates("x", "z").WithStrata("stratum");

    public RegressionSample Columns => RegressionSample.From(Rows, row => row.Outcome)
        .With("x", row => row.X).With("z", row => row.Z).With("stratum", row => row.Stratum).With("cluster", row => row.Cluster);

    /// <summary>The study with a row for each unit of weight.</summary>
    public Study Expanded => new([.. Rows.SelectMany(row => Enumerable.Repeat(row with { Outcome = row.Outcome with { Weight = 1 } }, (int)row.Outcome.Weight))]);

    public static Arbitrary<Study> Studies() => Arb.From(
        Gen.Choose(0, int.MaxValue - 1).Select(Drawn),
        study => study.Rows.Select((_, left) => new Study([.. study.Rows.Where((_, row) => row != left)])).Where(less => less.Rows.Any(row => row.Outcome.IsEvent)));

    /// <summary>Asserts that two fits have the same estimates and covariance, or lack the same ones.</summary>
    public static void Same(RegressionModel expected, RegressionModel actual, double tolerance = 1e-7, [CallerMemberName] string caller = "")
    {
        // Two fits without estimates agree on nothing, so they may not be many.
        var isEmpty = expected.Coefficients.Any(coefficient => coefficient.HasEstimate) ? 0 : 1;
        var (all, empty) = Comparisons.AddOrUpdate(caller, (1, isEmpty), (_, sofar) => (sofar.All + 1, sofar.Empty + isEmpty));
        Assert.True(empty <= 10 + (all / 5), $"{empty} of {all} comparisons in {caller} had no estimate.");
        Assert.Equal(expected.Coefficients.Count, actual.Coefficients.Count);
        Assert.All(expected.Coefficients.Zip(actual.Coefficients), pair => Close.To(pair.First.Value, pair.Second.Value, tolerance));
        Assert.All(expected.Covariance.SelectMany(row => row).Zip(actual.Covariance.SelectMany(row => row)), pair => Close.To(pair.First, pair.Second, tolerance));
    }

    public Study Change(Func<Observation, Observation> change) => new([.. Rows.Select(row => row with { Outcome = change(row.Outcome) })]);

    private static Study Drawn(int seed)
    {
        var random = new Random(seed);
        var (isLate, isWeighted, strata, times) = (random.Next(2) == 0, random.Next(2) == 0, random.Next(1, 3), random.Next(3, 25));
        StudyRow Row(int index)
        {
            var time = random.Next(1, times + 1);
            var outcome = new Observation(time, index == 0 || random.Next(10) < 7, isLate && random.Next(2) == 0 ? random.Next(time) : 0, isWeighted ? random.Next(1, 4) : 1);
            return new(outcome, random.Next(-2, 3), random.Next(2), random.Next(strata), index % 5);
        }

        return new([.. Enumerable.Range(0, random.Next(2, 25)).Select(Row)]);
    }
}
