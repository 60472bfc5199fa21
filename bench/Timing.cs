using System.Diagnostics;

namespace Survival.Functional.Bench;

/// <summary>Wall-clock times, in seconds.</summary>
internal static class Timing
{
    private const double WarmUpSeconds = 1;

    /// <summary>The median of nine runs, or of three if one takes over a second, after a second of runs that let the compiler finish.</summary>
    public static double Median(Func<object?> work)
    {
        var latest = 0.0;
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < WarmUpSeconds;)
        {
            latest = Once(work);
        }

        return Middle([.. Enumerable.Range(0, latest > 1 ? 3 : 9).Select(_ => Once(work))]);
    }

    /// <summary>The medians of two measurements, taken in turn so that a slow spell of the machine falls on both.</summary>
    public static (double First, double Second) InTurn(int rounds, Func<double> first, Func<double> second)
    {
        var pairs = Enumerable.Range(0, rounds).Select(_ => (First: first(), Second: second())).ToArray();
        return (Middle([.. pairs.Select(pair => pair.First)]), Middle([.. pairs.Select(pair => pair.Second)]));
    }

    /// <summary>One run, which starts without the garbage of the one before.</summary>
    public static double Once(Func<object?> work)
    {
        GC.Collect();
        var clock = Stopwatch.StartNew();
        GC.KeepAlive(work());
        return clock.Elapsed.TotalSeconds;
    }

    private static double Middle(double[] seconds) => seconds.Order().ElementAt(seconds.Length / 2);
}
