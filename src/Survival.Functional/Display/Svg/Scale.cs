using System.Globalization;

namespace Survival.Functional;

/// <summary>An axis with its range and its ticks settled.</summary>
internal sealed record Scale(double Min, double Max, bool IsLog, double[] Ticks)
{
    // Far enough outside any plot to be cut off, near enough for arithmetic to stay finite.
    private const double FarAway = 1e6;

    public string[] Labels => Names is { } names ? Array.ConvertAll(Ticks, tick => names[tick]) : TickLabels.Of(Ticks, IsLog);

    private Dictionary<double, string>? Names { get; init; }

    /// <summary>The range that the axis asks for, or else that of the values and the ticks.</summary>
    public static Bounds RangeOf(ChartAxis axis, IEnumerable<double> values)
    {
        if (axis.Range is { } range)
        {
            return range;
        }

        var (min, max) = values.Concat(axis.Ticks ?? []).Concat(axis.IncludesZero ? [0] : []).Where(axis.CanPlace).Aggregate(
            (Min: double.PositiveInfinity, Max: double.NegativeInfinity),
            (sofar, value) => (Math.Min(sofar.Min, value), Math.Max(sofar.Max, value)));
        return min < max ? new(min, max)
            : min > max ? (axis.IsLog ? new(1, 10) : new(0, 1))
            : min == 0 ? new(0, 1)
            : min < 0 ? new(2 * min, 0)
            : new(axis.IsLog ? Math.Max(min / 2, double.Epsilon) : 0, Math.Min(2 * max, double.MaxValue));
    }

    /// <summary>At most so many steps between round ticks. An open end grows to the next tick, if that is within <paramref name="reach"/> of a step.</summary>
    public static Scale Of(ChartAxis axis, Bounds range, int steps, double reach)
    {
        var tight = new Scale(range.Lower, range.Upper, axis.IsLog, []);
        var ticks = axis.Ticks?.ToArray() ?? (axis.IsLog && range.Upper / range.Lower > 8 ? LogTicks(range, steps) : LinearTicks(range, steps));
        ticks = [.. ticks.Where(axis.CanPlace).Distinct()];
        var slack = axis.Range is null ? reach / Math.Max(1, ticks.Length - 1) : 0;
        ticks = [.. ticks.Where(tick => (tick >= range.Lower && tick <= range.Upper) || (slack > 0 && Math.Abs(tight.Share(tick) - 0.5) <= 0.5 + slack))];
        return ticks.Length > 0
            ? new(Math.Min(range.Lower, ticks[0]), Math.Max(range.Upper, ticks[^1]), axis.IsLog, ticks) { Names = axis.TickNames is { } names ? axis.Ticks!.Zip(names).ToDictionary() : null }
            : tight with { Ticks = axis.Ticks is null ? [range.Lower, range.Upper] : [] };
    }

    /// <summary>How far along the axis a value lies: 0 at its start and 1 at its end.</summary>
    public double Share(double value) => Math.Clamp(
        IsLog && Math.Log(Max) > Math.Log(Min) ? (Math.Log(Math.Max(value, 0)) - Math.Log(Min)) / (Math.Log(Max) - Math.Log(Min)) : (value - Min) / (Max - Min),
        -FarAway,
        FarAway);

    // Multiples of 1, 2 or 5 times a power of ten, from the last at or before the range to the first at or after it.
    private static double[] LinearTicks(Bounds range, int steps)
    {
        var least = Math.Max((range.Upper - range.Lower) / steps, Math.Max(1e-14 * Math.Max(Math.Abs(range.Lower), Math.Abs(range.Upper)), 1e-320));
        var power = (int)Math.Floor(Math.Log10(least));
        var digit = Array.Find([1, 2, 5], digit => Round(digit, power) >= least * (1 - 1e-9)) is > 0 and var found ? found : 10;
        var step = Math.Min(Round(digit, power), double.MaxValue);
        var (first, last) = ((long)Math.Floor((range.Lower / step) + 1e-9), (long)Math.Ceiling((range.Upper / step) - 1e-9));
        return [.. Enumerable.Range(0, (int)(last - first + 1)).Select(index => Round((first + index) * digit, power))];
    }

    private static double[] LogTicks(Bounds range, int steps)
    {
        var (low, high) = (Math.Log10(range.Lower), Math.Log10(range.Upper));
        var stride = (int)Math.Ceiling((high - low) / steps);
        int[] digits = 3 * (high - low) <= steps ? [1, 2, 5] : [1];
        var (first, last) = ((int)Math.Floor(low / stride), (int)Math.Ceiling(high / stride));
        return [.. Enumerable.Range(first, last - first + 1).SelectMany(index => digits.Select(digit => Round(digit, index * stride)))];
    }

    // Parsed, not multiplied, so that the tick at 0.3 is the time that a user writes as 0.3.
    private static double Round(long digits, int power) => double.Parse(Invariant($"{digits}e{power}"), CultureInfo.InvariantCulture);
}
