using System.Runtime.CompilerServices;
using static Survival.Functional.Lanes;

namespace Survival.Functional;

/// <summary>The score Σ (δw − e) x, and the information Σ e x xᵀ − Σ d x̄ x̄ᵀ, where e is a row's expected number of events.</summary>
/// <remarks>A first pass finds Σ r x at the start of each block of sets, so that the second can take the blocks in any order.</remarks>
/// <param name="risks">The risks.</param>
/// <param name="expected">Each place's e.</param>
/// <param name="factors">A factor on each set's information, which e already holds; <c>null</c> for 1.</param>
internal sealed class InformationKernel(Risks risks, double[] expected, double[]? factors)
{
    private readonly RiskSets sets = risks.Sets;
    private readonly Design design = risks.Design;
    private readonly int width = Padded(risks.Design.Columns);

    public (double[] Score, double[][] Information, double[] Gross) Run()
    {
        var blocks = design.Blocks;
        var edges = sets.EdgesOf(blocks);
        var changes = blocks.Workers.Map(blocks.Count, block => Change(edges, block));
        var carried = NewSums(blocks.Count);
        var staying = NewSums(edges.Length);
        for (var block = 1; block < blocks.Count; block++)
        {
            for (var last = block; last < edges.Length; last++)
            {
                Carry(staying[last], changes[block - 1].Sums[last]);
                Carry(carried[block], staying[last]);
            }
        }

        var lingering = sets.Lingering is null ? null : new LingeringMoments(risks, edges);
        var parts = blocks.Workers.Map(blocks.Count, block => Gather(edges[block], edges[block + 1], carried[block], lingering?.In(block)));
        return (design.Total(changes.Select(change => change.Score)), Gram.Total(design.Columns, parts), design.Total(changes.Select(change => change.Gross)));
    }

    // The last block that starts at or before a set, by bisection with no branch to mispredict.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BlockOf(int[] edges, int set)
    {
        var block = 0;
        for (var left = edges.Length; left > 1; left -= left / 2)
        {
            block += (left / 2) & ~((set - edges[block + (left / 2)]) >> 31);
        }

        return block;
    }

    // A running sum is its value followed by its rounding errors.
    private double[][] NewSums(int count) => Vectors.Of(count, _ => new double[(2 * width) + 1]);

    private void Carry(double[] into, double[] change)
    {
        Add(ref At(into, 0), ref At(into, width), 1, ref At(change, 0), width);
        Add(ref At(into, width), 1, ref At(change, width), width);
    }

    // Also sums r x over the block's rows by the last block that they reach, so that this pass reads the rows in order.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double[] Score, double[] Gross, double[][] Sums) Change(int[] edges, int block)
    {
        var score = new double[width];
        var gross = new double[width];
        var sums = NewSums(edges.Length);
        var risk = risks.Risk;
        var isEvent = Unsafe.As<byte[]>(sets.IsEvent);
        var weights = sets.Weights;
        var until = sets.Departures?.Until;
        ref double scores = ref At(score, 0), squares = ref At(gross, 0);
        for (int place = sets.Starts[edges[block]], last = sets.Starts[edges[block + 1]], stratum = sets.StratumOf(edges[block]); place < last; place++)
        {
            stratum += place == sets.Starts[sets.StratumStarts[stratum + 1]] ? 1 : 0;
            ref var row = ref design.Start(place);
            var events = expected[place];
            var residual = (weights is null ? isEvent[place] : isEvent[place] * weights[place]) - events;
            for (nint index = 0, columns = width; index < columns; index += Count)
            {
                var x = Load(ref row, index);
                Accumulate(ref scores, index, residual, x);
                Accumulate(ref squares, index, events, x * x);
            }

            var sum = sums[BlockOf(edges, int.Min(until?[place] ?? Departures.Never, sets.StratumStarts[stratum + 1]))];
            Add(ref At(sum, 0), ref At(sum, width), risk[place], ref row, width);
        }

        return (score, gross, sums);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Gather(int first, int end, double[] sum, double[]? lingering)
    {
        var gram = new Gram(design.Columns);
        var mean = new double[width];
        var ofEvents = new double[width];
        var risk = risks.Risk;
        var totals = risks.Totals;
        ref var sums = ref At(sum, 0);
        for (int set = first, stratum = first < end ? sets.StratumOf(first) : 0; set < end; set++)
        {
            stratum += sets.StratumStarts[stratum + 1] == set ? 1 : 0;
            if (sets.StratumStarts[stratum] == set)
            {
                sum.AsSpan().Clear();
            }

            for (int place = sets.Starts[set], last = sets.Starts[set + 1]; place < last; place++)
            {
                gram.Add(expected[place], ref design.Start(place));
                if (sets.Departures is null)
                {
                    Add(ref sums, risk[place], ref design.Start(place), width);
                }
            }

            if (sets.Departures is not null)
            {
                Advance(set, sum);
            }

            var weight = -sets.WeightAt(set) * (factors?[set] ?? 1);
            var inverse = 1 / totals[set];
            for (nint index = 0, columns = width; index < columns; index += Count)
            {
                Put(ref At(mean, 0), index, inverse * (Load(ref sums, index) + Load(ref sums, columns + index)));
            }

            if (lingering is not null)
            {
                Add(ref At(mean, 0), inverse, ref At(lingering, (set - first) * width), width);
            }

            if (sets.IsPlain(set))
            {
                gram.Add(weight, ref At(mean, 0));
            }
            else
            {
                AddTied(gram, set, weight, mean, ofEvents);
            }
        }

        return gram.Finish();
    }

    // Rows leave in no order, so those that soon will are fetched meanwhile.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(int set, double[] sum)
    {
        var leaving = sets.Departures!.Places;
        var starts = sets.Departures.Starts;
        var risk = risks.Risk;
        for (var index = starts[set]; index < starts[set + 1]; index++)
        {
            var place = leaving[index];
            var soon = leaving[Math.Min(index + Ahead, leaving.Length - 1)];
            Prefetch(ref design.Start(soon), width);
            Prefetch(ref risk[soon], 1);
            Add(ref At(sum, 0), ref At(sum, width), -risk[place], ref design.Start(place), width);
        }

        for (var place = sets.Starts[set]; place < sets.Starts[set + 1]; place++)
        {
            Add(ref At(sum, 0), ref At(sum, width), risk[place], ref design.Start(place), width);
        }
    }

    // A draw's mean is x̄ + c (x̄ − x̄ of the events), for a number c. So the sum over the draws needs only the mean and variance of c.
    private void AddTied(Gram gram, int set, double weight, double[] mean, double[] gap)
    {
        var share = risks.EventShare(set);
        var first = 0.0;
        var second = 0.0;
        foreach (var draw in sets.DrawsAt(set))
        {
            var c = draw.Gone / Risks.Left(draw, share);
            (first, second) = (first + (draw.Portion * c), second + (draw.Portion * c * c));
        }

        Array.Clear(gap);
        Add(ref At(gap, 0), share, ref At(mean, 0), width);
        for (var place = sets.FirstEvents[set]; place < sets.Starts[set + 1]; place++)
        {
            Add(ref At(gap, 0), -risks.Risk[place] / risks.Totals[set], ref design.Start(place), width);
        }

        Add(ref At(mean, 0), first, ref At(gap, 0), width);
        gram.Add(weight, ref At(mean, 0));
        gram.Add(weight * (second - (first * first)), ref At(gap, 0));
    }
}
