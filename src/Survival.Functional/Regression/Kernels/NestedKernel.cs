using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static Survival.Functional.Lanes;

namespace Survival.Functional;

/// <summary>A whole Newton step for risk sets that only grow, as they do without late entry.</summary>
/// <remarks>
/// By Welford's identity a set's Σ r (x − x̄)(x − x̄)ᵀ is a sum over its rows, each taken against the mean m of those before it. So the
/// information is
/// Σ e (1 − r/S) (x − m)(x − m)ᵀ, with one product a row and nothing to subtract. Three passes over blocks of sets find the risks, the
/// hazards and that sum.
/// </remarks>
internal sealed class NestedKernel
{
    private const int InCache = Design.InCache;

    private readonly RiskSets sets;
    private readonly Design design;
    private readonly int width;

    // Whether each set has one event, of weight 1, which is then its last place.
    private readonly bool areSingle;
    private readonly int[] edges;
    private readonly double[] risk;
    private readonly double[] hazards;

    /// <summary>The buffers are as long as the places, and as the sets.</summary>
    public NestedKernel(RiskSets sets, Design design, double[] risk, double[] hazards)
    {
        this.sets = sets;
        this.design = design;
        this.risk = risk;
        this.hazards = hazards;
        width = Padded(design.Columns);
        edges = sets.EdgesOf(design.Blocks);
        areSingle = sets.Deaths is null && sets.EventWeight == sets.Count;
    }

    /// <summary>The likelihood at a point; <c>null</c> if some risk is too extreme to be summed as it is.</summary>
    public Evaluation? At(double[] coefficients, double[]? offsets)
    {
        var count = edges.Length - 1;
        var workers = design.Blocks.Workers;
        var weighed = workers.Map(count, block => Weigh(block, coefficients, offsets));
        if (!weighed.All(block => block.Predictors.AreModerate))
        {
            return null;
        }

        // Σ r x, and then Σ r, of the rows that each block's first stratum has before it.
        var before = new double[count][];
        for (var block = 0; block < count; block++)
        {
            before[block] = block == 0 || StartsStratum(edges[block])
                ? new double[width + 1]
                : weighed[block - 1].Sums.Plus(Restart(block - 1) >= edges[block - 1] ? 0 : 1, before[block - 1]);
        }

        var logs = workers.Map(count, block => Jumps(block, before[block][width]));
        var after = new double[count];
        for (var block = count - 2; block >= 0; block--)
        {
            var next = edges[block + 1];
            after[block] = StartsStratum(next)
                ? 0
                : (next < edges[block + 2] ? hazards[next] : 0) + (Restart(block + 1) >= next ? 0 : after[block + 1]);
        }

        var parts = workers.Map(count, block => Gather(block, before[block], after[block]));
        return new(
            weighed.Sum(block => block.Predictors.OfEvents) - RiskKernel.Total(logs),
            design.Total(parts.Select(part => part.Score)),
            Gram.Total(design.Columns, parts.Select(part => part.Gram)),
            design.Total(parts.Select(part => part.Gross)));
    }

    private bool StartsStratum(int set) => Array.BinarySearch(sets.StratumStarts, set) >= 0;

    // The first set of the block's last stratum.
    private int Restart(int block) => edges[block] < edges[block + 1] ? sets.StratumStarts[sets.StratumOf(edges[block + 1] - 1)] : -1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (PredictorSummary Predictors, double[] Sums) Weigh(int block, double[] coefficients, double[]? offsets)
    {
        var summary = PredictorSummary.Empty;
        var sums = new double[width + 1];
        var counted = sets.Starts[Math.Max(edges[block], Restart(block))];
        for (int start = sets.Starts[edges[block]], last = sets.Starts[edges[block + 1]]; start < last; start += InCache)
        {
            var end = Math.Min(start + InCache, last);
            summary += RiskKernel.Fill(sets, design, coefficients, offsets, risk, new(start, end - start));
            var from = Math.Clamp(counted, start, end);
            design.AddRows(from, risk.AsSpan(from..end), sums);
            sums[width] += Sum(risk.AsSpan(from..end));
        }

        return (summary, sums);
    }

    // Writes each set's cumulative hazard within the block. Gives the sum of the log denominators.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Jumps(int block, double before)
    {
        var first = edges[block];
        var end = edges[block + 1];
        var logs = default(CompensatedSum);
        var total = default(CompensatedSum);
        total.Add(before);
        for (int start = first, stratum = sets.StratumOf(first); start < end; start += InCache)
        {
            var some = new Segment(start, Math.Min(InCache, end - start));
            for (int set = start, last; set < some.End; set = last)
            {
                (stratum, total) = set == sets.StratumStarts[stratum + 1] ? (stratum + 1, default) : (stratum, total);
                last = Math.Min(some.End, sets.StratumStarts[stratum + 1]);
                total = AddUp(set, last, total);
            }

            logs.Add(areSingle ? LogAndInvert(some.Of(hazards)) : RiskKernel.WeightedLogs(sets, hazards, some) + Divide(some));
        }

        for (int last = end, stratum = sets.StratumOf(end - 1); last > first; last = sets.StratumStarts[stratum--])
        {
            AddUpBackward(hazards.AsSpan(Math.Max(first, sets.StratumStarts[stratum])..last));
        }

        return logs.Value;
    }

    // Replaces each set's total by its jump of the hazard. Gives what Efron's rule adds to the log denominators.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Divide(Segment some)
    {
        var jumps = hazards;
        var logs = 0.0;
        for (var set = some.Start; set < some.End; set++)
        {
            var total = jumps[set];
            jumps[set] = sets.WeightAt(set) / total;
            if (!sets.IsPlain(set) && TiesAt(set, total) is var ties)
            {
                (jumps[set], logs) = (jumps[set] * ties.Inflation, logs + (sets.WeightAt(set) * ties.Log));
            }
        }

        return logs;
    }

    // The same for sets of one event, four at a time. Gives the log denominators themselves.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LogAndInvert(Span<double> totals)
    {
        var logs = Vector256<double>.Zero;
        var rest = 0.0;
        foreach (ref var some in MemoryMarshal.Cast<double, Vector256<double>>(totals))
        {
            (logs, some) = (logs + Vector256.Log(some), Vector256<double>.One / some);
        }

        foreach (ref var total in totals[(totals.Length / Count * Count)..])
        {
            (rest, total) = (rest + Math.Log(total), 1 / total);
        }

        return Sum(logs) + rest;
    }

    // Writes Σ r of each set. This loop and the next stand alone so that their running sums stay in registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private CompensatedSum AddUp(int set, int end, CompensatedSum total)
    {
        var starts = sets.Starts;
        var isEvent = Unsafe.As<byte[]>(sets.IsEvent);
        var risks = risk;
        var totals = hazards;
        var single = areSingle;
        for (int place = starts[set], last = starts[end]; place < last; place++)
        {
            total.Add(risks[place]);
            totals[set] = total.Value;
            set += single ? isEvent[place] : place + 1 == starts[set + 1] ? 1 : 0;
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddUpBackward(Span<double> terms)
    {
        var total = 0.0;
        for (var index = terms.Length - 1; index >= 0; index--)
        {
            terms[index] = total += terms[index];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double[] Score, double[] Gram, double[] Gross) Gather(int block, double[] sum, double later)
    {
        var moments = new RunningMoments(design.Columns, sum);
        var gap = new double[width];
        var end = edges[block + 1];
        var total = sum[width];
        for (int set = edges[block], stratum = sets.StratumOf(set); set < end; stratum++, total = 0)
        {
            var last = Math.Min(end, sets.StratumStarts[stratum + 1]);
            var beyond = last == end ? later : 0;
            while (set < last)
            {
                var tied = areSingle ? last : set;
                while (tied < last && sets.IsPlain(tied))
                {
                    tied++;
                }

                total = AddRows(
                    moments,
                    set,
                    new(sets.Starts[set], (tied < last ? sets.FirstEvents[tied] : sets.Starts[last]) - sets.Starts[set]),
                    total,
                    beyond);
                if (tied < last)
                {
                    var whole = total + Sum(sets.EventsAt(tied).Of(risk));
                    var ties = TiesAt(tied, whole);
                    var jump = sets.WeightAt(tied) / whole;
                    AddGap(moments.Gram, tied, ties, total, sum, gap);
                    total = AddRows(moments, tied, sets.EventsAt(tied), total, beyond - (jump * ties.Spared));
                }

                set = Math.Min(last, tied + 1);
            }

            sum.AsSpan().Clear();
        }

        return (moments.Score, moments.Gram.Finish(), moments.Gross);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AddRows(RunningMoments moments, int set, Segment places, double total, double beyond)
    {
        var starts = sets.Starts;
        var isEvent = Unsafe.As<byte[]>(sets.IsEvent);
        var weights = sets.Weights;
        var risks = risk;
        var cumulative = hazards;
        var single = areSingle;
        var inverse = total > 0 ? 1 / total : 0;
        var lastPlace = design.Rows - 1;
        var columns = design.Columns;
        for (var place = places.Start; place < places.End;)
        {
            var factors = moments.Factors(places.End - place);
            ref var first = ref design.Start(place);
            foreach (ref var factor in factors)
            {
                Prefetch(ref design.Start(Math.Min(place + Gram.Batch, lastPlace)), columns);
                var own = risks[place];
                var next = 1 / (total + own);
                var expected = own * (cumulative[set] + beyond);
                factor = new(
                    own,
                    inverse,
                    expected * total * next,
                    expected,
                    (weights is null ? isEvent[place] : isEvent[place] * weights[place]) - expected);
                set += single ? isEvent[place] : place + 1 == starts[set + 1] ? 1 : 0;
                (total, inverse, place) = (total + own, next, place + 1);
            }

            moments.Add(ref first, factors);
        }

        return total;
    }

    // Efron's draws mix the tied events with the rest in changing shares, which adds the square of the gap between the two means.
    private void AddGap(Gram gram, int set, Ties ties, double rest, double[] sum, double[] gap)
    {
        var events = sets.EventsAt(set);
        if (rest > 0 && Sum(events.Of(risk)) is > 0 and var own)
        {
            Array.Clear(gap);
            design.AddRows(events.Start, events.Of(risk), gap);
            Add(ref Lanes.At(gap, 0), -own / rest, ref Lanes.At(sum, 0), width);
            for (var index = 0; index < gap.Length; index++)
            {
                gap[index] /= own;
            }

            var total = rest + own;
            gram.Add(sets.WeightAt(set) * (rest / total) * Math.Pow(own / total, 2) * ties.Between, ref Lanes.At(gap, 0));
        }
    }

    private Ties TiesAt(int set, double total)
    {
        var ties = default(Ties);
        var share = Sum(sets.EventsAt(set).Of(risk)) / total;
        foreach (var draw in sets.DrawsAt(set))
        {
            var left = Risks.Left(draw, share);
            var part = draw.Portion / left;
            ties = new(
                ties.Log + (draw.Portion * Math.Log(left)),
                ties.Inflation + part,
                ties.Spared + (draw.Gone * part),
                ties.Between + (draw.Gone * (1 - draw.Gone) * part / left));
        }

        return ties;
    }

    /// <summary>Means over a set's draws, with g the share gone and u the share of risk left: of ln u, 1/u, g/u and g(1 − g)/u².</summary>
    private readonly record struct Ties(double Log, double Inflation, double Spared, double Between);
}
