using System.Numerics;
using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>The first <paramref name="Count"/> rows of unchecked input columns. Entries and weights may be absent.</summary>
internal readonly record struct Columns(double[] Times, bool[] Events, double[]? Entries, double[]? Weights, int Count)
{
    public Observation this[int row] => new(Times[row], Events[row], Entries?[row] ?? 0, Weights?[row] ?? 1);

    public static Columns Of(double[] times, bool[] events, double[]? entries, double[]? weights)
    {
        ArgumentNullException.ThrowIfNull(times);
        Require.SameLength(events, nameof(events), times.Length);
        Require.SameLength(entries ?? times, nameof(entries), times.Length);
        Require.SameLength(weights ?? times, nameof(weights), times.Length);
        return new(times, events, entries, weights, times.Length);
    }

    /// <summary>Room for the given number of rows, with the same columns present.</summary>
    public Columns Blank(int count) =>
        new(LargeArray.Of<double>(count), LargeArray.Of<bool>(count), Entries is null ? null : LargeArray.Of<double>(count), Weights is null ? null : LargeArray.Of<double>(count), count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyRow(int row, in Columns target, int targetRow)
    {
        target.Times[targetRow] = Times[row];
        target.Events[targetRow] = Events[row];
        target.Entries?[targetRow] = Entries![row];
        target.Weights?[targetRow] = Weights![row];
    }

    /// <summary>Whether every row in the range is valid and was at risk for some time.</summary>
    public bool AreOrdinary(Segment rows) =>
        AreNonNegative(rows.Of(Times))
        && (Weights is null || AreNonNegative(rows.Of(Weights)))
        && (Entries is null || AreBefore(rows.Of(Entries), rows.Of(Times)));

    /// <summary>Refuses the first invalid row, if there is one.</summary>
    public void Validate()
    {
        for (var row = 0; row < Count; row++)
        {
            this[row].Validate(row);
        }
    }

    private static bool AreNonNegative(ReadOnlySpan<double> values)
    {
        var valid = Vector<long>.AllBitsSet;
        for (; Vector.IsHardwareAccelerated && values.Length >= Vector<double>.Count; values = values[Vector<double>.Count..])
        {
            var some = new Vector<double>(values);
            valid &= Vector.GreaterThanOrEqual(some, Vector<double>.Zero) & Vector.LessThanOrEqual(some, new Vector<double>(double.MaxValue));
        }

        foreach (var value in values)
        {
            if (!Require.IsNonNegative(value))
            {
                return false;
            }
        }

        return valid == Vector<long>.AllBitsSet;
    }

    private static bool AreBefore(ReadOnlySpan<double> entries, ReadOnlySpan<double> times)
    {
        var (valid, row) = (Vector<long>.AllBitsSet, 0);
        for (; Vector.IsHardwareAccelerated && row <= entries.Length - Vector<double>.Count; row += Vector<double>.Count)
        {
            var entry = new Vector<double>(entries[row..]);
            valid &= Vector.Equals(entry, Vector<double>.Zero) | (Vector.GreaterThan(entry, Vector<double>.Zero) & Vector.LessThan(entry, new Vector<double>(times[row..])));
        }

        for (; row < entries.Length; row++)
        {
            if (!(entries[row] == 0 || (entries[row] > 0 && entries[row] < times[row])))
            {
                return false;
            }
        }

        return valid == Vector<long>.AllBitsSet;
    }
}
