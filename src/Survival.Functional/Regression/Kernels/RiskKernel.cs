using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Survival.Functional;

/// <summary>The exponentials and logarithms of a Newton step, in vectors and across threads.</summary>
internal static class RiskKernel
{
    private const int InCache = 512;

    /// <summary>Writes each place's w e^η, and gives the range of η and Σ w η over the events.</summary>
    public static (double Least, double Greatest, double OfEvents) Fill(RiskSets sets, Design design, double[] coefficients, double[]? offsets, double[] risk) =>
        design.Blocks.Map(block => Fill(sets, design, coefficients, offsets, risk, block))
            .Aggregate((first, second) => (Math.Min(first.Least, second.Least), Math.Max(first.Greatest, second.Greatest), first.OfEvents + second.OfEvents));

    /// <summary>Σ over the sets of the events' weight times the mean logarithm of the risk that their draws face.</summary>
    public static double LogDenominators(Risks risks) => (risks.Design.Blocks with { Rows = risks.Sets.Count }).Map(block => LogDenominators(risks, block)).Sum();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Least, double Greatest, double OfEvents) Fill(RiskSets sets, Design design, double[] coefficients, double[]? offsets, double[] risk, Segment block)
    {
        var (least, greatest, ofEvents, isZero) = (double.PositiveInfinity, double.NegativeInfinity, default(CompensatedSum), !coefficients.AsSpan().ContainsAnyExcept(0));
        for (var start = block.Start; start < block.End; start += InCache)
        {
            var part = new Segment(start, Math.Min(InCache, block.End - start));
            Span<double> values = part.Of(risk), weights = part.Of(sets.Weights);
            if (isZero)
            {
                values.Clear();
            }
            else
            {
                design.Times(coefficients, start, values);
            }

            values[..(offsets is null ? 0 : values.Length)].Add(1, part.Of(offsets));
            var isEvent = MemoryMarshal.AsBytes(part.Of(sets.IsEvent));
            var sum = 0.0;
            for (var index = 0; index < values.Length; index++)
            {
                (least, greatest) = (double.MinNative(least, values[index]), double.MaxNative(greatest, values[index]));
                sum += isEvent[index] * (weights.IsEmpty ? values[index] : values[index] * weights[index]);
            }

            ofEvents.Add(sum);
            Lanes.Exp(values);
            for (var index = 0; index < weights.Length; index++)
            {
                values[index] *= weights[index];
            }
        }

        return (least, double.IsNaN(ofEvents.Value) ? double.NaN : greatest, ofEvents.Value);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LogDenominators(Risks risks, Segment block)
    {
        var (sets, sum) = (risks.Sets, default(CompensatedSum));
        Span<double> logs = stackalloc double[InCache];
        for (var start = block.Start; start < block.End; start += InCache)
        {
            var part = new Segment(start, Math.Min(InCache, block.End - start));
            part.Of(risks.Totals).CopyTo(logs);
            foreach (ref var some in MemoryMarshal.Cast<double, Vector256<double>>(logs[..Lanes.Padded(part.Length)]))
            {
                some = Vector256.Log(some);
            }

            var partial = 0.0;
            for (var set = start; set < part.End; set++)
            {
                partial += sets.WeightAt(set) * (sets.IsPlain(set) ? logs[set - start] : logs[set - start] + MeanLogLeft(risks, set));
            }

            sum.Add(partial);
        }

        return sum.Value;
    }

    private static double MeanLogLeft(Risks risks, int set)
    {
        var (mean, share) = (0.0, risks.EventShare(set));
        foreach (var draw in risks.Sets.DrawsAt(set))
        {
            mean += draw.Portion * Math.Log(Risks.Left(draw, share));
        }

        return mean;
    }
}
