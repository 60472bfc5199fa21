using System.Runtime.ExceptionServices;

namespace Survival.Functional;

/// <summary>The threads that a tally may use. No result depends on their number.</summary>
internal readonly record struct Workers(int Count)
{
    private const int RowsPerThread = 1 << 16;

    public static Workers All => new(Environment.ProcessorCount);

    /// <summary>As many as this number of rows keeps busy.</summary>
    public Workers For(int rows) => new(Math.Clamp(rows / RowsPerThread, 1, Count));

    /// <summary>Runs every job once, giving it the index of its worker and its own.</summary>
    public void Run(int jobs, Action<int, int> job)
    {
        var taken = -1;
        void Work(int worker)
        {
            for (int next; (next = Interlocked.Increment(ref taken)) < jobs;)
            {
                job(worker, next);
            }
        }

        if (Count == 1 || jobs == 1)
        {
            Work(0);
            return;
        }

        try
        {
            Parallel.For(0, Count, Work);
        }
        catch (AggregateException wrapped)
        {
            // A refusal must reach the caller as it would from one thread.
            ExceptionDispatchInfo.Throw(wrapped.InnerExceptions[0]);
        }
    }

    public T[] Map<T>(int jobs, Func<int, T> job)
    {
        var results = new T[jobs];
        Run(jobs, (_, index) => results[index] = job(index));
        return results;
    }
}
