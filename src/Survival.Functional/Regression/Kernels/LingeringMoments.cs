using System.Runtime.CompilerServices;
using static Survival.Functional.Lanes;

namespace Survival.Functional;

/// <summary>Σ r x over the rows that linger in each set, a block of sets at a time so that it needs little memory.</summary>
internal sealed class LingeringMoments
{
    private readonly Risks risks;
    private readonly int[] edges;
    private readonly int width;

    // For each block, the sum over the earlier rows of its earliest stratum.
    private readonly double[][] carried;

    public LingeringMoments(Risks risks, int[] edges)
    {
        this.risks = risks;
        this.edges = edges;
        width = Padded(risks.Design.Columns);
        carried = Vectors.Of(edges.Length - 1, _ => new double[width + 1]);
        for (var block = carried.Length - 1; block > 0; block--)
        {
            carried[block - 1] = Walk(block, null);
        }
    }

    /// <summary>The sums of a block's sets, one after another.</summary>
    public double[] In(int block)
    {
        var sums = new double[((edges[block + 1] - edges[block]) * width) + 1];
        Walk(block, sums);
        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Walk(int block, double[]? sums)
    {
        var sets = risks.Sets;
        var sum = carried[block].Copy();
        void Gather(int set, bool hasLeft)
        {
            for (var place = sets.Starts[set]; place < sets.FirstEvents[set]; place++)
            {
                if (risks.Lingering[place] > 0 && sets.Lingering!.HasLeft[place] == hasLeft)
                {
                    Add(ref At(sum, 0), risks.Lingering[place], ref risks.Design.Start(place), width);
                }
            }
        }

        for (int set = edges[block + 1] - 1, stratum = sets.StratumOf(set + 1); set >= edges[block]; set--)
        {
            if (set < sets.StratumStarts[stratum])
            {
                stratum--;
                Array.Clear(sum);
                Gather(set, hasLeft: true);
            }

            if (sums is not null)
            {
                Add(ref At(sums, (set - edges[block]) * width), sets.Lingering!.Kept[set], ref At(sum, 0), width);
            }

            Gather(set, hasLeft: false);
        }

        return sum;
    }
}
