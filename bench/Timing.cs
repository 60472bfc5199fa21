using System.Diagnostics;

namespace Survival.Functional.Bench;

/// <summary>Wall-clock times, in seconds.</summary>
internal static class Timing
{
    private const int Runs = 9;
    private const double WarmUpSeconds = 1;

    /// <summary>The median of nine runs, after a second of runs that let the compiler finish.</summary>
    public static double Median(Func<object?> work)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < WarmUpSeconds;)
        {
            Once(work);
        }

        return Enumerable.Range(0, Runs).Select(_ => Once(work)).Order().ElementAt(Runs / 2);
    }

    /// <summary>One run, which starts without the garbage of the one before.</summary>
    public static double Once(Func<object?> work)
    {
        GC.Collect();
        var clock = Stopwatch.StartNew();
        GC.KeepAlive(work());
        return clock.Elapsed.TotalSeconds;
    }
}
