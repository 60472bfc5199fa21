namespace Survival.Functional;

public sealed partial record ParametricModel
{
    private const int MostLevels = 4;
    private const int MostClasses = 2000;

    private static readonly double[] PaperShares =
    [
        0.5,
        0.1,
        0.9,
        0.01,
        0.99,
        0.001,
        0.999,
        0.05,
        0.2,
        0.7,
        0.02,
        0.3,
        0.005,
        1e-4,
        1e-5,
        1e-6,
        1e-7,
        1e-8,
    ];

    private bool HasCovariates => baseline.Centre.Length > 0 || Fitted.Sample.Roles.Offset is not null;

    private LocationScaleFamily Paper => Family as LocationScaleFamily ?? (LocationScaleFamily)ParametricFamily.Weibull;

    private string Moved => HasCovariates ? "Each time is scaled to typical values of the covariates" : "";

    /// <summary>The forest plot or, without covariates, the fit over the data.</summary>
    public override Chart ToChart() => baseline.Centre.Length > 0 ? ToForestChart() : ToSurvivalChart();

    /// <summary>The fitted curve over the product-limit or Turnbull curve, and half as far again beyond the data.</summary>
    public Chart ToSurvivalChart() => SurvivalChart([this], null);

    /// <summary>The same up to a given time. A guide marks where the data end.</summary>
    public Chart ToSurvivalChart(double until) => SurvivalChart([this], Require.Positive(until, "end of the chart"));

    /// <summary>
    /// The family's probability paper, on which the fit is a straight line and the data follow it if the family suits them.
    /// </summary>
    /// <remarks>A family that has no paper of its own is a curve on Weibull paper.</remarks>
    public Chart ToProbabilityChart()
    {
        if (HasCovariates && !Family.ActsOnTime)
        {
            throw Require.Refusal($"The covariates of a {Family} model do not scale time, so its rows share no probability plot.");
        }

        var (curve, data) = Typical();
        double? Height(double? survival) => survival is > 0 and < 1 and var above ? Paper.Quantile(1 - above, above) : null;
        ChartPoint[] dots = [.. data.Shares.Select(point => new ChartPoint(point.Time, Height(point.Survival), Mark.Dot))
            .Where(point => point is { X: > 0, Y: not null })];
        var first = dots.Length > 0 ? Math.Min(dots[0].X, data.LastTime / 1.1) : data.LastTime / 10;
        var last = data.LastTime;
        ValueList<double> places = [.. Enumerable.Range(0, 61).Select(step => first * Math.Pow(last / first, step / 60.0))];
        Estimate? OnPaper(int index) =>
            curve.EstimateAt(places[index]) is { } at ? new(curve.Score(places[index]), null, Height(at.Upper), Height(at.Lower)) : null;

        var heights = dots.Select(dot => dot.Y!.Value).Concat([curve.Score(first), curve.Score(last)]).ToArray();
        var layer = new ChartLayer(
            ChartSeries.Through(Join.Lines, places, OnPaper, StepCharts.Pointwise(Options.Confidence)) with { Name = Family.Title },
            new ChartSeries(Join.None, [.. dots]) { Name = data.Name });
        return new Chart(
            $"{Family.Title} probability plot",
            new(HasCovariates ? "Scaled time" : ChartAxis.Time.Label) { IsLog = true },
            PaperAxis(heights.Min(), heights.Max()),
            layer with { Description = Headline }).WithNote(Moved);
    }

    /// <summary>Several fits over the data. Limits are shaded only for a single fit without covariates.</summary>
    internal static Chart SurvivalChart(ParametricModel[] models, double? until)
    {
        var first = models[0];
        var outcomes = first.Fitted.Sample.Outcomes;
        var subjects = Enumerable.Range(0, outcomes.Count).Where(outcomes.IsUsed).ToArray();
        var end = until ?? (1.5 * first.baseline.LastTime);
        ChartLayer Layer(string name, int[] rows)
        {
            var fits = Array.ConvertAll(models, model => model.MeanSurvival(rows));
            var data = DataCurve.Of(outcomes.Take(rows), _ => 1, fits[0]);
            var series = models.Zip(fits, (model, fit) => models.Length == 1 && !model.HasCovariates
                ? model.Typical().Curve.Series(end)
                : new ChartSeries(
                    Join.Lines,
                    [.. ParametricCurve.Places(end).Select(time => new ChartPoint(time, fit(time)))])
                { Name = model.Family.Title });
            ChartSeries[] observed = data.Curve is { } own ? [own with { Name = data.Name }] : [];
            return new(
                [
                    .. series.Select(fit => fit with { ExtrapolatedFrom = first.baseline.LastTime }),
                    .. observed,
                ])
            { Name = name, Description = first.Headline };
        }

        // One fit is shown within the levels of its first category, if they are few.
        var category = models.Length == 1
            ? first.Fitted.Coding.Factors.FirstOrDefault(factor => factor.Levels?.Count is > 1 and <= MostLevels)
            : null;
        var labels = category is null ? null : first.Fitted.Sample[category.Name].Categories;
        ChartLayer[] layers = category is null
            ? [Layer("", subjects)]
            : [.. category.Levels!.Select(level => Layer(level, Array.FindAll(subjects, row => labels![row] == level)))];
        var chart = Chart.Overlay(layers.Select(layer => new Chart("Fitted survival", ChartAxis.Time, ChartAxis.Survival, layer)));
        return chart.WithNote(first.HasCovariates ? "Each fit is averaged over the subjects of the curve beside it" : "");
    }

    // The mean of the rows' fitted curves. Many rows are first pooled into classes of nearly one μ.
    private Func<double, double> MeanSurvival(int[] rows)
    {
        var outcomes = Fitted.Sample.Outcomes;
        var shift = Shifts();
        var ordered = rows.DistinctBy(row => outcomes.Origins?[row] ?? row)
            .Select(row => (Shift: shift(row), Weight: outcomes.WeightOf(row)))
            .OrderBy(row => row.Shift)
            .ToArray();
        var classes = ordered.Chunk(1 + (ordered.Length / MostClasses)).Select(some =>
        {
            var weight = some.Sum(row => row.Weight);
            return (Offset: some.Sum(row => row.Weight * row.Shift) / weight, Weight: weight);
        }).ToArray();
        var total = classes.Sum(each => each.Weight);
        return time => classes.Sum(each => each.Weight * Math.Exp(-baseline.HazardAt(0, baseline.Centre, each.Offset, time))) / total;
    }

    // How far each row's μ is from that at the centre of the terms.
    private Func<int, double> Shifts()
    {
        var slopes = Fitted.Layout.Terms.Of(Predictor.Baseline.Parameters).ToArray();
        var terms = Fitted.Likelihood.Terms;
        var offsets = Fitted.Sample.Offsets;
        return row => (offsets?[row] ?? 0) + terms.Select((term, index) => (term[row] - baseline.Centre[index]) * slopes[index]).Sum();
    }

    // The round shares that have room, the most wanted first.
    private ChartAxis PaperAxis(double lowest, double highest)
    {
        var room = Math.Max(highest - lowest, 1) / 12;
        var ticks = new SortedDictionary<double, string>();
        foreach (var share in PaperShares)
        {
            if (Paper.Quantile(share, 1 - share) is var height
                && height > lowest - (3 * room)
                && height < highest + (3 * room)
                && ticks.Keys.All(other => Math.Abs(other - height) > room))
            {
                ticks[height] = Invariant($"{100 * share:0.######}%");
            }
        }

        return new($"Probability of the event, {Paper.Title} scale") { Ticks = [.. ticks.Keys], TickNames = [.. ticks.Values] };
    }

    // The curve at the centre of the terms, and the data as if every row were there.
    private (ParametricCurve Curve, DataCurve Data) Typical()
    {
        var offsets = Fitted.Sample.Offsets;
        var typical = offsets?.Order().ElementAt(offsets.Length / 2) ?? 0;
        var shift = Shifts();
        var curve = baseline.At(baseline.Centre, typical, Options.Confidence);
        return (curve, DataCurve.Of(Fitted.Sample.Outcomes, row => Math.Exp(typical - shift(row)), time => curve.At(time) ?? 1));
    }
}
