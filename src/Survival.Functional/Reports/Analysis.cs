namespace Survival.Functional;

/// <summary>The results that a report shows. A comparison that the data do not allow is left out, with a notice that says why.</summary>
internal sealed class Analysis
{
    private readonly List<Notice> omissions = [];

    public Analysis(ReportChoices choices)
    {
        (Choices, Curves) = (choices, choices.Curves);
        Summaries = choices.Limit is { } limit ? Curves.Summaries(limit) : Curves.Summaries();
        if (Curves.Groups.Count > 1)
        {
            var tables = Curves.Map(curve => curve.EventTable);
            Test = IfPossible("log-rank test", () => LogRank.Test(tables));
            Pairs = Curves.Groups.Count > 2 ? Test?.Pairwise() : null;
            MeanContrasts = IfPossible("comparison of restricted means", () => Contrasts.RestrictedMean(tables, Limit, Confidence));
            Ratios = IfPossible("hazard ratio", () => Cox.Fit(tables, RegressionOptions.Default.WithConfidence(Confidence)));
            Proportionality = CheckOf(Ratios);
            Gray = choices.Incidences is { } incidences ? IfPossible("Gray's test", () => Functional.Gray.Test(incidences.Map(curves => curves.CauseTable))) : null;
        }

        ModelProportionality = CheckOf(choices.Model);
    }

    public ReportChoices Choices { get; }

    public Grouped<SurvivalCurve> Curves { get; }

    public Grouped<CurveSummary> Summaries { get; }

    public RankTest? Test { get; }

    public PairwiseTests? Pairs { get; }

    public GroupContrasts? MeanContrasts { get; }

    /// <summary>The model of the groups alone.</summary>
    public CoxModel? Ratios { get; }

    public ProportionalityTest? Proportionality { get; }

    public ProportionalityTest? ModelProportionality { get; }

    public GrayTest? Gray { get; }

    public Confidence Confidence => Curves.Groups[0].Value.Confidence;

    /// <summary>The limit of the restricted means.</summary>
    public double Limit => Summaries.Groups[0].Value.Limit;

    public IEnumerable<EventTable> Tables => Curves.Groups.Select(group => group.Value.EventTable);

    public IEnumerable<Notice> Notices => new SurvivalResult?[] { Summaries, Choices.Bands, Test, Pairs, MeanContrasts, Ratios, Proportionality, Choices.Model, ModelProportionality, Choices.Incidences, Gray }
        .SelectMany(result => result?.Notices ?? []).Concat(omissions).Distinct();

    public Chart ToChart()
    {
        var chart = Labelled(Choices.Bands?.ToChart() ?? Curves.ToChart());
        chart = Test is null ? chart : chart.WithPValue(Test);
        return Ratios is { Coefficients: [{ HasEstimate: true }] } ? chart.WithHazardRatio(Ratios) : chart;
    }

    /// <summary>The chart with the unit on its axis of time.</summary>
    public Chart Labelled(Chart chart) => Choices.Unit.Length > 0 ? chart.WithXLabel($"Time ({Choices.Unit})") : chart;

    private ProportionalityTest? CheckOf(CoxModel? model) =>
        model?.Coefficients.Any(term => term.HasEstimate) == true ? IfPossible("check of proportional hazards", model.TestProportionality) : null;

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

/// <summary>What a report is made from, and what its analysis depends on.</summary>
internal sealed record ReportChoices(Grouped<SurvivalCurve> Curves)
{
    public Grouped<ConfidenceBand>? Bands { get; init; }

    public double? Limit { get; init; }

    public CoxModel? Model { get; init; }

    public Grouped<IncidenceCurves>? Incidences { get; init; }

    public string Subjects { get; init; } = "subjects";

    public string Unit { get; init; } = "";
}
