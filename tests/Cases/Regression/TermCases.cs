using static Survival.Functional.Tests.Regressions;

namespace Survival.Functional.Tests;

/// <summary>Terms: their names, their text, and what is refused.</summary>
public class TermCases
{
    private static RegressionSample Veteran => Read("veteran");

    [Fact]
    public void Formulas_and_splines_have_the_values_of_R()
    {
        var fit = Cox.Fit(Veteran.WithCovariates("log(karno), age / 10, arm"));
        fit["log(karno)"].Is(-1.4858056588, 0.2147835304);
        Close.To(-0.0690769953, fit["age/10"].Estimate, 1e-9);

        var spline = Cox.Fit(Veteran.WithCovariates("spline(karno,4),arm"));
        Assert.Equal(["karno", "karno'", "karno''", "arm=test"], spline.Coefficients.Select(coefficient => coefficient.Term));
        Assert.Equal([20, 50, 70, 90], spline.Knots("spline(karno,4)"));
        Assert.Contains("Knots of karno: 20, 50, 70, 90", spline.ToHeadline(), StringComparison.Ordinal);
        Close.To(1.682044214, spline.TestCovariates()["spline(karno,4) nonlinear"].Statistic, 1e-8);
        spline.Contrast(Subject.Empty.With("karno", 40), Subject.Empty.With("karno", 80)).Is(1.1649338419, 0.2531363607);
    }

    [Theory]
    [InlineData("arm*karno", "arm karno arm:karno")]
    [InlineData("arm*karno*age", "arm karno age arm:karno arm:age karno:age arm:karno:age")]
    [InlineData("karno,arm*karno,arm*age", "karno arm arm:karno age arm:age")]
    [InlineData("(age*karno),2*age,age*2", "(age*karno) 2*age age*2")]
    [InlineData("(age^2)*arm", "(age^2) arm (age^2):arm")]
    [InlineData("arm:log( karno )", "arm:log(karno)")]
    [InlineData("`age`/10, -age^2", "age/10 -age^2")]
    [InlineData(".", "arm cell karno age prior")]
    [InlineData("spline(age,3),.,arm", "spline(age,3) cell karno prior arm")]
    public void A_text_stands_for_its_covariates(string text, string covariates) =>
        Assert.Equal(covariates.Split(' '), Veteran.WithCovariates(text).Covariates);

    [Fact]
    public void A_columns_whole_name_wins()
    {
        string[] names = ["a", "b", "a+b", "log(a)", "a:b", "a,b", "7", "size (cm)", "."];
        string[] Columns(string text) => [.. Term.Parse(text, names).SelectMany(term => term.Columns)];
        Assert.All(names, name => Assert.Equal([name], Columns(name)));
        Assert.Equal(["a+b", "log(a)", "a:b", "7", "size (cm)"], Columns("a+b, log(a), a:b, 7, log(size (cm))"));
        Assert.Equal(["a", "b", "a", "a,b"], Columns("a,b,a/7,`a,b`"));
    }

    [Fact]
    public void The_dot_leaves_out_columns_with_other_roles() =>
        Assert.Equal(
            ["arm", "karno"],
            Veteran.WithStrata("cell").WithOffset("prior").WithClusters("age").WithTerms(Term.Others).Covariates);

    [Theory]
    [InlineData("log(karno", "at the end: \")\" is needed")]
    [InlineData("age+", "at the end: a column or a number is needed")]
    [InlineData("arm,,age", "at character 5: a column or a number")]
    [InlineData("arm,ln(age)", "at character 5: there is no column or function \"ln\"")]
    [InlineData("age)", "at character 4: \")\" is not expected")]
    [InlineData("min(age)", "at character 1: min takes two values")]
    [InlineData("arm,spline(age,2)", "at character 5: a spline needs 3 to 50 knots")]
    [InlineData("cut(age,65|50)", "at character 1: the cuts must be")]
    [InlineData("log(spline(age,3))", "at character 5: spline makes a whole term")]
    [InlineData("`age", "at character 1: a name between two backticks")]
    [InlineData("2+3", "uses no column")]
    [InlineData("log(agee)", "no column \"agee\"")]
    [InlineData("log(arm)", "\"arm\" is a category")]
    [InlineData("log(prior)", "Row 1: log(prior) has no value within ±1e50 where prior is 0")]
    [InlineData("exp(log(prior))", "Row 1")]
    [InlineData("spline(prior,3)", "give only the knots")]
    [InlineData("age,spline(age,3)", "Two terms would be named \"age\"")]
    public void A_malformed_term_is_refused_with_its_place(string text, string message) =>
        Refused.With(message, () => Cox.Fit(Veteran.WithCovariates(text)));

    [Fact]
    public void The_limits_of_length_and_nesting_are_refused_at_once()
    {
        Refused.With("nested deeper than the limit of 200", () => Veteran.WithCovariates(new string('(', 40_000)));
        Refused.With("limit of 200 columns", () => Veteran.WithCovariates(string.Join('+', Enumerable.Repeat("age", 500))));
        Refused.With("limit of 50000", () => Veteran.WithCovariates(new string('-', 50_001)));
        Refused.With(
            "limit of 1000",
            () => Veteran.WithCovariates(string.Join('*', Enumerable.Range(1, 40).Select(number => $"(age+{number})"))));
        Refused.With("limit of 200", () => Enumerable.Range(0, 99).Aggregate(Term.Column("age"), (formula, _) => formula * formula));
    }

    [Fact]
    public void What_was_learnt_or_may_be_a_slip_gets_a_notice()
    {
        Assert.Equal(["merged-knots"], Cox.Fit(Veteran.WithCovariates("spline(min(karno,60),5)")).Codes());
        Assert.Equal(["empty-cut"], Cox.Fit(Veteran.WithCovariates("cut(age,50|100)")).Codes());
        Assert.Equal(["sum-of-columns"], Cox.Fit(Veteran.WithCovariates("age + karno")).Codes());
        Assert.Empty(Cox.Fit(Veteran.WithCovariates("(age + karno)")).Codes());
        Assert.Equal(["extrapolated"], Cox.Fit(Veteran.WithCovariates("age")).Effect("age", Subject.Empty, [99]).Codes());
    }

    [Theory]
    [InlineData("30%", "4.5 %", 30, 4.5)]
    [InlineData("$1,234.50", "-$2", 1234.5, -2)]
    [InlineData("5 mg/m2", "1e2mg/m2", 5, 100)]
    [InlineData("1970-01-31", "1971-01-01", 30, 365)]
    public void Number_reads_what_has_one_unit(string first, string second, double expectedFirst, double expectedSecond)
    {
        var plain = Of("1 2 3 4 5");
        var fit = Cox.Fit(plain.With("x", [first, second, second, first, second]).WithTerms(Term.Number("x")));
        var expected = Cox.Fit(plain.With("x", [expectedFirst, expectedSecond, expectedSecond, expectedFirst, expectedSecond]));
        Assert.Equal(expected["x"].Estimate, fit["number(x)"].Estimate);
        Refused.With("one unit", () => Predictor.FromJson(fit.ToPredictor().ToJson()).Predict(Subject.Empty.With("x", "5 kg")));
    }

    [Theory]
    [InlineData("5 g")]
    [InlineData("5")]
    [InlineData(">5 mg")]
    [InlineData("1,5 mg")]
    [InlineData("1-2 mg")]
    [InlineData("unknown")]
    public void Number_refuses_a_row_in_another_unit(string text) =>
        Refused.With($"Row 2: \"x\" is \"{text}\"", () => Of("1 2").With("x", ["5 mg", text]).WithTerms(Term.Number("x")));

    [Fact]
    public void An_effect_in_a_product_is_at_the_other_columns_references()
    {
        var fit = Cox.Fit(Veteran.WithCovariates("karno*arm,age"));
        var usual = fit.Effect("karno", Subject.Empty, [70]);
        Assert.Equal("arm=standard, karno=60", usual.Reference.ToString());
        Close.To(10 * fit["karno"].Estimate, usual.Points[0].Contrast.Estimate);

        var tested = fit.Effect("karno", Subject.Empty.With("arm", "test"), [70]).Points[0].Contrast;
        var slope = fit.Contrast([new("karno", 10), new("karno:arm=test", 10)]);
        tested.Is(slope.Estimate, slope.StandardError);
        Close.To(
            100 * (fit.Covariance[0][0] + fit.Covariance[2][2] + (2 * fit.Covariance[0][2])),
            slope.StandardError * slope.StandardError);
        Close.To(fit["arm=test"].Estimate + (60 * fit["karno:arm=test"].Estimate), fit.Effect("arm").Points[1].Contrast.Estimate);
        Refused.With("No term uses \"cell\"", () => fit.Effect("cell"));
    }
}
