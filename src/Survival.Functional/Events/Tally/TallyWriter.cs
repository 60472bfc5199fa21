namespace Survival.Functional;

/// <summary>Makes a tally from counts that arrive in order of time. Equal times add up, and rows of zeros are skipped.</summary>
internal sealed class TallyWriter(int capacity)
{
    private readonly double[] times = new double[capacity];
    private readonly double[] events = new double[capacity];
    private readonly double[] censored = new double[capacity];
    private double[]? entered;
    private int count;

    public void Add(double time, double eventCount, double censoredCount, double enteredCount)
    {
        if (eventCount + censoredCount + enteredCount == 0)
        {
            return;
        }

        if (count == 0 || times[count - 1] != time)
        {
            times[count++] = time;
        }

        events[count - 1] += eventCount;
        censored[count - 1] += censoredCount;
        if (enteredCount != 0)
        {
            (entered ??= new double[times.Length])[count - 1] += enteredCount;
        }
    }

    public Tally ToTally() => new(count, times, new(events, count), new(censored, count), entered is null ? default : new(entered, count));
}
