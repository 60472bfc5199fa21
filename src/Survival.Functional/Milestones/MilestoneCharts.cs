namespace Survival.Functional;

public abstract partial record MilestoneSurvey : IChartable
{
    private const int Segments = 200;

    /// <summary>The share that has reached the milestone at each age. Ages with few answers are pooled.</summary>
    public Chart ToChart() => ToChart("Milestone survey", Headline, isLog: false, []);

    /// <summary>The observed shares over fitted curves.</summary>
    internal Chart ToChart(string subject, string description, bool isLog, ChartSeries[] fitted, string across = "Age", string up = "Share that has reached the milestone")
    {
        var observed = new ChartSeries(Join.None, [.. Observed.Where(group => !isLog || group.Age > 0).Select(group => new ChartPoint(group.Age, group.ShareReached, Mark.Dot))])
        {
            Name = fitted.Length > 0 ? "observed" : "",
        };
        return new(
            subject,
            new(across) { IsLog = isLog },
            ChartAxis.Probability(up),
            new ChartLayer([.. fitted, observed]) { Description = description });
    }

    /// <summary>One less a fitted share of "not yet", over the ages surveyed.</summary>
    internal ChartSeries ToSeries(string name, bool isLog, Func<double, double> notYet)
    {
        var (first, last) = (Sampled.First(group => !isLog || group.Age > 0).Age, Sampled[^1].Age);
        var ages = Enumerable.Range(0, Segments + 1)
            .Select(step => step / (double)Segments)
            .Select(share => isLog ? first * Math.Pow(last / first, share) : double.Lerp(first, last, share));
        return new(Join.Lines, [.. ages.Select(age => new ChartPoint(age, 1 - notYet(age)))]) { Name = name };
    }
}

public sealed partial record MilestoneEstimate : IChartable
{
    /// <summary>The fitted share that has reached the milestone, with the observed shares. Methods on log age get a log axis.</summary>
    public Chart ToChart() => Survey.ToChart("Age at the milestone", Headline, Method.Axis().IsLog, [ToSeries(Method.Axis().IsLog) with { Median = Median?.Value }]);

    internal ChartSeries ToSeries(bool isLog) => Survey.ToSeries(Method.Name(), isLog, At);
}

public sealed partial record MilestoneComparison : IChartable
{
    /// <summary>The observed shares with the first method's fit, and under them every method's mean with its limits.</summary>
    public Chart ToChart() => Estimates is [var only] ? only.ToChart() : Estimates[0].ToChart().WithEstimates(
        $"Mean by each method, with {Estimates[0].Confidence.Percent} confidence limits",
        [.. Estimates.Select(estimate => new ChartRatio(estimate.Method.Name(), estimate.Mean.Value, estimate.Mean.Lower, estimate.Mean.Upper))]);
}
