using System.Globalization;

namespace Survival.Functional;

/// <summary>Which interval gets an event that falls on a break. A censoring on a break always counts in the interval after it.</summary>
public enum IntervalClosure
{
    /// <summary>Intervals are [a, b), as in SAS and Stata. The default.</summary>
    Left,

    /// <summary>Intervals are (a, b], as in Breslow and Crowley (1974). The first also holds time 0.</summary>
    Right,
}

/// <summary>The cut points that divide time into intervals, starting from 0. Immutable and equal by value.</summary>
public sealed record Breaks
{
    private const int MostIntervals = 1_000_000;

    private Breaks(ValueList<double>? ends, double? width)
    {
        Ends = ends;
        Width = width;
    }

    /// <summary>Which interval gets an event that falls on a break.</summary>
    public IntervalClosure Closure { get; private init; }

    /// <summary>The given breaks above 0; <c>null</c> if the width makes them.</summary>
    internal ValueList<double>? Ends { get; }

    private double? Width { get; }

    /// <summary>Breaks at increasing times. A first break at 0 is implied.</summary>
    public static Breaks At(IEnumerable<double> times)
    {
        ArgumentNullException.ThrowIfNull(times);
        var all = times.Select(time => Require.NonNegative(time, "break")).ToArray();
        for (var index = 1; index < all.Length; index++)
        {
            if (all[index] <= all[index - 1])
            {
                throw Require.Refusal($"The break {all[index]} follows {all[index - 1]}; breaks must increase.");
            }
        }

        return all is [.., > 0] ? new([.. all.Where(time => time > 0)], null) : throw new InvalidInputException("There must be a break above 0.");
    }

    /// <summary>Breaks at the multiples of a width, as far as the data go.</summary>
    public static Breaks Every(double width) => new(null, Require.Positive(width, "width"));

    /// <summary>The same breaks with the intervals closed on the given side.</summary>
    public Breaks WithClosure(IntervalClosure closure) => this with { Closure = Require.Defined(closure) };

    /// <summary>The breaks or their spacing, and the closed side.</summary>
    public override string ToString() =>
        (Ends is null ? Invariant($"Breaks every {Width}") : $"Breaks at {Ends}") + (Closure == IntervalClosure.Left ? ", [a, b)" : ", (a, b]");

    /// <summary>Whether an exit at the time belongs to an interval that ends at <paramref name="end"/>, or to an earlier one.</summary>
    internal bool IsWithin(double end, double time, bool isEvent) => time < end || (time == end && isEvent && Closure == IntervalClosure.Right);

    /// <summary>The intervals' ends. A width makes just enough of them to hold the last exit.</summary>
    internal ValueList<double> EndsFor(double lastTime, bool isEvent)
    {
        if (Width is not { } width)
        {
            return Ends!;
        }

        var count = 1 + Search.First(MostIntervals, index => IsWithin(Multiple(width, index + 1), lastTime, isEvent));
        return count <= MostIntervals && double.IsFinite(Multiple(width, count))
            ? [.. Enumerable.Range(1, count).Select(multiple => Multiple(width, multiple))]
            : throw Require.Refusal($"Intervals of width {width} cannot reach the last time, {lastTime}, in {MostIntervals} steps; choose another width.");
    }

    // In decimal where the width is a short decimal, so that three times 0.1 is the 0.3 that the data hold.
    private static double Multiple(double width, int times) =>
        width is > 1e-12 and < 1e15 && Nearest((decimal)width) == width ? Nearest((decimal)width * times) : width * times;

    private static double Nearest(decimal value) => double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
