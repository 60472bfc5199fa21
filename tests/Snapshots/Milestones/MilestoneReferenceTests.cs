namespace Survival.Functional.Tests;

/// <summary>The normal models against R's glm and survreg. reference.R makes the surveys and R's values.</summary>
public class MilestoneReferenceTests
{
    private const string Folder = "tests/Snapshots/Milestones/";

    public static TheoryData<string, MilestoneMethod> Fits()
    {
        var fits = new TheoryData<string, MilestoneMethod>();
        foreach (var row in Samples.Rows(Folder + "fits.csv"))
        {
            fits.Add(row["survey"], Enum.Parse<MilestoneMethod>(row["method"]));
        }

        return fits;
    }

    [Theory]
    [MemberData(nameof(Fits))]
    public void The_fit_agrees_with_R(string survey, MilestoneMethod method)
    {
        var expected = Rows("fits.csv", survey).Single(row => row["method"] == method.ToString());
        var model = Milestone.Fit(Read(survey), method).Normal!;
        var isLog = method == MilestoneMethod.LogProbit;
        double? OnScale(double? age) => isLog && age is { } known ? Math.Log(known) : age;
        var (quantile, fieller) = (model.Quantile(0.9), model.FiellerQuantile(0.9));

        var computed = new Dictionary<string, double?>
        {
            ["mu"] = model.Mu.Value,
            ["sigma"] = model.Sigma.Value,
            ["mu_se"] = model.Mu.StandardError,
            ["sigma_se"] = model.Sigma.StandardError,
            ["covariance"] = model.Covariance,
            ["loglik"] = model.LogLikelihood,
            ["q90"] = OnScale(quantile.Value),
            ["q90_se"] = quantile.StandardError / (isLog ? quantile.Value : 1),
            ["fieller_lower"] = OnScale(fieller.Lower),
            ["fieller_upper"] = OnScale(fieller.Upper),
            ["pearson"] = model.GoodnessOfFit?.Statistic,
            ["p_value"] = model.GoodnessOfFit?.PValue,
        };
        Assert.All(computed.Where(pair => expected[pair.Key] != ""), pair =>
            Assert.Equal(expected[pair.Key] == "Inf" ? double.PositiveInfinity : Samples.Number(expected[pair.Key]), pair.Value ?? double.PositiveInfinity, 1e-6));
    }

    private static IEnumerable<Dictionary<string, string>> Rows(string file, string survey) => Samples.Rows(Folder + file).Where(row => row["survey"] == survey);

    private static MilestoneSurvey Read(string survey) => survey.StartsWith("assay", StringComparison.Ordinal)
        ? StatusQuoSurvey.From(Rows("assays.csv", survey).Select(row => new AgeGroup(Samples.Number(row["age"]), Samples.Number(row["interviewed"]), Samples.Number(row["not_yet"]))))
        : RecallSurvey.From(Rows("recalled.csv", survey).SelectMany(row =>
            Enumerable.Repeat(new RecallAnswer(Samples.Number(row["age"]), Samples.Optional(row["reached_at"])), (int)Samples.Number(row["count"]))));
}
