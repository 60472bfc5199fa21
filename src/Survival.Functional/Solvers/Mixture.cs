namespace Survival.Functional;

/// <summary>The sum of two numbers that are known by their logarithms, with each one's share of it. Nothing overflows.</summary>
internal readonly record struct Mixture(double Log, double First, double Second)
{
    public static Mixture Of(double first, double second)
    {
        if (double.IsNegativeInfinity(Math.Min(first, second)))
        {
            return first > second ? new(first, 1, 0) : new(second, 0, 1);
        }

        // The last term restores the digits of a small ratio that 1 + ratio has lost.
        var ratio = Math.Exp(-Math.Abs(first - second));
        var larger = 1 / (1 + ratio);
        var log = Math.Max(first, second) + (Math.Log(1 + ratio) + ((ratio - (1 + ratio - 1)) * larger));
        return first > second ? new(log, larger, ratio * larger) : new(log, ratio * larger, larger);
    }
}
