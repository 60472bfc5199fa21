using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Survival.Functional;

/// <summary>Keeps the flows of every step, and carries a vector from any earlier step to the present in logarithmic time.</summary>
/// <remarks>
/// It keeps the products of blocks of steps, of pairs of blocks, and so on. None is inverted: one is singular once a state has emptied.
/// </remarks>
internal sealed class FlowProducts(int size)
{
    // A block costs about as much to pass step by step as its matrix does to apply.
    private readonly int stepsInBlock = Math.Max(16, size * size / 4);
    private readonly List<Flow> flows = [];
    private readonly List<int> starts = [0];
    private readonly List<List<double>> levels = [];
    private readonly double[] scratch = new double[size];

    public int Steps => starts.Count - 1;

    public ReadOnlySpan<Flow> this[int step] => CollectionsMarshal.AsSpan(flows)[starts[step]..starts[step + 1]];

    public void Add(ReadOnlySpan<Flow> step)
    {
        flows.AddRange(step);
        starts.Add(flows.Count);
        for (var level = 0; Steps % ((long)stepsInBlock << level) == 0; level++)
        {
            AddProduct(level);
        }
    }

    /// <summary>Applies every step from the given one on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CarryForward(Span<double> vector, int from)
    {
        var block = (from + stepsInBlock - 1) / stepsInBlock;
        var blocks = Steps / stepsInBlock;
        if (block >= blocks)
        {
            ApplySteps(vector, from, Steps);
            return;
        }

        ApplySteps(vector, from, block * stepsInBlock);
        while (block < blocks)
        {
            var level = Math.Min(BitOperations.TrailingZeroCount(block), BitOperations.Log2((uint)(blocks - block)));
            ApplyProduct(vector, level, block >> level);
            block += 1 << level;
        }

        ApplySteps(vector, blocks * stepsInBlock, Steps);
    }

    // Each row of a product is what becomes of one unit vector.
    private void AddProduct(int level)
    {
        if (level == levels.Count)
        {
            levels.Add([]);
        }

        var index = levels[level].Count / (size * size);
        Span<double> row = stackalloc double[size];
        for (var place = 0; place < size; place++)
        {
            row.Clear();
            row[place] = 1;
            if (level == 0)
            {
                ApplySteps(row, Steps - stepsInBlock, Steps);
            }
            else
            {
                ApplyProduct(row, level - 1, 2 * index);
                ApplyProduct(row, level - 1, (2 * index) + 1);
            }

            levels[level].AddRange(row);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplySteps(Span<double> vector, int from, int end)
    {
        for (var step = from; step < end; step++)
        {
            Flow.Apply(this[step], vector, stride: 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplyProduct(Span<double> vector, int level, int index)
    {
        var matrix = CollectionsMarshal.AsSpan(levels[level]).Slice(index * size * size, size * size);
        for (var place = 0; place < vector.Length; place++)
        {
            scratch[place] = vector[place];
            vector[place] = 0;
        }

        for (var row = 0; row < scratch.Length; row++)
        {
            if (scratch[row] != 0)
            {
                vector.Add(scratch[row], matrix.Slice(row * size, size));
            }
        }
    }
}
