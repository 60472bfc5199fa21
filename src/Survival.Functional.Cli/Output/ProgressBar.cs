using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>One line that shows how far a read or a fit has come. It appears only when that is long, and leaves no trace.</summary>
internal sealed class ProgressBar(TextWriter screen, TimeProvider clock) : IProgress<ReadProgress>, IProgress<FitProgress>, IProgress<double>
{
    private const int Width = 30;

    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.1);

    // Ctrl-C closes the bar from another thread.
    private readonly Lock gate = new();
    private long? since;
    private int shown;
    private bool isClosed;

    public void Report(ReadProgress value) => Show((value.Fraction is { } fraction ? Bar(Math.Clamp(fraction, 0, 1)) : "") + Invariant($"{value.Rows:N0} rows"));

    void IProgress<FitProgress>.Report(FitProgress value) => Show(Invariant($"Fitting: iteration {value.Iteration}, log-likelihood {value.LogLikelihood:F3}"));

    void IProgress<double>.Report(double value) => Show(Bar(Math.Clamp(value, 0, 1)) + "resampling");

    /// <summary>Counts the seconds of work that has no measure of its own, until it ends.</summary>
    public T While<T>(string task, Func<T> work)
    {
        var start = clock.GetTimestamp();
        var isOver = false;
        void Tick(object? state)
        {
            lock (gate)
            {
                if (!isOver)
                {
                    Show(Invariant($"{task}: {clock.GetElapsedTime(start).TotalSeconds:0} s"));
                }
            }
        }

        using var timer = clock.CreateTimer(Tick, null, TimeSpan.Zero, 2 * Interval);
        try
        {
            return work();
        }
        finally
        {
            lock (gate)
            {
                isOver = true;
                Clear();
            }
        }
    }

    private void Show(string line)
    {
        lock (gate)
        {
            if (isClosed || clock.GetElapsedTime(since ??= clock.GetTimestamp()) < (shown == 0 ? Delay : Interval))
            {
                return;
            }

            screen.Write("\r" + line.PadRight(shown));
            (since, shown) = (clock.GetTimestamp(), Math.Max(shown, line.Length));
        }
    }

    /// <summary>Erases the line, ready for another read.</summary>
    public void Clear()
    {
        lock (gate)
        {
            screen.Write(shown > 0 ? "\r" + new string(' ', shown) + "\r" : "");
            (since, shown) = (null, 0);
        }
    }

    /// <summary>Erases the line for good.</summary>
    public void Close()
    {
        lock (gate)
        {
            isClosed = true;
            Clear();
        }
    }

    private static string Bar(double fraction) => Invariant($"[{new string('#', (int)(fraction * Width)).PadRight(Width, '-')}] {(int)(100 * fraction),3}%  ");
}
