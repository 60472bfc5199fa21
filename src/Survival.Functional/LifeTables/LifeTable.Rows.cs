namespace Survival.Functional;

public sealed partial record LifeTable
{
    // A product that should equal one half of another may miss it by rounding.
    private const double Rounding = 1e-12;

    internal override string Headline =>
        $"Life table, {TextRenderer.Printable(Rule.ToString())}: {Rounded.Text(intervals.Sum(at => at.Events))} events"
        + $", median {Rounded.Text(intervals[0].Start + Row(0).MedianResidualLife?.Value, "not reached")}"
        + $", mean {Rounded.Text(RestrictedMean(LastTime)?.Mean.Value)} up to {Rounded.Text(LastTime)}, {Confidence} limits";

    /// <summary>A row per interval: the survival at its end, the hazard and density at its midpoint, the median residual life at its start.</summary>
    public override Table ToTable() => TableOf(
        ["survival", "std_err", "lower", "upper", "hazard", "hazard_std_err", "density", "density_std_err", "median_residual", "median_residual_std_err"],
        row =>
        [
            row.Survival?.Value, row.Survival?.StandardError, row.Survival?.Lower, row.Survival?.Upper, row.Hazard?.Value, row.Hazard?.StandardError,
            row.Density?.Value, row.Density?.StandardError, row.MedianResidualLife?.Value, row.MedianResidualLife?.StandardError,
        ]);

    /// <summary>A row per interval with its factor, the bounds on the product-limit estimate and the grouping diagnostics.</summary>
    public Table ToDiagnosticsTable() => TableOf(
        [
            "survival", "std_err", "effective_at_risk", "conditional_survival", "lower_bound", "upper_bound",
            "sampling_variance", "range", "grouping_variance", "range_ratio", "variance_ratio",
        ],
        row =>
        [
            row.Survival?.Value, row.Survival?.StandardError, row.EffectiveAtRisk, row.ConditionalSurvival?.Value, row.Bounds?.Lower, row.Bounds?.Upper,
            row.Grouping?.SamplingVariance, row.Grouping?.Range, row.Grouping?.GroupingVariance, row.Grouping?.RangeRatio, row.Grouping?.VarianceRatio,
        ]);

    private Table TableOf(string[] columns, Func<LifeTableRow, Cell[]> cells) => Table.Of(
        Rows,
        ["start", "end", "at_risk", "events", "censored", .. columns],
        row => [row.Interval.Start, row.Interval.End, row.Interval.AtRisk, row.Interval.Events, row.Interval.Censored, .. cells(row)]);

    private LifeTableRow Row(int index)
    {
        var at = intervals[index];
        if (index >= states.Length)
        {
            return new(at, null, null, null, null, null, null, null, GroupingDiagnostics.Of(at));
        }

        var (state, isOccupied) = (states[index], at.AtRisk > 0);
        return new(
            at,
            state.Factor.EffectiveAtRisk,
            isOccupied ? Limits.Survival(state.Factor.P, Math.Sqrt(state.FactorVariance), Confidence) : null,
            Limits.Survival(state.Survival, state.Survival * Math.Sqrt(state.LogVariance), Confidence),
            new(state.Least, state.Most),
            isOccupied ? HazardIn(index) : null,
            isOccupied ? DensityIn(index) : null,
            isOccupied ? MedianResidualLifeFrom(index) : null,
            GroupingDiagnostics.Of(at));
    }

    // 2q/(h(1 + p)), with the standard error by the delta method.
    private Estimate? HazardIn(int index)
    {
        var (p, q, _) = states[index].Factor;
        var scale = 2 / (WidthOf(index) * (1 + p));
        return Rate(scale * q, scale * 2 / (1 + p) * Math.Sqrt(states[index].FactorVariance));
    }

    private Estimate? DensityIn(int index)
    {
        var (before, q) = (StateIn(index - 1), states[index].Factor.Q);
        var scale = before.Survival / WidthOf(index);
        return Rate(scale * q, scale * Math.Sqrt((q * q * before.LogVariance) + states[index].FactorVariance));
    }

    // A standard error of 0 means that none or all had the event, which is no ground for limits of no width.
    private Estimate? Rate(double value, double error) =>
        !double.IsFinite(value) ? null : error == 0 ? new(value, 0, null, null) : Limits.Positive(value, error, Confidence);

    // The interval that takes the curve below half its value at the start or, failing that, the one that takes it to exactly half.
    private Estimate? MedianResidualLifeFrom(int index)
    {
        var half = StateIn(index - 1).Survival / 2;
        int FirstBelow(double level) => Search.First(states.Length, row => states[row].Survival < level);
        var crossing = FirstBelow(half * (1 - Rounding)) is var below && below < states.Length ? below : FirstBelow(half * (1 + Rounding));
        if (crossing == states.Length || DensityIn(crossing) is not { Value: > 0 and var density })
        {
            return null;
        }

        var median = intervals[crossing].Start - intervals[index].Start + ((StateIn(crossing - 1).Survival - half) / density);
        return Limits.Positive(median, half / (density * Math.Sqrt(states[index].Factor.EffectiveAtRisk)), Confidence);
    }
}
