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
        var changes = blocks.Workers.Map(blocks.Count, block => Change(edges[block], edges[block + 1]));
        var carried = new double[blocks.Count][];
        for (var block = 0; block < blocks.Count; block++)
        {
            carried[block] = new double[(2 * width) + 1];
            if (block > 0)
            {
                Carry(carried[block], changes[block - 1].Restarts ? carried[block] : carried[block - 1], changes[block - 1].Sum);
            }
        }

        var parts = blocks.Workers.Map(blocks.Count, block => Gather(edges[block], edges[block + 1], carried[block]));
        return (design.Total(changes.Select(change => change.Score)), Gram.Total(design.Columns, [.. parts]), design.Total(changes.Select(change => change.Gross)));
    }

    // A running sum is its value followed by its rounding errors.
    private void Carry(double[] into, double[] before, double[] change)
    {
        before.CopyTo(into, 0);
        Add(ref At(into, 0), ref At(into, width), 1, ref At(change, 0), width);
        Add(ref At(into, width), 1, ref At(change, width), width);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double[] Score, double[] Gross, double[] Sum, bool Restarts) Change(int first, int end)
    {
        var (score, gross, sum, risk) = (new double[width], new double[width], new double[(2 * width) + 1], risks.Risk);
        var restart = first < end ? sets.StratumStarts[sets.StratumOf(end - 1)] : -1;
        var from = Math.Max(first, restart);
        var (isEvent, weights, counted) = (Unsafe.As<byte[]>(sets.IsEvent), sets.Weights, sets.Departures is null ? sets.Starts[from] : int.MaxValue);
        ref double scores = ref At(score, 0), squares = ref At(gross, 0), sums = ref At(sum, 0);
        for (int place = sets.Starts[first], last = sets.Starts[end]; place < last; place++)
        {
            ref var row = ref design.Start(place);
            var (events, weight) = (expected[place], place >= counted ? risk[place] : 0);
            var residual = (weights is null ? isEvent[place] : isEvent[place] * weights[place]) - events;
            for (nint index = 0, columns = width; index < columns; index += Count)
            {
                var x = Load(ref row, index);
                Accumulate(ref scores, index, residual, x);
                Accumulate(ref squares, index, events, x * x);
                Accumulate(ref sums, index, weight, x);
            }
        }

        for (var set = from; set < end && sets.Departures is not null; set++)
        {
            Advance(set, sum);
        }

        return (score, gross, sum, restart >= first);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Gram Gather(int first, int end, double[] sum)
    {
        var (gram, mean, ofEvents) = (new Gram(design.Columns), new double[width], new double[width]);
        var (risk, totals) = (risks.Risk, risks.Totals);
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

            var (weight, inverse) = (-sets.WeightAt(set) * (factors?[set] ?? 1), 1 / totals[set]);
            for (nint index = 0, columns = width; index < columns; index += Count)
            {
                Put(ref At(mean, 0), index, inverse * (Load(ref sums, index) + Load(ref sums, columns + index)));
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

        gram.Flush();
        return gram;
    }

    private void Advance(int set, double[] sum)
    {
        foreach (var place in sets.Leaving(set))
        {
            Add(ref At(sum, 0), ref At(sum, width), -risks.Risk[place], ref design.Start(place), width);
        }

        for (var place = sets.Starts[set]; place < sets.Starts[set + 1]; place++)
        {
            Add(ref At(sum, 0), ref At(sum, width), risks.Risk[place], ref design.Start(place), width);
        }
    }

    // A draw's mean is x̄ + c (x̄ − x̄ of the events), for a number c. So the sum over the draws needs only the mean and variance of c.
    private void AddTied(Gram gram, int set, double weight, double[] mean, double[] gap)
    {
        var (share, first, second) = (risks.EventShare(set), 0.0, 0.0);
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
