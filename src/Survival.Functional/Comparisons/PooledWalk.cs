using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>Walks several tables at once, stopping at each time at which any of them has an event. Nothing is allocated per row.</summary>
internal sealed class PooledWalk
{
    private readonly Cursor[] cursors;

    public PooledWalk(IEnumerable<EventTable> tables) => cursors = [.. tables.Select(table => new Cursor(table))];

    public double Time { get; private set; } = double.NegativeInfinity;

    public double AtRisk { get; private set; }

    public double Events { get; private set; }

    /// <summary>The first two times passed that differ by no more than rounding.</summary>
    public Bounds? NearTie { get; private set; }

    /// <summary>A table's count changes only at its own rows, so the count at its next row is the count now.</summary>
    public double AtRiskIn(int table) => cursors[table].AtRisk;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double EventsIn(int table) => cursors[table].EventsAt(Time);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        var time = Time;
        while (true)
        {
            var (next, atRisk, events) = (double.PositiveInfinity, 0.0, 0.0);
            foreach (ref var cursor in cursors.AsSpan())
            {
                if (cursor.Time == time)
                {
                    cursor.Advance();
                }

                next = double.MinNative(next, cursor.Time);
                atRisk += cursor.AtRisk;
            }

            if (next == double.PositiveInfinity)
            {
                return false;
            }

            if (NearTies.Are(time, next))
            {
                NearTie ??= new(time, next);
            }

            time = next;
            foreach (ref var cursor in cursors.AsSpan())
            {
                events += cursor.EventsAt(time);
            }

            if (events > 0)
            {
                (Time, AtRisk, Events) = (time, atRisk, events);
                return true;
            }
        }
    }

    private struct Cursor(EventTable table)
    {
        public double Time = double.NegativeInfinity;
        public double AtRisk;

        private double events;
        private RowWalk rows = table.Walk();
        private int remaining = table.Count;

        // A product, not a branch: which table holds the next time is unpredictable.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly double EventsAt(double time) => events * Unsafe.BitCast<bool, byte>(Time <= time);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Advance()
        {
            if (remaining-- > 0)
            {
                var row = rows.Next();
                (Time, AtRisk, events) = (row.Time, row.AtRisk, row.Events);
            }
            else
            {
                (Time, AtRisk, events) = (double.PositiveInfinity, 0, 0);
            }
        }
    }
}
