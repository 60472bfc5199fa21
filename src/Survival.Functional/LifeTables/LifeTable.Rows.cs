namespace Survival.Functional;

public sealed partial record LifeTable
{
    // A product that should equal one half of another may miss it by rounding.
    private const double Rounding = 1e-12;

    internal override string Headline =>
        $"Life table, {TextRenderer.Printable(Rule.ToString())}: {Rounded.Text(intervals.Sum(at => at.Events))} {(robust?.Table.IsWeighted == true ? "weighted " : "")}events"
        + $", median {Rounded.Text(intervals[0].Start + Row(0).MedianResidualLife?.Value, "not reached")}"
        + $", mean {Rounded.Text(RestrictedMean(LastTime)?.Mean.Value)} up to {Rounded.Text(LastTime)}, {Confidence} limits";

    /// <summary>A row per interval: the survival at its end, the hazard and density at its midpoint, the median residual life at its start.</summary>
    /// <remarks>Raw rows, and counts with mean ages, also give the person-time and the rate.</remarks>
    public override Table ToTable()
    {
        var hasRates = Array.Exists(intervals, at => at.MeanEventAge is not null || at.MeanCensoringAge is not null);
        return TableOf(
            [
                "survival",
                "std_err",
                "lower",
                "upper",
                "hazard",
                "hazard_std_err",
                "density",
                "density_std_err",
                "median_residual",
                "median_residual_std_err",
            ],
            row =>
            [
                row.Survival?.Value, row.Survival?.StandardError, row.Survival?.Lower, row.Survival?.Upper,
                row.Hazard?.Value, row.Hazard?.StandardError, row.Density?.Value, row.Density?.StandardError,
                row.MedianResidualLife?.Value, row.MedianResidualLife?.StandardError,
            ],
            hasRates);
    }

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

    private Table TableOf(string[] columns, Func<LifeTableRow, Cell[]> cells, bool hasRates = false) => Table.Of(
        Rows,
        [
            "start", "end", "at_risk", "events", "censored", .. columns,
            .. lastEntered < 0 ? [] : (string[])["entered"],
            .. hasRates ? (string[])["person_time", "rate", "rate_lower", "rate_upper"] : [],
        ],
        row =>
        [
            row.Interval.Start, row.Interval.End, row.Interval.AtRisk, row.Interval.Events, row.Interval.Censored, .. cells(row),
            .. lastEntered < 0 ? [] : (Cell[])[row.Interval.Entered],
            .. hasRates ? (Cell[])[row.PersonTime, row.Rate?.Value, row.Rate?.Lower, row.Rate?.Upper] : [],
        ]);

    private LifeTableRow RowWithRate(int index) => Row(index) with { Rate = RateIn(intervals[index]) };

    private Estimate? RateIn(IntervalCounts at) =>
        at.PersonTime is not { } time ? null
            : robust is null ? Rates.Poisson(at.Events, time, Confidence)
            : robust.Rate(at, time, Confidence);

    private LifeTableRow Row(int index)
    {
        var at = intervals[index];
        var grouping = robust is null ? GroupingDiagnostics.Of(at) : null;
        if (index >= states.Length)
        {
            return new(at, null, null, null, null, null, null, null, grouping);
        }

        var (state, isOccupied) = (states[index], at.Present > 0);
        var factorError = Math.Sqrt(robust?.Variance(other => other == index ? 1 : 0) ?? state.FactorVariance);
        return new(
            at,
            state.Factor.EffectiveAtRisk,
            isOccupied ? Limits.Survival(state.Factor.P, factorError, Confidence) : null,
            Limits.Survival(state.Survival, robust is null ? state.Survival * Math.Sqrt(state.LogVariance) : Math.Sqrt(Covariance(new Place(index, 1), new Place(index, 1))), Confidence),
            new(state.Least, state.Most),
            isOccupied ? HazardIn(index, factorError) : null,
            isOccupied ? DensityIn(index) : null,
            isOccupied ? MedianResidualLifeFrom(index) : null,
            grouping);
    }

    // 2q/(h(1 + p)), with the standard error by the delta method.
    private Estimate? HazardIn(int index, double factorError)
    {
        var (p, q, _) = states[index].Factor;
        var scale = 2 / (WidthOf(index) * (1 + p));
        return Rate(scale * q, scale * 2 / (1 + p) * factorError);
    }

    private Estimate? DensityIn(int index)
    {
        var (before, q) = (StateIn(index - 1), states[index].Factor.Q);
        var scale = before.Survival / WidthOf(index);
        return Rate(scale * q, robust is null
            ? scale * Math.Sqrt((q * q * before.LogVariance) + states[index].FactorVariance)
            : Math.Sqrt(robust.Variance(other => Slope(new(index - 1, 1), other) - Slope(new(index, 1), other))) / WidthOf(index));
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
        var place = new Place(crossing, (StateIn(crossing - 1).Survival - half) / density / WidthOf(crossing));

        // The classical error takes those who start the interval for the whole sample, which later entrants make untrue.
        double Gap(int other) => other < index ? 0 : Slope(place, other);
        var error = robust is not null ? Math.Sqrt(robust.Variance(Gap))
            : index <= lastEntered ? Math.Sqrt(Enumerable.Range(index, crossing - index + 1).Sum(other => Gap(other) * Gap(other) * states[other].FactorVariance))
            : half / Math.Sqrt(states[index].Factor.EffectiveAtRisk);
        return Limits.Positive(median, error / density, Confidence);
    }
}
