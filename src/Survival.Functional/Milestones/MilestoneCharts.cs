namespace Survival.Functional;

public abstract partial record MilestoneSurvey : IChartable
{
    /// <summary>The share that has reached the milestone at each age. Ages with few answers are pooled.</summary>
    public Chart ToChart() => ToChart("Milestone survey", Headline, isLog: false, []);

    /// <summary>The observed shares over fitted curves.</summary>
    internal Chart ToChart(string subject, string description, bool isLog, ChartSeries[] fitted)
    {
        var observed = new ChartSeries(Join.None, [.. Observed.Where(group => !isLog || group.Age > 0).Select(group => new ChartPoint(group.Age, group.ShareReached, Mark.Dot))])
        {
            Name = fitted.Length > 0 ? "observed" : "",
        };
        return new(
            subject,
            new("Age") { IsLog = isLog },
            ChartAxis.Probability("Share that has reached the milestone"),
            new ChartLayer([.. fitted, observed]) { Description = description });
    }
}

public sealed partial record MilestoneEstimate : IChartable
{
    private const int Segments = 200;

    /// <summary>The fitted share that has reached the milestone, with the observed shares. Methods on log age get a log axis.</summary>
    public Chart ToChart() => Survey.ToChart("Age at the milestone", Headline, Method.Axis().IsLog, [ToSeries(Method.Axis().IsLog) with { Median = Median?.Value }]);

    internal ChartSeries ToSeries(bool isLog)
    {
        var (first, last) = (Survey.Sampled.First(group => !isLog || group.Age > 0).Age, Survey.Sampled[^1].Age);
        var ages = Enumerable.Range(0, Segments + 1)
            .Select(step => step / (double)Segments)
            .Select(share => isLog ? first * Math.Pow(last / first, share) : double.Lerp(first, last, share));
        return new(Join.Lines, [.. ages.Select(age => new ChartPoint(age, 1 - At(age)))]) { Name = Method.Name() };
    }
}

public sealed partial record MilestoneComparison : IChartable
{
    /// <summary>Each method's fitted share that has reached the milestone, with the observed shares.</summary>
    public Chart ToChart() => Estimates is [var only]
        ? only.ToChart()
        : Survey.ToChart("Age at the milestone", Headline, isLog: false, [.. Estimates.Select(estimate => estimate.ToSeries(isLog: false))]);
}
