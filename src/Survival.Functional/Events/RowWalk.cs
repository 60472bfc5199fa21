using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>Reads a table's rows in order. Without an at-risk column it keeps a running count.</summary>
internal struct RowWalk(Tally tally, double[]? atRiskColumn, double atRiskAtStart)
{
    private double running = atRiskAtStart;
    private int index;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RiskSet Next()
    {
        var row = tally.Row(index, atRiskColumn is null ? running : atRiskColumn[index]);
        index++;
        running += row.Entered - row.Events - row.Censored;
        return row;
    }
}
