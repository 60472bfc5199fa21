namespace Survival.Functional;

public sealed partial record ParametricCurve
{
    private const int ChartSteps = 200;

    /// <summary>The curve and its hazard at round times within the data.</summary>
    public override Table ToTable() => ToTable(Times);

    /// <summary>The curve and its hazard at the given times. The last column is 1 past the data.</summary>
    public Table ToTable(IEnumerable<double> times)
    {
        ArgumentNullException.ThrowIfNull(times);
        return Table.Of(
            [.. times.Select(time => (Point: PointAt(Require.NonNegative(time, "time")), Hazard: time > 0 ? HazardAt(time) : null))],
            [
                "time",
                "survival",
                "std_err",
                "lower",
                "upper",
                "cum_hazard",
                "hazard",
                "hazard_std_err",
                "hazard_lower",
                "hazard_upper",
                "extrapolated",
            ],
            row =>
                [
                    row.Point.Time,
                    .. Cells(row.Point.Estimate),
                    row.Point.CumulativeHazard,
                    .. Cells(row.Hazard),
                    row.Point.Time > LastTime ? 1 : 0,
                ]);
    }

    /// <summary>The customary parameters, the mean, the B10 life and the median.</summary>
    public Table ToSummaryTable() => ToSummaryTable([0.1, 0.5], []);

    /// <summary>The customary parameters, the mean, the quantiles of the probabilities, and the means restricted to the limits.</summary>
    public Table ToSummaryTable(IEnumerable<double> probabilities, IEnumerable<double> limits)
    {
        ArgumentNullException.ThrowIfNull(probabilities);
        ArgumentNullException.ThrowIfNull(limits);
        (string Name, Estimate? Estimate, bool IsBeyond)[] rows =
        [
            .. ParameterNames.Select(name => (name, Parameter(name), false)),
            ("mean", Mean(), true),
            .. probabilities.Select(QuantileRow),
            .. limits.Select(limit => (Invariant($"restricted_mean({limit})"), RestrictedMean(limit), limit > LastTime)),
        ];
        return Table.Of(
            rows,
            ["quantity", "estimate", "std_err", "lower", "upper", "extrapolated"],
            row => [row.Name, .. Cells(row.Estimate), row.IsBeyond ? 1 : 0]);
    }

    /// <summary>The curve with limits from its standard errors, to half as far again as the data.</summary>
    public override Chart ToChart() =>
        new("Predicted survival", ChartAxis.Time, ChartAxis.Survival, new ChartLayer(Series(1.5 * LastTime) with { Name = "" }) { Description = Headline });

    // The points crowd near 0, where a falling hazard bends the curve most.
    internal static ValueList<double> Places(double until) =>
        [.. Enumerable.Range(0, ChartSteps + 1).Select(step => until * Math.Pow((double)step / ChartSteps, 2))];

    internal static string QuantileName(double share) => share == 0.5 ? "median" : Invariant($"B{100 * share:0.##########}");

    internal ChartSeries Series(double until)
    {
        var wald = this with { Region = null };
        var places = Places(until);
        Estimate?[] estimates = [.. places.Select(wald.EstimateAt)];
        return ChartSeries.Through(
            Join.Lines,
            places,
            index => estimates[index],
            StepCharts.Pointwise(Confidence)) with
        { Name = Family.Title, ExtrapolatedFrom = LastTime };
    }

    private (string Name, Estimate? Estimate, bool IsBeyond) QuantileRow(double share)
    {
        var time = Quantile(share);
        return (QuantileName(share), time, !(time?.Value <= LastTime));
    }

    private static Cell[] Cells(Estimate? estimate) => [estimate?.Value, estimate?.StandardError, estimate?.Lower, estimate?.Upper];
}
