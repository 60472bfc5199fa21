namespace Survival.Functional;

/// <summary>How the hypothesis that some coefficients are 0 is tested.</summary>
public enum TestMethod
{
    /// <summary>Twice the rise of the log-likelihood. It also serves a term with no finite estimate.</summary>
    LikelihoodRatio,

    /// <summary>The estimates against their covariance, which is robust if the model's is.</summary>
    Wald,

    /// <summary>The slope of the log-likelihood under the hypothesis.</summary>
    Score,

    /// <summary>The same slope against a variance that allows for clusters and sampling weights.</summary>
    RobustScore,
}

/// <summary>A chi-square test of a covariate, or of a whole model.</summary>
/// <param name="Term">The covariate, or <c>(global)</c>.</param>
/// <param name="Statistic">The statistic; <c>null</c> if there is nothing to test.</param>
/// <param name="DegreesOfFreedom">The number of terms tested.</param>
public sealed record ModelTest(string Term, double? Statistic, int DegreesOfFreedom)
{
    internal const string Global = "(global)";

    /// <summary>The upper tail of the chi-square distribution.</summary>
    public double? PValue => AsChiSquare.PValue;

    private ChiSquare AsChiSquare => new(Statistic ?? double.NaN, DegreesOfFreedom);

    /// <summary>The statistic and its p-value, rounded for people.</summary>
    public override string ToString() => AsChiSquare.ToString();

    internal static ModelTest Of(string term, double statistic, int degreesOfFreedom) =>
        new(term, new ChiSquare(Math.Max(0, statistic), degreesOfFreedom).Statistic, degreesOfFreedom);

    internal static Table TableOf(ValueList<ModelTest> tests) =>
        Table.Of(tests, ["term", "statistic", "df", "p_value"], test => [test.Term, test.Statistic, test.DegreesOfFreedom, test.PValue]);

    internal static ModelTest Find(ValueList<ModelTest> tests, string covariate) => tests.FirstOrDefault(test => test.Term == covariate)
        ?? throw Require.Refusal(
            $"There is no covariate \"{covariate}\"; the covariates are {ValueList.From(tests.Select(test => test.Term))}.");
}

/// <summary>A test of each covariate, given all the others. Equal by value.</summary>
public sealed record CovariateTests : SurvivalResult
{
    internal CovariateTests(TestMethod method, ValueList<ModelTest> tests, ValueList<Notice> notices)
    {
        Method = method;
        Tests = tests;
        Notices = notices;
    }

    /// <summary>The kind of test.</summary>
    public TestMethod Method { get; }

    /// <summary>The tests, in the order of the covariates.</summary>
    public ValueList<ModelTest> Tests { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => $"{NameOf(Method)} test of each covariate, given the others";

    /// <summary>The test of the covariate with this name.</summary>
    public ModelTest this[string covariate] => ModelTest.Find(Tests, covariate);

    /// <inheritdoc/>
    public override Table ToTable() => ModelTest.TableOf(Tests);

    internal static string NameOf(TestMethod method) =>
        method switch
        {
            TestMethod.LikelihoodRatio => "Likelihood-ratio",
            TestMethod.RobustScore => "Robust score",
            _ => method.ToString(),
        };
}
