namespace Survival.Functional;

/// <summary>A finished analysis on one page: the chart, summaries, hazard ratios, tests, notices and methods. Immutable and equal by value.</summary>
/// <remarks>A notebook shows all of it. The analysis is done when it is first asked for.</remarks>
public sealed record Report : SurvivalResult
{
    private readonly ReportChoices choices;
    private readonly Lazy<Analysis> analysis;
    private readonly Chart? chart;
    private readonly ValueList<Notice> added;

    private Report(ReportChoices choices, Chart? chart, ValueList<Notice> added, Lazy<Analysis>? analysis = null) =>
        (this.choices, this.chart, this.added, this.analysis) = (choices, chart, added, analysis ?? new(() => new(choices)));

    /// <summary>The most groups that a report shows. More curves cannot be told apart.</summary>
    public static int MostGroups => 42;

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => [.. added.Concat(analysis.Value.Notices).Distinct()];

    internal override string Headline => analysis.Value.Summaries.Headline;

    internal override object HtmlContent => Sections.Body();

    private ReportSections Sections => new(analysis.Value, ToChart(), Notices);

    /// <summary>The report of each group's curve, at the curves' confidence level. The first group is the reference.</summary>
    public static Report From(Grouped<SurvivalCurve> curves)
    {
        WorkLimits.Check(Grouped.RequireAny(curves).Groups.Count, MostGroups, "groups in a report");
        return new(new(curves), null, []);
    }

    /// <summary>This report with bands around its curves, in place of pointwise limits.</summary>
    public Report WithBands(Grouped<ConfidenceBand> bands) => Grouped.RequireAny(bands).Map(band => band.Curve) == choices.Curves
        ? With(choices with { Bands = bands })
        : throw new InvalidInputException("The bands are not those of the report's curves.");

    /// <summary>This report with its means restricted to the limit, not to the earliest of the groups' last times.</summary>
    public Report WithLimit(double limit) => With(choices with { Limit = Require.NonNegative(limit, "limit tau of the restricted mean") });

    /// <summary>This report with a model's coefficients, forest plot and check of proportional hazards.</summary>
    public Report WithModel(CoxModel model) => With(choices with { Model = model ?? throw new ArgumentNullException(nameof(model)) });

    /// <summary>This report with the incidence of each cause, and Gray's test if there are groups.</summary>
    public Report WithIncidences(Grouped<IncidenceCurves> incidences) => With(choices with { Incidences = Grouped.RequireAny(incidences) });

    /// <summary>This report with your word for those who were followed, in the plural, such as "patients" or "pumps".</summary>
    public Report WithSubjects(string plural) => With(choices with { Subjects = Word(plural) });

    /// <summary>This report with your unit of time, in the plural, such as "months" or "cycles".</summary>
    public Report WithUnit(string plural) => With(choices with { Unit = Word(plural) });

    /// <summary>This report with another chart, usually its own with adjustments. The chart's title heads the page, and its ticks are the times in the tables.</summary>
    public Report WithChart(Chart chart) => new(choices, chart ?? throw new ArgumentNullException(nameof(chart)), added, analysis);

    /// <summary>This report with further notices before its own, such as those of reading the data.</summary>
    public Report WithNotices(IEnumerable<Notice> notices) => new(choices, chart, [.. added, .. notices], analysis);

    /// <summary>The chart of the curves, with the log-rank test and, for two groups, the hazard ratio.</summary>
    public Chart ToChart() => chart ?? analysis.Value.ToChart();

    /// <summary>What was done, as a paragraph for a paper.</summary>
    public string ToMethods() => ReportMethods.Paragraph(analysis.Value);

    /// <summary>An HTML page that needs no other file and runs no script. It has no date, so the same data give the same bytes.</summary>
    public string ToPage() => ReportPage.Of(Sections);

    /// <summary>Each group's summary.</summary>
    public override Table ToTable() => analysis.Value.Summaries.ToTable();

    /// <inheritdoc/>
    public bool Equals(Report? other) => other is not null && choices == other.choices && chart == other.chart && added == other.added;

    /// <inheritdoc/>
    public override int GetHashCode() => choices.GetHashCode();

    private static string Word(string word) => string.IsNullOrWhiteSpace(word) ? throw new InvalidInputException("A word for the subjects or the unit is blank.") : word.Trim();

    private Report With(ReportChoices changed) => new(changed, chart, added);
}
