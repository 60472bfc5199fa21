using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>
/// One kind of event at one time, as it changes a vector x of estimates: x[From] × Rate is added to x[To], and taken from x[From] if it
/// leaves.
/// </summary>
/// <param name="From">The origin, which is also its own place in the vector.</param>
/// <param name="To">The place that gains; <see cref="Nowhere"/> if none does.</param>
/// <param name="Leaves">Whether the origin loses.</param>
/// <param name="Rate">The events divided by the number at risk.</param>
internal readonly record struct Flow(int From, int To, bool Leaves, double Rate)
{
    public const int Nowhere = -1;

    /// <summary>x ← x T for the flows of one time. The vector's items lie a stride apart, so it may be a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Apply(ReadOnlySpan<Flow> flows, Span<double> vector, int stride)
    {
        if (flows is [var only])
        {
            only.Move(vector, stride, vector[only.From * stride] * only.Rate);
        }
        else if (flows.Length > 0)
        {
            ApplyTied(flows, vector, stride);
        }
    }

    // Tied flows all draw on the vector as it was.
    private static void ApplyTied(ReadOnlySpan<Flow> flows, Span<double> vector, int stride)
    {
        Span<double> amounts = stackalloc double[flows.Length];
        for (var index = 0; index < flows.Length; index++)
        {
            amounts[index] = vector[flows[index].From * stride] * flows[index].Rate;
        }

        for (var index = 0; index < flows.Length; index++)
        {
            flows[index].Move(vector, stride, amounts[index]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move(Span<double> vector, int stride, double amount)
    {
        if (Leaves)
        {
            vector[From * stride] -= amount;
        }

        if (To != Nowhere)
        {
            vector[To * stride] += amount;
        }
    }
}
