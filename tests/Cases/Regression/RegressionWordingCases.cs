namespace Survival.Functional.Tests;

/// <summary>Each doubt and refusal of the regressions, with the words that name its cause.</summary>
public class RegressionWordingCases
{
    private static readonly RegressionSample Trial = Regressions.Leukemia;
    private static readonly RegressionSample Small = Regressions.Of("1 2 3 4+ 5 6", 1, 0, 2, 0, 1, 1);
    private static readonly RegressionSample Intervals = RegressionSample.FromIntervals([1.0, 2, 3, 5], left => new(left, 2 * left));
    private static readonly RegressionSample Separated = Regressions.Of("1 2 3+ 4+ 5+ 6+", 1, 1, 1, 0, 0, 0);

    [Fact]
    public void Doubts() => Assert.All(
        new (string Code, string Words, SurvivalResult Result)[]
        {
            ("no-pairs", "no pair to compare", Concordance.Of(Samples.Parse("1 1"), [1, 2])),
            ("breslow-ties", "fit the rows for Efron's", Cox.Fit(Arms.Of("1×0.5 3 4", "2 5"))),
            ("fractional-weights", "choose sampling weighting", Cox.Fit(Arms.Of("1×0.5 3 4", "2 5"), Regressions.Breslow)),
            ("not-robust", "proportional hazards takes the rows as independent", Cox.Fit(Trial, Regressions.Robust).TestProportionality()),
            ("not-robust", "the Wald and robust score tests do not", Cox.Fit(Trial, Regressions.Robust).TestCovariates(TestMethod.Score)),
            ("not-robust", "AIC and BIC", Parametric.Compare(Small, Regressions.Robust)),
            ("exact-ties", "no score, Schoenfeld or dfbeta", Cox.Fit(Trial, Regressions.Discrete).Residuals()),
            ("constant", "\"k\" has no estimate, because it does not vary among those at risk together; the", Cox.Fit(Small.With("k", new double[6]))),
            ("constant", "vary among those at risk together in a stratum;", Cox.Fit(Small.With("k", new double[6]).With("s", new double[6]).WithStrata("s"))),
            ("constant", "it does not vary; the", Parametric.Fit(Small.With("k", new double[6]), ParametricFamily.Weibull)),
            ("collinear", "a linear combination of \"x\"; the", Parametric.Fit(Small.With("z", [0.0, 1, 1, 0, 0, 1]).With("y", [2.0, 0, 4, 0, 2, 2]), ParametricFamily.Weibull)),
            ("no-finite-maximum", "as when a level has no events. Merge such a level with another, or use Firth's", Cox.Fit(Separated)),
            ("no-finite-maximum", "or leave the term out.", Parametric.Fit(Separated, ParametricFamily.Exponential)),
            ("few-clusters", "only 29 clusters", Cox.Fit(Trial.With("c", Enumerable.Range(0, 42).Select(row => row % 29)).WithClusters("c"))),
            ("not-fitted", "No weibull model: The data agree", Parametric.Compare(Regressions.Of("2 2"))),
            ("never-at-risk", ": 1.", Parametric.Fit(Regressions.Of("1 2 (3,3] 4"), ParametricFamily.Weibull)),
            ("near-ties", "0.30000000000000004", Cox.Fit(Regressions.Of("0.3 0.30000000000000004 1"))),
            ("cause-specific", "the incidence of \"a\"", Cox.Fit(RegressionSample.FromCauses(["a", "b"], cause => new(1, cause)).WithCause("a")).ToPredictor()),
        },
        doubt => Assert.Contains(doubt.Result.Notices, notice => notice.Code == doubt.Code && notice.Message.Contains(doubt.Words, StringComparison.Ordinal)));

    [Fact]
    public void No_doubts() => Assert.All<SurvivalResult>(
        [
            Cox.Fit(Arms.Of("1×2 3 4", "2 5")), Cox.Fit(Trial.With("c", Enumerable.Range(0, 42).Select(row => row % 30)).WithClusters("c")),
            Parametric.Fit(Regressions.Of("0.3 0.30000000000000004 1"), ParametricFamily.Weibull), FineGray.Fit(Small.With("entry", new double[6]).WithEntry("entry")),
            Cox.Fit(RegressionSample.FromCauses(["a", null], cause => new(1, cause)).WithCause("a")).ToPredictor(), Cox.Fit(Trial).Predict(Trial.Subjects[0]),
        ],
        result => Assert.Empty(result.Notices));

    [Fact]
    public void Refusals() => Assert.All(
        new (string Reason, Func<object?> Call)[]
        {
            ("Concordance needs exact", () => Concordance.Of(Intervals, [1, 2, 3, 4])),
            ("Row 2: the score is NaN", () => Concordance.Of(Samples.Parse("1 2"), [1, double.NaN])),
            ("scores", () => Concordance.Of(Samples.Parse("1 2"), [1])),
            ("fit a parametric model to intervals", () => Cox.Fit(Intervals)),
            ("Firth's limits come from the likelihood", () => Cox.Fit(Small, Regressions.Firth.WithVariance(RegressionVariance.Robust))),
            ("cannot be used with Firth's penalty;", () => Cox.Fit(Trial, Regressions.Firth.WithTies(TieRule.Exact))),
            ("cannot be used with clusters, a robust", () => Cox.Fit(Trial, Regressions.Robust.WithTies(TieRule.Exact))),
            ("with up to 11000 events at one time", () => Cox.Fit(Regressions.Of("1×11000 2+×1000", 0, 1), Regressions.Discrete)),
            ("an event at time 0, which has no logarithm", () => Cox.Fit(Regressions.Of("0 1 2", 1, 0, 2)).TestProportionality(TimeScale.Log)),
            ("cannot be tested under the exact rule", () => Cox.Fit(Trial, Regressions.Discrete).TestProportionality()),
            ("\"x\" is not a category of the model; its categories are [g]", () => Cox.Fit(Small.With("g", ["a", "b", "a", "b", "b", "a"])).Adjusted("x")),
            ("The model does not use \"y\"", () => Cox.Fit(Small).Adjusted(Subject.Empty.With("y", 1))),
            ("There is no term \"y\"; the terms are [x]", () => Cox.Fit(Small)["y"]),
            ("takes no intervals.", () => FineGray.Fit(Intervals)),
            ("takes no penalty.", () => FineGray.Fit(Small, Regressions.Firth)),
            ("takes no exact rule for ties.", () => FineGray.Fit(Small, Regressions.Discrete)),
            ("There are no events, so", () => Cox.Fit(Regressions.Of("1+"))),
            ("There are no events of cause \"a\", so", () => Cox.Fit(RegressionSample.FromCauses(["a", "b"], cause => new(1, cause, weight: cause == "a" ? 0 : 1)).WithCause("a"))),
            ("Firth's penalty is for Cox models only", () => Parametric.Fit(Small, ParametricFamily.Weibull, Regressions.Firth)),
            ("no parameter \"k\"; its parameters are [shape, scale]", () => Weibull.Parameter("k")),
            ("The probability is 2", () => Weibull.Quantile(2)),
            ("The limit is 0", () => Weibull.RestrictedMean(0)),
            ("The time is 0", () => Weibull.HazardAt(0)),
            ("The time is -1", () => Weibull.ToTable([-1])),
            ("The end of the chart is 0", () => Parametric.Compare(Small).ToChart(0)),
            ("A product needs at least one column", () => Small.WithProduct()),
            ("The offset \"x\" cannot be a category", () => Small.WithOffset("x").WithCategory("x")),
            ("\"x\" is a number, so it has no reference level", () => Small.WithReference("x", "1")),
            ("no causes; make it with", () => Small.WithCause(1)),
            ("No row has the cause \"0\"; the causes are [a, b]", () => RegressionSample.FromCauses(["b", "a", null], cause => new(1, cause)).WithCause(0)),
            ("Intervals cannot be split", () => Intervals.SplitAt([1], "period")),
            ("already split", () => Small.SplitAt([1], "period").SplitAt([2], "again")),
            ("The time to split at is 0", () => Small.SplitAt([0], "period")),
            ("rescale the weights to lie from 1e-50 to 1e50", () => Regressions.Of([new(1, true, weight: 1e-51)])),
            ("Row 2: the weight is 1E+51", () => Regressions.Of([new(1, true), new(1, true, weight: 1e51)])),
            ("rescale them to differ by 1e-50 to 1e50", () => Cox.Fit(Regressions.Of("1 2", 0, 1e-51))),
            ("the event is at time 0", () => Parametric.Compare(Regressions.Of("0 1 2"))),
            ("Row 20000: \"x\" is 1E+51", () => Regressions.Of(new Observation[20_000]).With("x", Vectors.Of(20_000, row => row == 19_999 ? 1e51 : 0))),
            ("foretell the times", () => Parametric.Fit(Regressions.Of("1 1 2 2", 0, 0, 1, 1), ParametricFamily.Weibull)),
            ("No item was ever seen free", () => Parametric.Fit(RegressionSample.FromIntervals([1.0], right => new(null, right)), ParametricFamily.Exponential)),
            ("\"x\" holds a DateTime", () => Subject.Empty.With("x", DateTime.MinValue)),
            ("\"x\" is missing", () => Subject.Empty.With<string?>("x", null)),
            ("it must be a number within", () => Subject.Empty.With("x", 1e51)),
            ("Row 2: \"x\" is -1E+51", () => Regressions.Of("1 2", 1e50, -1e51)),
            ("offset", () => Trial.WithOffset("arm")),
            ("entry", () => Trial.WithEntry("arm")),
            ("count", () => Trial.WithCounts("arm")),
            ("Row 1: the count is -1", () => Regressions.Of("1", -1).WithCounts("x")),
            ("build all the same way", () => Cox.Fit(Arms.Of([Samples.Table("1 2"), EventTable.From(Samples.Table464, Weighting.Sampling)]))),
            ("rows of 2 terms, more than the limit", () =>
            {
                RegressionLimits.CheckCells(1_000_000_001, 2);
                return null;
            }),
        },
        refusal => Refused.With(refusal.Reason, refusal.Call));

    [Fact]
    public void A_term_without_an_estimate_says_so_when_asked_for_it() =>
        Assert.Contains("\"x\" has no estimate", Assert.Throws<InvalidOperationException>(() => Cox.Fit(Separated)["x"].Estimate).Message, StringComparison.Ordinal);

    [Fact]
    public void Results_without_words_of_their_own_still_have_a_headline()
    {
        var (weibull, cox) = (Parametric.Fit(Trial, ParametricFamily.Weibull), Cox.Fit(Trial));

        Assert.Equal("Hazard ratios of a parametric model", weibull.HazardRatios().ToHeadline());
        Assert.Equal("Predictor of survival (weibull) from arm", weibull.ToPredictor().ToHeadline());
        Assert.Equal("Concordance: undefined", Concordance.Of(Samples.Parse("1"), [1]).ToHeadline());
        Assert.Equal(("all", "Baseline survival"), (cox.Baseline().Groups[0].Name, cox.Baseline().Groups[0].Value.ToHeadline()));
        Assert.StartsWith("Adjusted survival, averaged", cox.Adjusted(Subject.Empty).ToHeadline(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_result_is_drawn_only_if_it_can_be()
    {
        Assert.NotNull(Parametric.Compare(Small).Illustration);
        Assert.NotNull(Cox.Fit(Small.With("k", new double[6])).TestProportionality().Illustration);
        Assert.Null(Parametric.Compare(Separated).Illustration ?? Parametric.Compare(Small.SplitAt([2.5], "period")).Illustration ?? Cox.Fit(Separated).TestProportionality().Illustration);
    }

    [Fact]
    public void Only_the_last_spell_of_a_split_row_has_its_cause() =>
        Assert.Equal(1, Cox.Fit(RegressionSample.FromCauses(["a", "b"], cause => new(3, cause)).SplitAt([1, 2], "period").WithCovariates().WithCause("a")).Events);

    // A category keeps its first level in a product unless the rest of that product is in the model. Later references go in front of earlier ones.
    [Fact]
    public void Terms_are_named_by_the_references_and_the_other_covariates()
    {
        var sample = Regressions.Read("veteran");
        static string Terms(RegressionSample chosen) => string.Join(' ', Coding.Of(chosen).Terms.Select(term => term.Name));

        Assert.Equal("cell=squamous cell=adeno cell=smallcell", Terms(sample.WithCovariates("cell").WithReference("cell", "squamous").WithReference("cell", "large")));
        Assert.Equal("age:karno arm=test:age:karno", Terms(sample.WithCovariates("age:karno", "arm:age:karno")));
        Assert.Equal("age:prior arm=standard:age:karno arm=test:age:karno", Terms(sample.WithCovariates("age:prior", "arm:age:karno")));
        Assert.Equal("arm=standard:prior=0:age arm=test:prior=0:age arm=standard:prior=1:age arm=test:prior=1:age", Terms(sample.WithStrata("prior").WithCovariates("arm:prior:age")));
    }

    // The checksum is made afresh, so that each fault is found by its own check.
    [Theory]
    [InlineData("\"kind\":\"cox\"", "\"kind\":\"cux\"", "its kind is \"cux\"")]
    [InlineData("[\"6-MP\",\"placebo\"]", "[\"6-MP\",\"6-MP\"]", "a level occurs twice")]
    [InlineData("\"column\":0", "\"column\":1", "a term names a column or level that it lacks")]
    [InlineData("\"level\":1}", "\"level\":2}", "a term names a column or level that it lacks")]
    [InlineData(",\"level\":1}", "}", "a term names a column or level that it lacks")]
    [InlineData("\"strata\":[]", "\"strata\":[\"s\"]", "its baselines do not match its strata")]
    [InlineData("\"baselines\":", "\"baselines\":[],\"other\":", "its baselines do not match its strata")]
    [InlineData("\"times\":[1,2,", "\"times\":[1,1,", "a baseline is out of order")]
    [InlineData("\"times\":[1,", "\"times\":[-1,", "a baseline is out of order")]
    [InlineData("\"last_time\":35", "\"last_time\":22", "a baseline is out of order")]
    [InlineData("\"log_hazards\":[-", "\"log_hazards\":[", "a baseline is out of order")]
    [InlineData("\"relative_variances\":[", "\"relative_variances\":[-", "a baseline is out of order")]
    [InlineData("\"parameters\":[", "\"parameters\":[1,", "\"parameters\" should have 1 numbers")]
    [InlineData("\"centre\":", "\"middle\":", "a value at $.baselines[0] is missing or of the wrong kind")]
    [InlineData("\"kind\":\"cox\"", "\"kind\":null", "a value at $.kind is missing or of the wrong kind")]
    public void A_damaged_model_is_refused_by_its_fault(string part, string changed, string fault)
    {
        var saved = Cox.Fit(Trial).ToPredictor().ToJson();
        var model = saved[(saved.IndexOf("\"model\":", StringComparison.Ordinal) + 8)..^2].Replace(part, changed, StringComparison.Ordinal);
        var checksum = ModelWriter.Checksum(System.Text.Encoding.UTF8.GetBytes(model));

        Refused.With($"The saved model is damaged: {fault}; fit", () => Predictor.FromJson($$"""{"format":"survival-model","version":1,"checksum":"{{checksum}}","model":{{model}}}"""));
    }

    [Theory]
    [InlineData("{\"format\":\"survival-model\",\n\"version\":}", "it is not JSON at line 2, byte 11")]
    [InlineData("{\"format\":\"survival-model\",\"version\":0}", "its version is not a format")]
    [InlineData("{\"format\":\"survival-model\",\"version\":1,\"checksum\":\"\",\"model\":{}}", "its checksum does not match")]
    public void So_is_a_damaged_envelope(string text, string fault) => Refused.With(fault, () => Predictor.FromJson(text));

    private static ParametricCurve Weibull => Parametric.Fit(Small.WithCovariates(), ParametricFamily.Weibull).Baseline();
}
