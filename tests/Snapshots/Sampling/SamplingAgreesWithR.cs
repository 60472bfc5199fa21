namespace Survival.Functional.Tests;

public class SamplingAgreesWithR
{
    [Fact]
    public void Robust_tests_and_errors_are_those_of_survival_and_survey() => Assert.All(Read("robust"), row =>
    {
        var people = Read("sample").ToArray();
        Grouped<EventTable> Tables(IEnumerable<Dictionary<string, string>> some, bool isLate, string? group = null)
        {
            GroupedObservation Of(Dictionary<string, string> p) => new(group ?? p["group"], new(Number(p, "time"), p["cause"] != "0", isLate ? Number(p, "entry") : 0, Number(p, "weight")));
            return row["unit"] == "row" ? EventTable.ByGroup(some.Select(Of), Weighting.Sampling) : EventTable.FromClusters(some.Select(p => new Clustered<GroupedObservation>(p["family"], Of(p))));
        }

        Agrees(row, "log_rank", LogRank.Test(Tables(people, isLate: false)).Statistic);
        Agrees(row, "stratified_late", LogRank.Test(people.GroupBy(p => p["stratum"]).Select(stratum => Tables(stratum, isLate: true))).Statistic);
        Agrees(row, "survival", KaplanMeier.Fit(Tables(people, isLate: false, "all")["all"]).EstimateAt(10));
        Agrees(row, "rate", KaplanMeier.Fit(Tables(people, isLate: true, "all")["all"]).Summary(10).EventRate);

        var causes = people.Select(p => new Clustered<CauseObservation>(p["family"], new(Number(p, "time"), p["cause"], 0, Number(p, "weight"))));
        Agrees(row, "incidence", AalenJohansen.Fit(row["unit"] == "row" ? CauseTable.From(causes.Select(p => p.Row), Weighting.Sampling) : CauseTable.FromClusters(causes))[1].EstimateAt(10));

        var survey = StatusQuoSurvey.FromSample(people.Select(p =>
            new SampledAnswer<StatusAnswer>(new(Number(p, "dose"), p["dead"] == "1"), Number(p, "weight")) { Cluster = row["unit"] == "row" ? null : p["family"] }));
        Agrees(row, "median_dose", Assay.Fit(survey, new() { Link = Link.Logit }).Median);
    });

    [Fact]
    public void Assays_agree_with_and_without_a_natural_response() => Assert.All(Read("assay"), row =>
    {
        const string Treated = "1,40,31 2,40,25 4,40,15 8,40,6 16,40,0";
        var model = new AssayModel { Link = Enum.Parse<Link>(row["link"], ignoreCase: true) };
        var (plain, natural) = (Assay.Fit(Surveys.YesNo(Treated), model), Assay.Fit(Surveys.YesNo("0,40,34 " + Treated), model with { NaturalResponse = NaturalResponse.Estimated }));

        Agrees(row, "median", plain.Median);
        Agrees(row, "sigma", plain.Sigma.Value);
        Agrees(row, "natural_median", natural.Median);
        Agrees(row, "natural_sigma", natural.Sigma);
        Agrees(row, "rate", natural.NaturalRate);

        // Six doses less three parameters. The probit leaves the top dose so little variance that it is pooled with the next.
        Assert.Equal(model.Link == Link.Logit ? 3 : 2, natural.GoodnessOfFit!.DegreesOfFreedom);
    });

    [Fact]
    public void The_limits_of_a_rate_are_those_of_poisson_test() => Assert.All(Read("poisson"), row =>
    {
        var rate = KaplanMeier.Fit([new(0, true, weight: Number(row, "events")), new(1, false)]).Summary(1).EventRate!;
        Close.To(Number(row, "lower"), rate.Lower, 1e-10);
        Close.To(Number(row, "upper"), rate.Upper, 1e-10);
    });

    private static IEnumerable<Dictionary<string, string>> Read(string name) => Samples.Rows($"tests/Snapshots/Sampling/R/{name}.csv");

    private static double Number(Dictionary<string, string> row, string column) => Samples.Number(row[column]);

    private static void Agrees(Dictionary<string, string> row, string column, double? actual) => Close.To(Number(row, column), actual, 1e-7, column);

    private static void Agrees(Dictionary<string, string> row, string column, Estimate? actual)
    {
        Agrees(row, column, actual?.Value);
        Agrees(row, column + "_se", actual?.StandardError);
    }
}
