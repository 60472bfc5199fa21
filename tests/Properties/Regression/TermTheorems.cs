namespace Survival.Functional.Tests;

/// <summary>A term is no more than the columns that it stands for.</summary>
public class TermTheorems
{
    private static readonly Formula X = Term.Column("x");
    private static readonly Formula Z = Term.Column("z");

    [Theorem(200, typeof(Study))]
    public void A_formula_fits_as_its_column_computed_beforehand(Study study)
    {
        var computed = study.Columns
            .With("a", study.Rows.Select(row => Math.Log(row.X + 3) / 2))
            .With("b", study.Rows.Select(row => Math.Min(row.X * row.Z, 1) - Math.Pow(row.Z - 2, 2)))
            .WithCovariates("a", "b");
        var typed = study.Columns.WithTerms(Term.Log(X + 3) / 2, Term.Min(X * Z, 1) - Term.Power(Z - 2, 2));
        Study.Same(Cox.Fit(computed), Cox.Fit(typed), 1e-12);
        Study.Same(Cox.Fit(computed), Cox.Fit(study.Columns.WithCovariates("log(x + 3) / 2, min(x*z, 1) - (z - 2)^2")), 1e-12);
    }

    [Theorem(200, typeof(Study))]
    public void A_cut_fits_as_its_classes_made_beforehand(Study study) => Study.Same(
        Cox.Fit(study.Columns.With("class", study.Rows.Select(row => row.X < 0 ? "a" : row.X < 2 || study.Rows.Length < 4 ? "b" : "c"))
            .WithCovariates("class", "z")),
        Cox.Fit(study.Columns.WithCovariates(study.Rows.Length < 4 ? "cut(x,0)" : "cut(x,0|2)", "z")),
        1e-12);

    [Theorem(50)]
    public void A_spline_fits_as_the_cubes_of_its_definition(int seed)
    {
        var (sample, x) = Curved(seed);
        var fit = Cox.Fit(sample.WithTerms(Term.Spline(X, 3 + (Math.Abs(seed) % 5))));
        var k = fit.Knots("x");
        double Cube(double value, double knot) => Math.Pow(Math.Max(0, value - knot), 3);
        double Column(double value, int j) =>
            (Cube(value, k[j]) - (Cube(value, k[^2]) * (k[^1] - k[j]) / (k[^1] - k[^2]))
                + (Cube(value, k[^1]) * (k[^2] - k[j]) / (k[^1] - k[^2])))
            / Math.Pow(k[^1] - k[0], 2);
        var computed = Enumerable.Range(0, k.Count - 2)
            .Aggregate(
                sample.WithCovariates("x"),
                (sofar, j) => sofar.With("x" + new string('\'', j + 1), x.Select(value => Column(value, j))));
        Study.Same(Cox.Fit(computed), fit);
    }

    [Theorem(50)]
    public void A_spline_is_straight_beyond_its_outer_knots(int seed)
    {
        var fit = Cox.Fit(Curved(seed).Sample.WithTerms(Term.Spline(X, 5)));
        foreach (var (knot, side) in new[] { (fit.Knots("x")[0], -1), (fit.Knots("x")[^1], 1) })
        {
            double[] gaps = [1, 2.5, 1e6];
            var points = fit.Effect("x", Subject.Empty.With("x", knot), gaps.Select(gap => knot + (side * gap))).Points;
            Assert.All(gaps.Zip(points), pair => Close.To(points[0].Contrast.Estimate, pair.Second.Contrast.Estimate / pair.First, 1e-9));
        }
    }

    [Theorem(50)]
    public void A_splines_fit_does_not_depend_on_the_units(int seed)
    {
        var sample = Curved(seed).Sample;
        var fit = Cox.Fit(sample.WithTerms(Term.Spline(X, 4)));
        foreach (var units in new[] { (X * 1e6) + 273, X * -1e-6 })
        {
            var other = Cox.Fit(sample.WithTerms(Term.Spline(units, 4)));
            Close.To(fit.LogLikelihood, other.LogLikelihood, 1e-10);
            Close.To(fit.Predict(sample.Subjects[0]).At(0.3), other.Predict(sample.Subjects[0]).At(0.3), 1e-8);
            Close.To(fit.TestCovariates().Tests[1].Statistic, other.TestCovariates().Tests[1].Statistic, 1e-7);
        }
    }

    [Theorem(300)]
    public void Quantiles_are_those_of_the_repeated_rows_in_order(int seed)
    {
        var random = new Random(seed);
        var spread = random.Next(4) * 30;
        var x = Vectors.Of(random.Next(1, 400), _ => Math.Round(random.NextDouble() * 40) * Math.Exp(spread * random.NextDouble()));
        var weights = Vectors.Of(x.Length, row => row == 0 || seed % 2 == 0 ? 1.0 : random.Next(4));
        var sorted = x.SelectMany((value, row) => Enumerable.Repeat(value, (int)weights[row])).Order().ToArray();
        double[] shares = [0, 0.05, 0.35, 0.5, 0.975, 1];
        var rows = Outcomes.Checked(Array.ConvertAll(x, _ => 1.0), new bool[x.Length], null, seed % 2 == 0 ? null : weights);
        foreach (var (share, found) in shares.Zip(ColumnQuantiles.Of(Variable.Owning("x", x), rows, shares)))
        {
            var place = (decimal)share * (sorted.Length - 1);
            var below = sorted[(int)place];
            Close.To(below + ((double)(place % 1) * (sorted[(int)Math.Ceiling(place)] - below)), found, 1e-9);
        }
    }

    [Theorem(30)]
    public void A_saved_model_predicts_for_the_fitted_rows_as_the_fit_does(int seed)
    {
        var (plain, x) = Curved(seed);
        var sample = plain
            .With("dose `a,b`", x.Select((_, row) => $"{row % 7} mg"))
            .With("year", x.Select((_, row) => 2000 + (row % 11)))
            .WithTerms(
                Term.Crossed(Term.Spline(Term.Sqrt(X + 5), 3), Term.Cut(Z * 2, [1])),
                -Term.Number("dose `a,b`") / 3,
                Term.Column("year"),
                Term.Power(Term.Column("year"), 2),
                Term.Power(Term.Column("year"), 3));
        foreach (var model in new RegressionModel[]
        {
            Cox.Fit(sample),
            Parametric.Fit(sample, ParametricFamily.LogNormal),
            FineGray.Fit(sample),
        })
        {
            var loaded = Predictor.FromJson(model.ToPredictor().ToJson());
            Assert.All(model.Coefficients, coefficient => Assert.True(coefficient.HasEstimate));
            Assert.Equal(["x", "z", "dose `a,b`", "year"], loaded.Columns);
            Assert.Equal(model.ToPredictor().PredictAt(sample.Subjects, [0.2, 1]), loaded.PredictAt(sample.Subjects, [0.2, 1]));
        }
    }

    [Theorem(20_000)]
    public void Any_text_is_refused_or_read_back_from_its_definition(int seed)
    {
        string[] pieces =
        [
            "x", "z", "x", "z", "a b", "a-b", "3", "4", "0.5", "1e400", "2e3", ".", ",", ":", "*", "*", "+", "-", "/", "^", "(", ")", ")", "|", "`", " ",
            "log(", "min(", "spline(", "cut(", "number(", "levels(", "spline(x,", "1|2|5)", "(x+1)", "log(z)", "\0", "é", "\ud800",
        ];
        var random = new Random(seed);
        var text = string.Concat(Enumerable.Range(0, random.Next(1, 10)).Select(_ => pieces[random.Next(pieces.Length)]));
        ValueList<Term> terms = [];
        var fault = Record.Exception(() => terms = Term.Parse(text, ["x", "z", "a b", "a-b", "4"]));
        Assert.True(fault is null or InvalidInputException, $"{text}: {fault}");
        Assert.All(terms, term => Assert.Equal(term.Definition, TermParser.Parse(term.Definition, ColumnNames.Quoted).Single().Definition));
    }

    [Theorem(2000)]
    public void A_formula_has_the_same_value_when_it_is_read_back(int seed)
    {
        var random = new Random(seed);
        (Formula Formula, double Value) Drawn(int depth)
        {
            if (depth == 0)
            {
                var number = random.Next(-3, 4) / 2.0;
                return random.Next(2) == 0 ? (X, 1.5) : (number, number);
            }

            var (a, first) = Drawn(depth - 1);
            var (b, second) = Drawn(random.Next(depth));
            var (formula, value) = random.Next(7) switch
            {
                0 => (a + b, first + second),
                1 => (a - b, first - second),
                2 => (a * b, first * second),
                3 => (a / b, first / second),
                4 => (Term.Power(a, b), Math.Pow(first, second)),
                5 => (-a, -first),
                _ => (Term.Max(a, b), Math.Max(first, second)),
            };
            return Math.Abs(value) < 1e9 ? (formula, value) : (a, first);
        }

        var (drawn, expected) = Drawn(4);
        var read = TermParser.Parse((drawn * X).Definition, ColumnNames.Quoted).Single();
        Close.To(expected * 1.5, read.At(Subject.Empty.With("x", 1.5)).Number, 1e-6);
    }

    private static (RegressionSample Sample, double[] X) Curved(int seed)
    {
        var random = new Random(seed);
        var x = Vectors.Of(150, _ => (random.NextDouble() * 6) - 3);
        var times = Array.ConvertAll(x, value => -Math.Log(1 - random.NextDouble()) * Math.Exp(Math.Sin(value)));
        var sample = RegressionSample.From(times, Array.ConvertAll(x, _ => random.Next(5) > 0));
        return (sample.With("x", x).With("z", Array.ConvertAll(x, _ => random.Next(2))), x);
    }
}
