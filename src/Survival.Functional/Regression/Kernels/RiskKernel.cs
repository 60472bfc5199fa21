using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Survival.Functional;

/// <summary>The range of some rows' η, and Σ w η over their events.</summary>
internal readonly record struct PredictorSummary(double Least, double Greatest, double OfEvents)
{
    // Up to here e^η times any allowed weight and square is finite.
    private const double Largest = 200;

    public static PredictorSummary Empty => new(0, 0, 0);

    public bool AreFinite => double.IsFinite(Greatest - Least + OfEvents);

    public bool AreModerate => AreFinite && Math.Max(-Least, Greatest) <= Largest;

    public static PredictorSummary operator +(PredictorSummary first, PredictorSummary second) =>
        new(Math.Min(first.Least, second.Least), Math.Max(first.Greatest, second.Greatest), first.OfEvents + second.OfEvents);
}

/// <summary>The exponentials and logarithms of a Newton step, in vectors and across threads.</summary>
internal static class RiskKernel
{
    private const int InCache = Design.InCache;

    // How many terms are added without compensation.
    private const int PlainTerms = 16;

    /// <summary>Writes each place's w e^η.</summary>
    public static PredictorSummary Fill(RiskSets sets, Design design, double[] coefficients, double[]? offsets, double[] risk) =>
        design.Blocks.Map(block => Fill(sets, design, coefficients, offsets, risk, block)).Aggregate((first, second) => first + second);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PredictorSummary Fill(
        RiskSets sets,
        Design design,
        double[] coefficients,
        double[]? offsets,
        double[] risk,
        Segment places)
    {
        var summary = PredictorSummary.Empty;
        for (var start = places.Start; start < places.End; start += InCache)
        {
            var part = new Segment(start, Math.Min(InCache, places.End - start));
            Span<double> values = part.Of(risk), weights = part.Of(sets.Weights);
            if (offsets is null && !coefficients.AsSpan().ContainsAnyExcept(0))
            {
                values.Fill(1);
            }
            else
            {
                design.Times(coefficients, start, values);
                values[..(offsets is null ? 0 : values.Length)].Add(1, part.Of(offsets));
                summary += Summarise(values, MemoryMarshal.AsBytes(part.Of(sets.IsEvent)), weights);
                Lanes.Exp(values);
            }

            for (var index = 0; index < weights.Length; index++)
            {
                values[index] *= weights[index];
            }
        }

        return summary;
    }

    /// <summary>Σ over the sets of the events' weight times the mean logarithm of the risk that their draws face.</summary>
    public static double LogDenominators(Risks risks) => Total((risks.Design.Blocks with { Rows = risks.Sets.Count }).Map(block =>
    {
        var sets = risks.Sets;
        var ofTies = default(CompensatedSum);
        for (var set = block.Start; set < block.End; set++)
        {
            if (!sets.IsPlain(set))
            {
                ofTies.Add(sets.WeightAt(set) * MeanLogLeft(risks, set));
            }
        }

        return WeightedLogs(sets, risks.Totals, block) + ofTies.Value;
    }));

    /// <summary>The blocks' parts of a log-likelihood, added to the last digit, since tests are small differences of such sums.</summary>
    public static double Total(double[] parts)
    {
        var sum = default(CompensatedSum);
        foreach (var part in parts)
        {
            sum.Add(part);
        }

        return sum.Value;
    }

    /// <summary>Σ over some sets of the events' weight times the logarithm of the total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double WeightedLogs(RiskSets sets, double[] totals, Segment block)
    {
        var sum = default(CompensatedSum);
        Span<double> logs = stackalloc double[InCache];
        for (var start = block.Start; start < block.End; start += InCache)
        {
            var part = new Segment(start, Math.Min(InCache, block.End - start));
            part.Of(totals).CopyTo(logs);
            foreach (ref var some in MemoryMarshal.Cast<double, Vector256<double>>(logs[..Lanes.Padded(part.Length)]))
            {
                some = Vector256.Log(some);
            }

            for (var index = 0; index < part.Length;)
            {
                var partial = 0.0;
                for (var end = Math.Min(index + PlainTerms, part.Length); index < end; index++)
                {
                    partial += sets.WeightAt(start + index) * logs[index];
                }

                sum.Add(partial);
            }
        }

        return sum.Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static PredictorSummary Summarise(ReadOnlySpan<double> values, ReadOnlySpan<byte> isEvent, ReadOnlySpan<double> weights)
    {
        var least = 0.0;
        var greatest = 0.0;
        var sum = 0.0;
        for (var index = 0; index < values.Length; index++)
        {
            (least, greatest) = (double.MinNative(least, values[index]), double.MaxNative(greatest, values[index]));
            sum += isEvent[index] * (weights.IsEmpty ? values[index] : values[index] * weights[index]);
        }

        return new(least, greatest, sum);
    }

    private static double MeanLogLeft(Risks risks, int set)
    {
        var mean = 0.0;
        var share = risks.EventShare(set);
        foreach (var draw in risks.Sets.DrawsAt(set))
        {
            mean += draw.Portion * Math.Log(Risks.Left(draw, share));
        }

        return mean;
    }
}
