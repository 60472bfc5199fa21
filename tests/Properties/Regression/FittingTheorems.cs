using MathNet.Numerics.LinearAlgebra;

namespace Survival.Functional.Tests;

/// <summary>The numerical parts that every model shares, against their definitions.</summary>
public class FittingTheorems
{
    [Theorem(60)]
    public void A_factor_inverts_a_positive_matrix_and_knows_an_indefinite_one(byte seed, byte width)
    {
        var size = 2 + (width % 4);
        var root = Matrix<double>.Build.Random(size, size + 2, seed);
        var (matrix, all) = (root * root.Transpose(), Vectors.Of(size, _ => true));
        var (factor, gross) = (new Cholesky(matrix.ToRowArrays(), [.. matrix.Diagonal()], all), matrix.Diagonal().ToArray());

        Assert.All(factor.Inverse().SelectMany(row => row).Zip(matrix.Inverse().ToRowMajorArray()), pair => Close.To(pair.Second, pair.First, 1e-9));
        Close.To(Math.Log(matrix.Determinant()), factor.LogDeterminant, 1e-9);
        Assert.False(factor.IsIndefinite);
        matrix[0, 0] *= -1;
        Assert.True(new Cholesky(matrix.ToRowArrays(), gross, all).IsIndefinite);
        Assert.False(new Cholesky(matrix.ToRowArrays(), gross, Vectors.Of(size, index => index > 0)).IsIndefinite);
    }

    // −ln(1 + x²) is convex beyond 1, where a plain Newton step would lead away from the top. No start lies on an inflection.
    [Theorem(40)]
    public void The_maximiser_climbs_from_where_the_likelihood_is_not_concave(sbyte first, sbyte second)
    {
        var steps = new List<FitProgress>();
        var (top, _) = new Maximiser(steps.Add).Find(new Peak(), [first / 10.0, second / 10.0], [true, true])!.Value;

        Assert.All(top.Point, (value, index) => Close.To(index + 1.37, value, 1e-9));
        Assert.Equal(Enumerable.Range(0, steps.Count), steps.Select(step => step.Iteration));
        Assert.All(steps.Zip(steps.Skip(1)), pair => Assert.True(pair.Second.LogLikelihood >= pair.First.LogLikelihood - 1e-9));
    }

    [Theorem(60)]
    public void A_mixture_adds_on_the_log_scale_and_keeps_the_digits_of_a_small_part(sbyte first, sbyte second)
    {
        var (mixture, total) = (Mixture.Of(first / 4.0, second / 4.0), Math.Exp(first / 4.0) + Math.Exp(second / 4.0));

        Close.To(Math.Log(total), mixture.Log);
        Close.To(1, mixture.First * total / Math.Exp(first / 4.0));
        Close.To(1, mixture.Second * total / Math.Exp(second / 4.0));
        Close.To(1, Mixture.Of(0, -30 - (first / 20.0)).Log / Math.Exp(-30 - (first / 20.0)), 1e-9);
    }

    [Theorem(40)]
    public void A_limit_is_found_short_of_where_the_likelihood_ends_and_is_absent_if_it_never_falls_enough(byte guess)
    {
        Close.To(4, ProfileLikelihood.Distance(distance => distance > 5 ? double.NaN : Math.Sqrt(distance), 2, (1 + guess) / 10.0), 1e-8);
        Assert.Null(ProfileLikelihood.Distance(Math.Tanh, 2, (1 + guess) / 10.0));
    }

    [Theorem(60)]
    public void Numbers_are_coded_as_their_texts_are_whether_dense_or_not(sbyte[] codes, bool isSparse)
    {
        double[] numbers = [7, .. codes.Select(code => isSparse ? code * 1e10 / 3 : code % 3)];
        var (found, texts) = (Categories.Of(numbers, new(numbers.Min(), numbers.Max())), Categories.Of(numbers.Select(Categories.LevelOf)));

        Assert.Equal(texts.Codes, found.Codes);
        Assert.Equal(texts.Levels, found.Levels);
    }

    [Theorem(40, typeof(Study))]
    public void An_offset_takes_its_share_of_the_coefficient(Study study, bool isFineGray)
    {
        var rows = new Study([.. Samples.Parse("1 2 3 4+").Select((item, row) => new StudyRow(item, row % 2, 0, 0, 0)), .. study.Change(item => isFineGray ? item with { Entry = 0 } : item).Rows]);
        var plain = rows.Columns.WithCovariates("x");
        var moved = plain.With("offset", rows.Rows.Select(row => 3 + (0.5 * row.X))).WithOffset("offset");
        RegressionModel Fit(RegressionSample sample) => isFineGray ? FineGray.Fit(sample) : Cox.Fit(sample, study.Rows.Length % 2 == 0 ? Regressions.Discrete : RegressionOptions.Default);

        Fit(moved)["x"].Is(Fit(plain)["x"].Estimate - 0.5, Fit(plain)["x"].StandardError, 1e-7);
        Close.To(Fit(plain).ToPredictor().Predict(plain.Subjects[1]).At(3), Fit(moved).ToPredictor().Predict(moved.Subjects[1]).At(3), 1e-7);
    }

    [Fact]
    public void The_maximum_is_found_from_where_the_likelihood_is_not_concave() => Assert.All((double[][])[[-5, 2], [4, 9], [1.37, -30]], start =>
    {
        var top = Maximiser.Silent.Find(new Peak(), start, [true, true])!.Value.Maximum;
        Close.To(1.37, top.Point[0], 1e-7);
        Close.To(2.37, top.Point[1], 1e-7);
    });

    private sealed class Peak : IObjective
    {
        public double[] Ranges => [1, 1];

        public double Weight => 1;

        public Evaluation At(double[] point)
        {
            double[] x = [point[0] - 1.37, point[1] - 2.37];
            double[] spread = [.. x.Select(gap => 1 + (gap * gap))];
            return new(-spread.Sum(Math.Log), [.. x.Zip(spread, (gap, each) => -2 * gap / each)], Vectors.Square(2, (i, j) => i == j ? 2 * (2 - spread[i]) / (spread[i] * spread[i]) : 0), [1, 1]);
        }

        public Cholesky Structure(bool[] free) => At([1.37, 2.37]).Factor(free);
    }
}
