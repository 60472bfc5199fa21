using Survival.Functional.Cli;

namespace Survival.Functional.Tests;

/// <summary>Work that has no measure of its own still shows that it is going on.</summary>
public class LongWorkTests
{
    [Fact]
    public void Long_work_counts_its_seconds_and_leaves_no_trace()
    {
        var screen = new StringWriter();
        var clock = new HandWound();
        var bar = new ProgressBar(screen, clock);

        Assert.Equal("", bar.While("Testing", () => clock.Pass(0.5, screen)));
        Assert.Equal("\rTesting: 3 s", bar.While("Testing", () => clock.Pass(3, screen)));
        Assert.EndsWith("\r            \r", screen.ToString(), StringComparison.Ordinal);
    }

    private sealed class HandWound : TimeProvider
    {
        private TimerCallback? tick;
        private long now;

        public override long GetTimestamp() => now;

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            tick = callback;
            return base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        }

        public string Pass(double seconds, StringWriter screen)
        {
            tick!(null);
            now += (long)(seconds * TimestampFrequency);
            tick(null);
            return screen.ToString();
        }
    }
}
