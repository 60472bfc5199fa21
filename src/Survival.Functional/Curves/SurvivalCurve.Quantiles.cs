namespace Survival.Functional;

public sealed partial record SurvivalCurve
{
    private const double DensityReach = 0.05;

    /// <summary>The median, with its limits and its flat stretch.</summary>
    public Quantile Median(QuantileRule rule = QuantileRule.Midpoint) => Quantile(0.5, rule);

    /// <summary>The time by which the share <paramref name="probability"/> has had the event, with its limits and its flat stretch.</summary>
    public Quantile Quantile(double probability, QuantileRule rule = QuantileRule.Midpoint)
    {
        Require.Defined(rule);
        var level = 1 - Require.Proportion(probability, "probability");
        var (row, isFlat) = LevelCrossing.Find(this, level);
        var start = TimeOrTail(row);
        var end = isFlat ? TimeOrTail(FirstEventRow(row + 1, _ => true)) : start;
        return new(
            probability,
            Value: rule == QuantileRule.Midpoint && end is not null ? start + ((end - start) / 2) : start,
            StandardError: row < Rows.Count && SurvivalIn(row) > 0 ? Limits.Finite(EstimateIn(row).StandardError / DensityAt(level)) : null,
            Lower: FirstTime(0, index => !IsSurelyAbove(index, level) && EstimateIn(index).Lower <= level),
            Upper: FirstTime(row, index => EstimateIn(index).Upper <= level),
            StretchStart: start,
            StretchEnd: end);
    }

    // Spares the logarithms in most rows: on every scale, a reach under S(1 − S) takes the limit less than two reaches down.
    private bool IsSurelyAbove(int row, double level)
    {
        var survival = SurvivalIn(row);
        var reach = Confidence.Z * survival * Math.Sqrt(LogVarianceIn(row));
        return reach < survival * (1 - survival) && survival - (2 * reach) > level;
    }

    private double? TimeOrTail(int row) => row < Rows.Count ? Rows.TimeOf(row) : Tail == Tail.DropToZero ? LastTime : null;

    private double? FirstTime(int from, Func<int, bool> holds) => FirstEventRow(from, holds) is var row && row < Rows.Count ? Rows.TimeOf(row) : null;

    private int FirstEventRow(int row, Func<int, bool> holds)
    {
        var events = Rows.Events;
        while (row < Rows.Count && !(events[row] > 0 && holds(row)))
        {
            row++;
        }

        return row;
    }

    // The slope between the last event time that leaves the curve well above the level and the first that takes it well below.
    private double? DensityAt(double level)
    {
        if (level + DensityReach > 1)
        {
            return null;
        }

        var (crossing, isFlat) = LevelCrossing.Find(this, level + DensityReach);
        var above = isFlat ? crossing : crossing - 1;
        while (above >= 0 && Rows.Events[above] == 0)
        {
            above--;
        }

        var below = LevelCrossing.Find(this, level - DensityReach).Row;
        return below < Rows.Count
            ? Limits.Finite((SurvivalIn(above) - SurvivalIn(below)) / (Rows.TimeOf(below) - (above < 0 ? 0 : Rows.TimeOf(above))))
            : null;
    }
}
