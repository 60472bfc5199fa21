namespace Survival.Functional;

/// <summary>The product-limit curve G of the censoring times, by which rows stay in the risk set after a competing event.</summary>
/// <remarks>As in R's <c>cmprsk</c>, those whose event is at a censoring time count as at risk of that censoring.</remarks>
internal sealed class CensoringWeights
{
    private readonly Outcomes outcomes;
    private readonly int censoredCode;
    private readonly double[] atRisk;
    private readonly double[] censored;

    public CensoringWeights(Outcomes outcomes)
    {
        (this.outcomes, censoredCode) = (outcomes, outcomes.Causes?.Levels.ToList().IndexOf("0") ?? -1);
        (Rows, Ranks) = ([.. TimeOrder.Of(outcomes.Times).Where(outcomes.IsUsed)], new int[outcomes.Count]);
        var (times, count) = (outcomes.Times.Pick(Rows), 0);
        (atRisk, censored) = (new double[Rows.Length + 1], new double[Rows.Length]);
        for (var place = 0; place < Rows.Length; place++)
        {
            var row = Rows[place];
            Ranks[row] = (count += place == 0 || times[place] != times[place - 1] ? 1 : 0) - 1;
            atRisk[count - 1] += outcomes.WeightOf(row);
            censored[count - 1] += IsCensored(row) ? outcomes.WeightOf(row) : 0;
        }

        LogBefore = new double[count];
        for (var rank = count - 1; rank >= 0; rank--)
        {
            // The survivors are summed, not subtracted, so that a heavy censored row cannot round them away.
            var survivors = atRisk[rank + 1] + Math.Max(0, atRisk[rank] - censored[rank]);
            atRisk[rank] += atRisk[rank + 1];
            if (rank + 1 < count)
            {
                LogBefore[rank + 1] = Math.Log(survivors / atRisk[rank]);
            }
        }

        for (var rank = 1; rank < count; rank++)
        {
            LogBefore[rank] += LogBefore[rank - 1];
        }
    }

    /// <summary>The rows in use, in order of time.</summary>
    public int[] Rows { get; }

    /// <summary>The index of each row's time among the distinct times.</summary>
    public int[] Ranks { get; }

    /// <summary>ln G just before each distinct time.</summary>
    public double[] LogBefore { get; }

    public bool IsCensored(int row) => outcomes.Causes is { } causes ? causes.Codes[row] == censoredCode : !outcomes.Events[row];

    /// <summary>For a function q of the distinct times, ∫ q/Y dM over a row's censoring martingale: by its rank, and whether it is censored.</summary>
    public Func<int, bool, double> Influence(double[] q)
    {
        var (expected, sum) = (new double[LogBefore.Length], 0.0);
        for (var rank = 0; rank < expected.Length; rank++)
        {
            expected[rank] = sum += q[rank] / atRisk[rank] * (censored[rank] / atRisk[rank]);
        }

        return (rank, isCensored) => (isCensored ? q[rank] / atRisk[rank] : 0) - expected[rank];
    }
}
