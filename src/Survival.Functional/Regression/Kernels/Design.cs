using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Survival.Functional;

/// <summary>A matrix with a row for each place in a fit's order and a column for each term, stored row by row.</summary>
internal sealed class Design
{
    /// <summary>The rows that a kernel takes at a time.</summary>
    public const int InCache = 256;

    private readonly double[] cells;

    /// <summary>A matrix whose every cell is yet to be written.</summary>
    public Design(int rows, int columns, Workers workers)
    {
        Rows = rows;
        Columns = columns;
        Blocks = new(rows, columns, workers);
        cells = LargeArray.Of<double>((rows * columns) + Lanes.Count);
        cells.AsSpan(rows * columns).Clear();
    }

    public int Rows { get; }

    public int Columns { get; }

    public Blocks Blocks { get; }

    public Span<double> this[int row] => cells.AsSpan(row * Columns, Columns);

    /// <summary>The terms of the given rows of a sample, each less its centre.</summary>
    public static Design Of(TermColumn[] terms, double[] centre, int[] rows, int sampleRows, Workers workers)
    {
        // Reading the columns in order and writing each row once misses the cache far less than the reverse.
        var design = new Design(rows.Length, terms.Length, workers);
        var places = LargeArray.Of<int>(sampleRows);
        places.AsSpan().Fill(-1);
        design.Blocks.Run(block =>
        {
            for (var place = block.Start; place < block.End; place++)
            {
                places[rows[place]] = place;
            }
        });
        (design.Blocks with { Rows = sampleRows }).Run(block => design.Fill(terms, centre, places, block));
        return design;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref double Start(int row) => ref Lanes.At(cells, (nint)row * Columns);

    public double[] Column(int column, double[] into)
    {
        for (var row = 0; row < Rows; row++)
        {
            into[row] = cells[(row * Columns) + column];
        }

        return into;
    }

    /// <summary>Each row's product with the vector.</summary>
    public double[] Times(double[] vector)
    {
        var products = LargeArray.Of<double>(Rows);
        Blocks.Run(block => Times(vector, block.Start, block.Of(products)));
        return products;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Times(double[] vector, int firstRow, Span<double> products)
    {
        Span<double> padded = stackalloc double[Lanes.Padded(Columns) + 1];
        vector.CopyTo(padded);
        ref var factors = ref padded[0];

        // Four rows at once share each factor. The last row stands in for those past it, so that every row is summed in the same order.
        for (int index = 0, last = products.Length - 1; index <= last; index += 4)
        {
            var second = Math.Min(index + 1, last);
            var third = Math.Min(index + 2, last);
            var fourth = Math.Min(index + 3, last);
            ref double rowA = ref Start(firstRow + index), rowB = ref Start(firstRow + second), rowC = ref Start(firstRow + third), rowD = ref Start(firstRow + fourth);
            Vector256<double> a = default, b = default, c = default, d = default;
            for (nint column = 0, columns = Columns; column < columns; column += Lanes.Count)
            {
                var some = Lanes.Load(ref factors, column);
                (a, b) = (Lanes.Fused(some, Lanes.Load(ref rowA, column), a), Lanes.Fused(some, Lanes.Load(ref rowB, column), b));
                (c, d) = (Lanes.Fused(some, Lanes.Load(ref rowC, column), c), Lanes.Fused(some, Lanes.Load(ref rowD, column), d));
            }

            (products[index], products[second], products[third], products[fourth]) = (Lanes.Sum(a), Lanes.Sum(b), Lanes.Sum(c), Lanes.Sum(d));
        }
    }

    /// <summary>Σ w x over the rows.</summary>
    public double[] Sum(double[] weights) => Total(Blocks.Map(block =>
    {
        var sum = new double[Lanes.Padded(Columns)];
        AddRows(block.Start, block.Of(weights), sum);
        return sum;
    }));

    /// <summary>Adds Σ w x over consecutive rows to a padded vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRows(int firstRow, ReadOnlySpan<double> weights, double[] sum)
    {
        var index = 0;
        var width = (nint)Columns;
        ref var sums = ref Lanes.At(sum, 0);
        for (; index + 4 <= weights.Length; index += 4)
        {
            ref var row = ref Start(firstRow + index);

            // The rows are mostly in the cache by now, so the memory is free to fetch those that are next.
            Lanes.Prefetch(ref Start(Math.Min(firstRow + index + Math.Min(weights.Length, InCache), Rows - 4)), 4 * width);
            Vector256<double> a = Vector256.Create(weights[index]), b = Vector256.Create(weights[index + 1]), c = Vector256.Create(weights[index + 2]), d = Vector256.Create(weights[index + 3]);
            for (nint column = 0; column < width; column += Lanes.Count)
            {
                var early = Lanes.Fused(a, Lanes.Load(ref row, column), b * Lanes.Load(ref row, width + column));
                var late = Lanes.Fused(c, Lanes.Load(ref row, (2 * width) + column), d * Lanes.Load(ref row, (3 * width) + column));
                Lanes.Put(ref sums, column, Lanes.Load(ref sums, column) + (early + late));
            }
        }

        for (; index < weights.Length; index++)
        {
            Lanes.Add(ref sums, weights[index], ref Start(firstRow + index), width);
        }
    }

    /// <summary>Σ w x xᵀ over the first rows.</summary>
    public double[][] SumOfSquares(int rows, Func<int, double> weight) => Gram.Total(Columns, (Blocks with { Rows = rows }).Map(block =>
    {
        var gram = new Gram(Columns);
        for (var row = block.Start; row < block.End; row++)
        {
            gram.Add(weight(row), ref Start(row));
        }

        return gram.Finish();
    }));

    /// <summary>The sum of the blocks' vectors, in their order.</summary>
    public double[] Total(IEnumerable<double[]> parts) => parts.Aggregate(new double[Columns], (sum, part) => sum.Plus(1, part));

    // A tile of rows is put together in the cache, a column at a time, and then each row is written whole.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(TermColumn[] terms, double[] centre, int[] places, Segment rows)
    {
        const int Tile = 64;
        var numbers = Array.ConvertAll(terms, term => term.Numbers);
        var width = Columns;
        var computed = new double[Tile];
        var tile = new double[Tile * width];
        for (var start = rows.Start; start < rows.End; start += Tile)
        {
            var targets = places.AsSpan(start, Math.Min(Tile, rows.End - start));
            for (var column = 0; column < width; column++)
            {
                ReadOnlySpan<double> values = numbers[column] is { } plain
                    ? plain.AsSpan(start, targets.Length)
                    : terms[column].Read(start, computed.AsSpan(0, targets.Length));
                ref var cell = ref Lanes.At(tile, column);
                var middle = centre[column];
                for (var index = 0; index < values.Length; index++)
                {
                    Unsafe.Add(ref cell, (nint)index * width) = values[index] - middle;
                }
            }

            for (var index = 0; index < targets.Length; index++)
            {
                // Writes that miss the cache wait in turn, so a later row is fetched meanwhile.
                Lanes.Prefetch(ref Start(Math.Max(0, places[Math.Min(start + index + Lanes.Ahead, places.Length - 1)])), width);
                if (targets[index] >= 0)
                {
                    Lanes.Copy(ref Lanes.At(tile, index * width), ref Start(targets[index]), width);
                }
            }
        }
    }
}
