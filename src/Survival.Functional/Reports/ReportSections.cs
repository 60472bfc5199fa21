using System.Xml.Linq;
using static Survival.Functional.HtmlRenderer;

namespace Survival.Functional;

/// <summary>The parts of a report, for a page or a notebook. Times, counts, probabilities, ratios and p-values each have their own digits throughout.</summary>
internal sealed class ReportSections(Analysis analysis, Chart chart, ValueList<Notice> notices)
{
    private const double Doubtful = 0.05;

    private readonly Published times = Published.For(analysis.Summaries.Groups.Select(group => group.Value.RestrictedMean?.Mean.Value ?? group.Value.Limit).Cast<double?>());
    private readonly Published counts = Published.ForCounts(analysis.Tables.SelectMany(table => new[] { table.Size, table.Events }));
    private readonly double[] ticks = [.. Layout.Of(chart).Frame.Horizontal.Ticks.Where(time => time > 0)];

    public string Title => chart.Title.Length > 0 ? chart.Title : "Survival report";

    private string Subjects => analysis.Choices.Subjects;

    private string Unit => analysis.Choices.Unit.Length > 0 ? " " + analysis.Choices.Unit : "";

    private string InUnit => Unit.Length > 0 ? $" ({analysis.Choices.Unit})" : "";

    private bool IsWeighted => analysis.Tables.Any(table => table.IsWeighted);

    private string Reference => analysis.Curves.Groups[0].Name;

    public IEnumerable<XElement?> Body() =>
    [
        Element("h1", Title),
        Element("p", $"{Everyone()}, with {counts.Text(analysis.Tables.Sum(table => table.Events))} {(IsWeighted ? "weighted " : "")}events"
            + $"{(analysis.Choices.Incidences is null ? "" : " of any cause")}. Figures in brackets are {analysis.Confidence.Percent} confidence limits."),
        Section("Notices", notices.Select(notice => HtmlRenderer.Notice(notice.Message))),
        Of(chart.WithTitle("")),
        Section("Summary", Summary()),
        Section("Tests", Tests()),
        Section("Competing causes", analysis.Choices.Incidences is { } incidences ? Causes(incidences) : []),
        Section("Cox model", analysis.Choices.Model is { } model ? Model(model) : []),
        Section("Methods", [Element("p", ReportMethods.Paragraph(analysis))]),
    ];

    private static string Sentence(double? statistic, int freedom, double? p) => statistic is null ? "undefined" : Invariant($"χ² = {Published.Ratio.Text(statistic)} on {freedom} df, {Published.Sentence(p)}");

    private static XElement? Section(string heading, IEnumerable<XElement> parts) => parts.ToArray() is { Length: > 0 } content ? Element("section", Element("h2", heading), content) : null;

    private static XElement Part(string heading, params XElement?[] content) => Element("div", new XAttribute("class", "part"), Element("h3", heading), content);

    private static XElement Rows<T>(IEnumerable<T> items, ValueList<string> columns, Func<T, string[]> cells, int labels = 1) =>
        Of(Table.Of([.. items], columns, item => [.. cells(item).Select(text => (Cell)text)]), int.MaxValue, firstFigure: labels);

    private static XElement Ratios(CoxModel model, string heading)
    {
        string[] Figures(Coefficient? term) =>
            term is null ? ["reference", ""]
            : term.HasEstimate ? [Published.Ratio.WithLimits(term.Ratio, term.Lower, term.Upper), Published.P(term.PValue)]
            : ["no estimate", ""];
        string[] Counts(LevelCount? level) =>
            model.Levels.Count == 0 ? [] : level is null ? ["", ""] : [Rounded.Text(level.Size), Rounded.Text(level.Events)];
        string[] countHeadings = model.Levels.Count == 0 ? [] : ["Subjects", "Events"];
        return Rows(
            model.Lines,
            [heading, .. countHeadings, model.RatioName, "p"],
            line => [HazardRatioCharts.LevelOf(line.Term), .. Counts(line.Level), .. Figures(line.Coefficient)]);
    }

    private static XElement? Check(ProportionalityTest? check) => check?.Global is not { } test ? null : Element(
        "p",
        $"Check of proportional hazards: {Sentence(test.Statistic, test.DegreesOfFreedom, test.PValue)}."
        + (test.PValue < Doubtful ? " The ratios seem to change with time, so read each as an average over the follow-up." : ""));

    // A subject who moves between groups is in each of them, but counts once here.
    private string Everyone()
    {
        var weight = counts.Text(analysis.Tables.Sum(table => table.SubjectWeight - table.Census.VisitorWeight));
        var people = analysis.Tables.Aggregate((double?)0, (sum, table) => sum + table.Subjects - table.Census.Visitors);
        return !IsWeighted ? $"{weight} {Subjects}"
            : people is null ? $"Sampled {Subjects} whose weights sum to {weight}"
            : $"{Rounded.Text(people)} {Subjects} (weights sum to {weight})";
    }

    private string[] Sizes(CurveSummary summary) =>
        IsWeighted ? [Rounded.Text(summary.Subjects), counts.Text(summary.Size)] : [counts.Text(summary.Size)];

    private string Text(Quantile quantile) => quantile is { Value: null, Lower: null }
        ? Quantile.NotReached
        : $"{times.Text(quantile.Value, Quantile.NotReached)} ({times.Text(quantile.Lower)} to {times.Text(quantile.Upper, Quantile.NotReached)})";

    private IEnumerable<XElement> Summary()
    {
        var groups = analysis.Summaries.Groups;
        yield return Rows(
            groups,
            [
                "Group", char.ToUpperInvariant(Subjects[0]) + Subjects[1..], .. IsWeighted
                    ? ["Sum of weights", "Weighted events"]
                    : (string[])["Events"],
                "Median" + InUnit, $"Mean up to {Rounded.Text(analysis.Limit)}{Unit}",
            ],
            group =>
                [
                    group.Name,
                    .. Sizes(group.Value),
                    counts.Text(group.Value.Events),
                    Text(group.Value.Median),
                    times.WithLimits(group.Value.RestrictedMean?.Mean),
                ]);

        var (rates, exposures) = (Published.For(groups.Select(group => group.Value.EventRate?.Value)), Published.For(groups.Select(group => group.Value.TimeAtRisk)));
        yield return Part("Follow-up", Rows(
            groups,
            ["Group", "Median follow-up" + InUnit, "Time at risk" + InUnit, "Events per unit of time at risk"],
            group => [group.Name, times.Text(group.Value.MedianFollowUp.Value, Quantile.NotReached), exposures.Text(group.Value.TimeAtRisk), rates.WithLimits(group.Value.EventRate)]));

        yield return Part("Survival at the chart's times", Rows(
            from arm in analysis.Curves.Groups from time in ticks where time <= arm.Value.LastTime select (arm.Name, Curve: arm.Value, Time: time),
            ["Group", "Time" + InUnit, IsWeighted ? "Weight at risk" : "At risk", "Survival"],
            row => [row.Name, Rounded.Text(row.Time), counts.Text(row.Curve.EventTable.AtRiskAt(row.Time)), Published.Probability.WithLimits(row.Curve.EstimateAt(row.Time))]));
    }

    private IEnumerable<XElement> Tests()
    {
        if (analysis.Ratios is { } model)
        {
            yield return Part($"Hazard ratio, against {Reference}", Ratios(model, "Group"), Check(analysis.Proportionality));
        }

        if (analysis.Test is { } test)
        {
            yield return Part(
                "Log-rank test",
                Element("p", Sentence(test.Statistic, test.DegreesOfFreedom, test.PValue)),
                Rows(test.Groups, ["Group", "Observed events", "Expected events"], group => [group.Name, counts.Text(group.Observed), new Published(1).Text(group.Expected)]));
        }

        if (analysis.Pairs is { } pairs)
        {
            yield return Part("Pairs of groups", Rows(
                pairs.Pairs,
                ["Group", "Against", "χ²", "p", "Adjusted p"],
                pair => [pair.First, pair.Second, Published.Ratio.Text(pair.Statistic), Published.P(pair.PValue), Published.P(pair.AdjustedPValue)],
                labels: 2));
        }

        if (analysis.MeanContrasts is { } contrasts)
        {
            yield return Part($"Mean up to {Rounded.Text(contrasts.Time)}{Unit}, against {Reference}", Rows(contrasts.Groups, ["Group", "Difference" + InUnit, "p", "Ratio", "p"], group =>
                [group.Name, times.WithLimits(group.Difference.Estimate), Published.P(group.Difference.PValue), Published.Ratio.WithLimits(group.Ratio?.Estimate), Published.P(group.Ratio?.PValue)]));
        }
    }

    private IEnumerable<XElement> Causes(Grouped<IncidenceCurves> incidences)
    {
        yield return Of(analysis.Labelled(incidences.ToChart()));
        yield return Part("Incidence at the chart's times", Rows(
            from arm in incidences.Groups from curve in arm.Value.Causes from time in ticks where time <= arm.Value.Survival.LastTime select (arm.Name, Curve: curve, Time: time),
            ["Group", "Cause", "Time" + InUnit, "Incidence"],
            row => [row.Name, row.Curve.Cause, Rounded.Text(row.Time), Published.Probability.WithLimits(row.Curve.EstimateAt(row.Time))],
            labels: 2));
        if (analysis.Gray is { } gray)
        {
            yield return Part("Gray's test", Rows(gray.Causes, ["Cause", "χ²", "df", "p"], test =>
                [test.Cause, Published.Ratio.Text(test.Statistic), Invariant($"{test.DegreesOfFreedom}"), Published.P(test.PValue)]));
        }
    }

    private IEnumerable<XElement> Model(CoxModel model)
    {
        var overall = model.Test(model.UsualTest);
        yield return Element(
            "p",
            $"{model.Fitted.Sample.Outcomes.SizeText}, with {model.Fitted.Sample.Outcomes.EventText}. {CovariateTests.NameOf(model.UsualTest)} test: "
            + $"{Sentence(overall.Statistic, overall.DegreesOfFreedom, overall.PValue)}. Concordance: {Published.Probability.WithLimits(model.Concordance().Estimate)}.");
        yield return Ratios(model, "Term");
        yield return Of(model.ToForestChart());
        if (analysis.ModelProportionality is { } check)
        {
            yield return Part("Proportional hazards", Check(check), Rows(check.Tests.Where(test => test != check.Global), ["Covariate", "χ²", "df", "p"], test =>
                [test.Term, Published.Ratio.Text(test.Statistic), Invariant($"{test.DegreesOfFreedom}"), Published.P(test.PValue)]));
        }
    }
}
