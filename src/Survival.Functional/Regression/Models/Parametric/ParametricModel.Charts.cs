namespace Survival.Functional;

public sealed partial record ParametricModel
{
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
    public Chart ToProbabilityChart()
    {
        var (curve, data) = Typical();
        double? Height(double? survival) => survival is > 0 and < 1 and var above ? Family.Quantile(1 - above, above) : null;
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
            ChartAxis.Time with { IsLog = true },
            PaperAxis(heights.Min(), heights.Max()),
            layer with { Description = Headline }).WithNote(Moved);
    }

    /// <summary>Several fits over the data as the first sees them. Limits are shaded only for a single fit.</summary>
    internal static Chart SurvivalChart(ParametricModel[] models, double? until)
    {
        var data = models[0].Typical().Data;
        var fits = models.Select(model =>
            model.Typical().Curve.Series(until ?? (1.5 * data.LastTime)) with { ExtrapolatedFrom = data.LastTime });
        var layer = new ChartLayer(
            [
                .. fits.Select(fit => models.Length > 1 ? fit with { Shading = null } : fit),
                .. data.Curve is { } own ? [own with { Name = data.Name }] : Array.Empty<ChartSeries>(),
            ]);
        return new Chart(
            "Fitted survival",
            ChartAxis.Time,
            ChartAxis.Survival,
            layer with { Description = models[0].Headline }).WithNote(models[0].Moved);
    }

    // The round shares that have room, the most wanted first.
    private ChartAxis PaperAxis(double lowest, double highest)
    {
        var room = Math.Max(highest - lowest, 1) / 12;
        var ticks = new SortedDictionary<double, string>();
        foreach (var share in PaperShares)
        {
            if (Family.Quantile(share, 1 - share) is var height
                && height > lowest - (3 * room)
                && height < highest + (3 * room)
                && ticks.Keys.All(other => Math.Abs(other - height) > room))
            {
                ticks[height] = Invariant($"{100 * share:0.######}%");
            }
        }

        return new($"Probability of the event, {Family.Title} scale") { Ticks = [.. ticks.Keys], TickNames = [.. ticks.Values] };
    }

    // The curve at the centre of the terms, and the data as if every row were there.
    private (ParametricCurve Curve, DataCurve Data) Typical()
    {
        var sample = Fitted.Sample;
        var parameters = Predictor.Baseline.Parameters;
        var terms = Fitted.Likelihood.Terms;
        var offsets = sample.Offsets;
        var typical = offsets?.Order().ElementAt(offsets.Length / 2) ?? 0;
        double Stretch(int row) =>
            Math.Exp(
                typical - (offsets?[row] ?? 0) - terms.Select((term, index) =>
                    (term[row] - baseline.Centre[index]) * parameters[Fitted.Layout.Terms.Start + index])
                    .Sum());

        var curve = baseline.At(baseline.Centre, typical, Options.Confidence);
        return (curve, DataCurve.Of(sample.Outcomes, Stretch, curve));
    }
}
