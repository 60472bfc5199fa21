namespace Survival.Functional;

public abstract partial record RegressionModel
{
    internal bool IsRobust => Fitted.IsRobust;

    private protected virtual Estimate? FitConcordance => null;

    internal TestMethod UsualTest => IsRobust ? TestMethod.Wald : TestMethod.LikelihoodRatio;

    /// <summary>The test that all covariates' coefficients are 0.</summary>
    /// <remarks>With clusters or sampling weights only the Wald and the robust score tests hold their size.</remarks>
    public ModelTest Test(TestMethod method) =>
        Test(ModelTest.Global, Identified(_ => true), Require.Defined(method), new(Fitted.Likelihood.Anew));

    /// <summary>A test of each covariate: by the likelihood ratio, or by Wald's method if the variance is robust.</summary>
    public CovariateTests TestCovariates() => TestCovariates(UsualTest);

    /// <summary>A test of each covariate, given the others. All the terms of a category are tested together.</summary>
    /// <remarks>A spline has a second test, of its nonlinear part, under a name such as <c>spline(age,4) nonlinear</c>.</remarks>
    public CovariateTests TestCovariates(TestMethod method)
    {
        var likelihood = new Lazy<ILikelihood>(Fitted.Likelihood.Anew);
        var covariates = Fitted.Sample.Roles.Covariates;
        Require.Defined(method);
        var doubts = covariates
            .Where(covariate =>
                covariates.Any(other => other.Count > covariate.Count && covariate.All(other.Contains) && other.Except(covariate).Any()))
            .Select(covariate =>
                new Notice(
                    "in-product",
                    $"\"{Roles.NameOf(covariate)}\" is also in a product, "
                    + $"so its own test is of its effect where the other columns are 0 or at their reference."));
        if (IsRobust && method is TestMethod.LikelihoodRatio or TestMethod.Score)
        {
            doubts = doubts.Append(new(
                "not-robust",
                "This test takes the rows as independent and their weights as counts; the Wald and robust score tests do not."));
        }

        IEnumerable<ModelTest> TestsOf(string covariate)
        {
            yield return Test(covariate, Identified(term => term.Covariate == covariate), method, likelihood);
            bool IsCurved(CodedTerm term) => term.Covariate == covariate && Fitted.Coding.IsNonlinear(term);
            if (Fitted.Coding.Terms.Any(IsCurved))
            {
                yield return Test(covariate + " nonlinear", Identified(IsCurved), method, likelihood);
            }
        }

        return new(method, [.. covariates.Select(Roles.NameOf).SelectMany(TestsOf)], [.. Notices, .. doubts]);
    }

    // bᵀV⁻b over some parameters, and the rank of V there.
    private static ModelTest Quadratic(string name, double[] values, double[][] covariance, int[] tested)
    {
        var factor = new Cholesky(covariance, covariance.Diagonal(), Vectors.Of(values.Length, tested.Contains));
        return ModelTest.Of(name, factor.Rank == tested.Length ? values.Dot(factor.Solve(values)) : double.NaN, tested.Length);
    }

    /// <summary>The parameters of the chosen terms that do not repeat earlier ones.</summary>
    private int[] Identified(Func<CodedTerm, bool> isChosen) =>
    [
        .. from each in Fitted.Coding.Terms.Index()
           let parameter = Fitted.Layout.Terms.Start + each.Index
           where isChosen(each.Item) && Fitted.Maximum.Structure.Kept[parameter]
           select parameter,
    ];

    private (Maximum Maximum, IObjective Objective)? Restricted(ILikelihood likelihood, int[] held) =>
        Fitted.NewMaximiser().FindHighest(
            likelihood,
            likelihood.Start,
            Vectors.Of(likelihood.Ranges.Length, index => Fitted.Maximum.Structure.Kept[index] && !held.Contains(index)));

    private ModelTest Test(string name, int[] tested, TestMethod method, Lazy<ILikelihood> shared)
    {
        var isGlobal = tested.Length == Identified(_ => true).Length;
        if (tested.Length == 0 || (method == TestMethod.Wald && !tested.All(Fitted.HasEstimate)))
        {
            return new(name, null, tested.Length);
        }

        if (method == TestMethod.Wald)
        {
            // All the parameters together span what all the coefficients do, and keep more digits if the columns were mixed.
            var own = isGlobal ? parameters : Fitted.Unmixed(parameters);
            return Quadratic(name, Array.ConvertAll(own.Values, value => value ?? 0), own.Covariance, tested);
        }

        var likelihood = !isGlobal && Fitted.Mixes(tested) ? new(() => Fitted.Isolating(tested)) : shared;
        if (method == TestMethod.LikelihoodRatio)
        {
            var without = isGlobal ? NullLogLikelihood : Restricted(likelihood.Value, tested)?.Maximum.Value;
            return ModelTest.Of(name, 2 * (LogLikelihood - without) ?? double.NaN, tested.Length);
        }

        if (Restricted(likelihood.Value, tested) is not var (top, limit) || (method == TestMethod.RobustScore && !CanSumScores))
        {
            return new(name, null, tested.Length);
        }

        // The score test is Wald's test of the first Newton step away from the hypothesis.
        var at = limit.At(top.Point);
        var factor = at.Factor(Vectors.Of(top.Point.Length, index => top.Factor.Kept[index] || tested.Contains(index)));
        var inverse = factor.Inverse();
        return Quadratic(
            name,
            factor.Solve(at.Score),
            method == TestMethod.Score ? inverse : inverse.Around(((ILikelihood)limit).ScoreVariance(top.Point)),
            tested);
    }

    /// <summary>Whether the score is a sum over the user's rows.</summary>
    private protected virtual bool CanSumScores => !Fitted.Sample.Outcomes.HasArbitrarySpells;
}
