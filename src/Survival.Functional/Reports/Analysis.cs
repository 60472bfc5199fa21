namespace Survival.Functional;

/// <summary>The results that a report shows. A comparison that the data do not allow is left out, with a notice that says why.</summary>
internal sealed class Analysis
{
    // More curves than this cannot be told apart, and mean that the wrong column was chosen.
    public const int MostGroups = 42;

    private readonly List<Notice> omissions = [];

    public Analysis(Grouped<SurvivalCurve> curves, Grouped<ConfidenceBand>? bands, double? tau)
    {
        if (curves.Groups.Count > MostGroups)
        {
            throw Require.Refusal($"There are {curves.Groups.Count} groups, and a report shows at most {MostGroups}; check the column of groups, or ask for a summary.");
        }

        (Curves, Bands, Summaries) = (curves, bands, tau is { } limit ? curves.Summaries(limit) : curves.Summaries());
        if (curves.Groups.Count > 1)
        {
            var tables = curves.Map(curve => curve.EventTable);
            Test = IfPossible("log-rank test", () => LogRank.Test(tables));
            Pairs = curves.Groups.Count > 2 ? Test?.Pairwise() : null;
            MeanContrasts = IfPossible("comparison of restricted means", () => Contrasts.RestrictedMean(tables, Limit, Confidence));
        }
    }

    public Grouped<SurvivalCurve> Curves { get; }

    public Grouped<ConfidenceBand>? Bands { get; }

    public Grouped<CurveSummary> Summaries { get; }

    public RankTest? Test { get; }

    public PairwiseTests? Pairs { get; }

    public GroupContrasts? MeanContrasts { get; }

    public Confidence Confidence => Curves.Groups[0].Value.Confidence;

    /// <summary>The limit of the restricted means.</summary>
    public double Limit => Summaries.Groups[0].Value.Limit;

    public IEnumerable<EventTable> Tables => Curves.Groups.Select(group => group.Value.EventTable);

    public IEnumerable<Notice> Notices =>
        new SurvivalResult?[] { Summaries, Bands, Test, Pairs, MeanContrasts }.SelectMany(result => result?.Notices ?? []).Concat(omissions).Distinct();

    public Chart ToChart() => (Bands?.ToChart() ?? Curves.ToChart()) is var chart && Test is not null ? chart.WithPValue(Test) : chart;

    private T? IfPossible<T>(string name, Func<T> result)
        where T : SurvivalResult
    {
        try
        {
            return result();
        }
        catch (InvalidInputException refusal)
        {
            omissions.Add(new("left-out", $"The report has no {name}. {refusal.Message}"));
            return null;
        }
    }
}
