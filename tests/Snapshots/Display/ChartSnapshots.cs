namespace Survival.Functional.Tests;

/// <summary>A gallery of charts. Open a changed one in a browser before accepting it; .ci/checks/browser measures them all.</summary>
public class ChartSnapshots
{
    private static readonly string[] HardLabels =
    [
        "Pembrolizumab 200 mg every three weeks with carboplatin and paclitaxel, followed by maintenance until progression or unacceptable toxicity (intention to treat)",
        "標準治療群（化学療法と放射線療法の併用）",
        "Контрольная группа: ЩИТОВИДНАЯ ЖЕЛЕЗА",
        "مجموعة العلاج الوهمي",
        "<script>alert(\"x\")</script> & $5",
        new string('W', 300),
    ];

    private static readonly Dictionary<string, Func<Chart>> Gallery = new()
    {
        ["one-group"] = () => KaplanMeier.Fit(Samples.Table464).ToChart(),
        ["two-groups"] = () => Leukemia.ToChart().WithTitle("Remission of acute leukaemia").WithXLabel("Weeks").WithPValue(LogRank.Test(Samples.Leukemia)),
        ["at-risk-only"] = () => Leukemia.ToChart().Without(ChartParts.CensoredRow | ChartParts.EventsRow),
        ["six-groups"] = () => Arms("A", "B", "C", "D", "E", "F").ToChart(),
        ["hard-labels"] = () => Arms(HardLabels).ToChart().WithTitle(HardLabels[0]).WithYLabel(HardLabels[1] + HardLabels[1]).WithXLabel(HardLabels[2]),
        ["narrow"] = () => Arms(HardLabels[..3]).ToChart().WithSize(320, 120).WithTitle(HardLabels[2]),
        ["late-entry"] = () => Samples.Curve("(61,68] (62,74]+ (63,71] (65,80] (66,77] (70,88]+ (72,85] (75,91] (79,93]+").ToChart().WithXLabel("Age"),
        ["all-censored"] = () => Samples.Curve("1+ 2+ 3+ 5+").ToChart(),
        ["all-at-zero"] = () => Samples.Curve("0 0 0+").ToChart(),
        ["tiny-times"] = () => Samples.Curve("1e-9 2.5e-9+ 3e-9 4.2e-9 7e-9+").ToChart(),
        ["huge-times"] = () => Samples.Curve("1e15×4000000000 25e14+×3000000000 3e15×2500000000 7e15+×500000000").ToChart(),
        ["timestamps"] = () => Samples.Curve("(1700000000,1700000010] (1700000000,1700000020]+ (1700000005,1700000045]").ToChart(),
        ["zoomed"] = () => Leukemia.ToChart().WithXRange(4, 24).WithYRange(0.4, 1).WithXTicks([4, 8, 12, 16, 20, 24]),
        ["crowded-ticks"] = () => Leukemia.ToChart().WithXTicks(Enumerable.Range(0, 71).Select(half => half / 2.0)),
        ["failure"] = () => Leukemia.ToChart(curve => curve.ToFailureChart()),
        ["cumulative-hazard"] = () => NelsonAalen.Fit(Samples.Leukemia).ToChart(),
        ["log-log"] = () => Leukemia.ToChart(curve => curve.ToLogLogChart()),
        ["band"] = () => Leukemia.ToChart(curve => curve.Band(BandMethod.HallWellner).ToChart()),
        ["smoothed-hazard"] = () => KernelHazard.Fit(Samples.Leukemia).ToChart(),
        ["density"] = () => SeriesDensity.Fit(Leukemia["placebo"]).ToChart(),
        ["life-table"] = () => Angina.ToChart(),
        ["life-table-hazard"] = () => Angina.ToHazardChart(),
        ["life-table-groups"] = () => LifeTable.Fit(Samples.Leukemia, Breaks.Every(3)).ToChart(),
        ["reduced-sample"] = () => ReducedSample.Fit([new(1, true, 2), new(2, false, 2), new(3, true, 6), new(1.5, true, 2), new(6, false, 6), new(5, true, 8), new(8, false, 8)]).ToChart(),
        ["incidence"] = () => AalenJohansen.Fit(CauseTable.From(Causes.Select(row => row.Observation))).ToChart(),
        ["incidence-groups"] = () => AalenJohansen.Fit(CauseTable.ByGroup(Causes)).ToChart(),
        ["interval"] = () => Turnbull.Fit([new(1, 3), new(2, 5), new(6, 6), new(4, 9), new(8, 11), new(null, 4), new(13, 16), new(12, null), new(18, null)]).ToChart(),
        ["milestone"] = () => Milestone.Fit(Menarche, MilestoneMethod.Probit).ToChart(),
        ["milestone-methods"] = () => Milestone.Compare(Menarche).ToChart(),
    };

    public static TheoryData<string> Names => [.. Gallery.Keys];

    private static Grouped<SurvivalCurve> Leukemia => KaplanMeier.Fit(Samples.Leukemia);

    private static LifeTable Angina => LifeTable.Fit(Numbers("samples/angina.csv").Select(row => new IntervalCounts(row[0], double.IsNaN(row[1]) ? null : row[1], row[2], row[3], row[4])));

    private static RecallSurvey Menarche => RecallSurvey.From(Numbers("samples/menarche.csv").Select(row => new RecallClass(row[0], row[1], row[2], row[3])));

    private static IEnumerable<GroupedCauseObservation> Causes => Enumerable.Range(1, 80).Select(item =>
        new GroupedCauseObservation(item % 2 == 0 ? "old" : "new", new(item * (2 + (item % 2)) / 10.0, (item % 7) switch { 0 or 3 => "death", 1 or 2 or 5 => "relapse", _ => null })));

    [Theory]
    [MemberData(nameof(Names))]
    public Task Chart(string name) => Verify(Gallery[name]().ToSvg(), "svg").UseFileName(name);

    [Fact]
    public Task Dark() => Verify(Leukemia.ToChart().ToSvg(ChartTheme.Dark), "svg").UseFileName("dark");

    [Fact]
    public Task Html() => Verify(Leukemia.ToHtml(), "html").UseFileName("curves");

    [Fact]
    public Task Text() => Verify(Leukemia.ToString()).UseFileName("curves-text");

    private static IEnumerable<double[]> Numbers(string file) => Samples.Rows(file).Select(row => row.Values.Select(cell => Samples.Optional(cell) ?? double.NaN).ToArray());

    // Thirty exponential quantiles per arm, each arm slower than the last, with every fourth censored.
    private static Grouped<SurvivalCurve> Arms(params string[] names) => KaplanMeier.Fit(EventTable.ByGroup(
        from arm in Enumerable.Range(0, names.Length)
        from item in Enumerable.Range(1, 30)
        let time = Math.Round(-Math.Log(item / 31.0) * 5 * Math.Pow(1.5, arm), 1)
        select new GroupedObservation(names[arm], new(Math.Min(time, 48), time < 48 && (item + arm) % 4 != 0))));
}
