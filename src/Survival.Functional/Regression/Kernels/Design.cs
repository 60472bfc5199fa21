using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Survival.Functional;

/// <summary>A matrix with a row for each place in a fit's order and a column for each term, stored row by row.</summary>
internal sealed class Design
{
    private readonly double[] cells;

    /// <summary>A matrix whose every cell is yet to be written.</summary>
    public Design(int rows, int columns, Workers workers)
    {
        (Rows, Columns, Blocks) = (rows, columns, new(rows, columns, workers));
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
        var (design, places) = (new Design(rows.Length, terms.Length, workers), LargeArray.Of<int>(sampleRows));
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
        Span<double> padded = stackalloc double[Lanes.Padded(Columns) + Lanes.Count];
        vector.CopyTo(padded);
        ref var factors = ref padded[0];
        for (var index = 0; index < products.Length; index++)
        {
            ref var row = ref Start(firstRow + index);
            Vector256<double> even = default, odd = default;
            nint column = 0, columns = Columns;
            for (; column + Lanes.Count < columns; column += 2 * Lanes.Count)
            {
                even = Lanes.Fused(Lanes.Load(ref row, column), Lanes.Load(ref factors, column), even);
                odd = Lanes.Fused(Lanes.Load(ref row, column + Lanes.Count), Lanes.Load(ref factors, column + Lanes.Count), odd);
            }

            if (column < columns)
            {
                even = Lanes.Fused(Lanes.Load(ref row, column), Lanes.Load(ref factors, column), even);
            }

            even += odd;
            products[index] = Vector128.Sum(even.GetLower() + even.GetUpper());
        }
    }

    /// <summary>Σ w x over the rows.</summary>
    public double[] Sum(double[] weights) => Total(Blocks.Map(block =>
    {
        var sum = new double[Lanes.Padded(Columns)];
        for (var row = block.Start; row < block.End; row++)
        {
            Lanes.Add(ref Lanes.At(sum, 0), weights[row], ref Start(row), Columns);
        }

        return sum;
    }));

    /// <summary>Σ w x xᵀ over the first rows.</summary>
    public double[][] SumOfSquares(int rows, Func<int, double> weight) => Gram.Total(Columns, (Blocks with { Rows = rows }).Map(block =>
    {
        var gram = new Gram(Columns);
        for (var row = block.Start; row < block.End; row++)
        {
            gram.Add(weight(row), ref Start(row));
        }

        return gram;
    }));

    /// <summary>The sum of the blocks' vectors, in their order.</summary>
    public double[] Total(IEnumerable<double[]> parts) => parts.Aggregate(new double[Columns], (sum, part) => sum.Plus(1, part));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(TermColumn[] terms, double[] centre, int[] places, Segment rows)
    {
        const int Tile = 32;
        var numbers = Array.ConvertAll(terms, term => term.Numbers);
        for (var start = rows.Start; start < rows.End; start += Tile)
        {
            var targets = places.AsSpan(start, Math.Min(Tile, rows.End - start));
            for (var column = 0; column < terms.Length; column++)
            {
                var (values, term, middle, width) = (numbers[column], terms[column], centre[column], (nint)Columns);
                ref var first = ref Lanes.At(cells, column);
                for (var index = 0; index < targets.Length; index++)
                {
                    if (targets[index] >= 0)
                    {
                        Unsafe.Add(ref first, targets[index] * width) = (values is null ? term[start + index] : values[start + index]) - middle;
                    }
                }
            }
        }
    }
}
