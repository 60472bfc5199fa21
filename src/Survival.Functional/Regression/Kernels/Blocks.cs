namespace Survival.Functional;

/// <summary>Rows cut into blocks for threads. The cuts depend on the data's size alone, so the number of threads changes no bit.</summary>
internal readonly record struct Blocks(int Rows, int Columns, Workers Workers)
{
    private const int LeastCells = 1 << 16;
    private const int Most = 32;

    // Each block keeps a matrix of its own, which must stay small beside its rows.
    public int Count =>
        (int)Math.Clamp(
            Math.Min((long)Rows * (Columns + 4) / LeastCells, Math.Max(Rows / (64 * (Columns + 1)), Rows > 8 * Columns ? 2 : 1)),
            1,
            Most);

    public Segment this[int block] => Segment.Part(Rows, block, Count);

    public T[] Map<T>(Func<Segment, T> work)
    {
        var blocks = this;
        return Workers.Map(Count, block => work(blocks[block]));
    }

    public void Run(Action<Segment> work)
    {
        var blocks = this;
        Workers.Run(Count, (_, block) => work(blocks[block]));
    }
}
