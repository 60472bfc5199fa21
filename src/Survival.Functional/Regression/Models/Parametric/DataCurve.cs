namespace Survival.Functional;

/// <summary>The nonparametric estimate that a parametric fit is drawn over.</summary>
/// <param name="Name">The estimator's name.</param>
/// <param name="Curve">The curve; <c>null</c> for intervals with late entry, for which there is no estimator.</param>
/// <param name="Shares">The points for probability paper.</param>
/// <param name="LastTime">The end of the data.</param>
internal sealed record DataCurve(string Name, ChartSeries? Curve, (double Time, double Survival)[] Shares, double LastTime)
{
    /// <summary>The estimate from the rows, with each one's times stretched by its own factor.</summary>
    public static DataCurve Of(Outcomes outcomes, Func<int, double> stretch, Func<double, double> fit)
    {
        var rows = Enumerable.Range(0, outcomes.Count)
            .Where(outcomes.IsUsed)
            .Select(row => (Index: row, Factor: Math.Clamp(stretch(row), 1e-100, 1e100), Weight: outcomes.WeightOf(row)))
            .ToArray();
        if (outcomes.Rights is not { } rights)
        {
            var table = EventTable.From(rows.Select(row =>
                new Observation(
                    outcomes.Times[row.Index] * row.Factor,
                    outcomes.Events[row.Index],
                    (outcomes.Entries?[row.Index] ?? 0) * row.Factor,
                    row.Weight)));
            return ProductLimitOf(KaplanMeier.Fit(table), fit);
        }

        var intervals = Array.ConvertAll(
            rows,
            row => new IntervalObservation(outcomes.Times[row.Index] * row.Factor, rights[row.Index] * row.Factor, row.Weight));
        var last = intervals.Max(interval => interval.Right ?? interval.Left ?? 0);
        if (outcomes.Entries?.Any(entry => entry > 0) == true)
        {
            return new("", null, [], last);
        }

        var curve = Turnbull.Fit(intervals);
        return new(
            "Turnbull",
            curve.ToChart().Series.Single(),
            [.. curve.Steps.Where(step => step is { Mass: > 0, Right: not null }).Select(step => (step.Right!.Value, step.Survival))],
            last);
    }

    // If all rows enter late, the product-limit curve is conditional on reaching the first entry, so it starts from the fit there.
    private static DataCurve ProductLimitOf(SurvivalCurve curve, Func<double, double> fit)
    {
        var first = curve.EventTable.Row(0);
        var start = first.AtRisk > 0 ? 1 : fit(first.Time);
        var middles = Enumerable.Range(0, curve.Rows.Count).Where(row => curve.Rows[row].Events > 0)
            .Select(row => (curve.Rows.TimeOf(row), start * (curve.SurvivalIn(row - 1) + curve.SurvivalIn(row)) / 2));
        return new("Kaplan–Meier", StepCharts.Series(curve.Rows, row => start * curve.SurvivalIn(row)), [.. middles], curve.LastTime);
    }
}
