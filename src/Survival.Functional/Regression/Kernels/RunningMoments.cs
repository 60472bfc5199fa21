using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Survival.Functional.Lanes;

namespace Survival.Functional;

/// <summary>The numbers by which a row enters each sum.</summary>
/// <param name="Risk">Its r.</param>
/// <param name="Inverse">1 over the Σ r of the rows before it.</param>
/// <param name="Weight">The factor on its (x − m)(x − m)ᵀ.</param>
/// <param name="Expected">Its expected events.</param>
/// <param name="Residual">Its events less those.</param>
internal readonly record struct RowFactors(double Risk, double Inverse, double Weight, double Expected, double Residual);

/// <summary>
/// One block's sums for <see cref="NestedKernel"/>. A batch of rows is added four columns at a time, so that the sums stay in registers.
/// </summary>
/// <param name="columns">The number of terms.</param>
/// <param name="moments">The running Σ r x, which is changed in place.</param>
internal sealed class RunningMoments(int columns, double[] moments)
{
    private readonly RowFactors[] factors = new RowFactors[Gram.Batch];

    public Gram Gram { get; } = new(columns);

    public double[] Score { get; } = new double[Padded(columns)];

    public double[] Gross { get; } = new double[Padded(columns)];

    /// <summary>Room for the factors of the next batch, of at most so many rows.</summary>
    public Span<RowFactors> Factors(int rows) => factors.AsSpan(0, Math.Min(rows, Gram.Room));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ref double first, ReadOnlySpan<RowFactors> rows)
    {
        ref double plain = ref Gram.Plain, weighted = ref Gram.Weighted;
        for (nint column = 0, stride = columns, width = Score.Length; column < width; column += Count)
        {
            Vector256<double> moment = Load(ref At(moments, 0), column), score = Load(ref At(Score, 0), column), gross = Load(ref At(Gross, 0), column);
            var from = column;
            var to = column;
            foreach (ref readonly var row in rows)
            {
                var x = Load(ref first, from);
                var gap = x - (row.Inverse * moment);
                Put(ref plain, to, gap);
                Put(ref weighted, to, row.Weight * gap);
                moment += row.Risk * x;
                score = Fused(Vector256.Create(row.Residual), x, score);
                gross = Fused(Vector256.Create(row.Expected), x * x, gross);
                (from, to) = (from + stride, to + width);
            }

            Put(ref At(moments, 0), column, moment);
            Put(ref At(Score, 0), column, score);
            Put(ref At(Gross, 0), column, gross);
        }

        Gram.Take(rows.Length);
    }
}
