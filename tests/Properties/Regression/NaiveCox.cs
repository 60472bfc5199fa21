namespace Survival.Functional.Tests;

/// <summary>The partial likelihood as it is defined: a search through all rows for each event.</summary>
internal static class NaiveCox
{
    public static PartialLikelihood Tuned(RegressionSample sample, TieRule ties, Workers workers) =>
        new(new(sample, Coding.Of(sample).ColumnsOf(sample), RiskSets.Of(sample.Outcomes, sample.Strata, ties, workers), workers));

    public static (double Value, double[] Score, double[][] Information) At(Observation[] rows, int[] strata, double[][] x, double[] beta, bool isEfron)
    {
        var (value, score, information) = (0.0, new double[beta.Length], Vectors.Square(beta.Length, (_, _) => 0));
        var (all, eta) = (Enumerable.Range(0, rows.Length).ToArray(), x.Times(beta));
        foreach (var tied in all.Where(row => rows[row].IsEvent).GroupBy(row => (Stratum: strata[row], rows[row].Time)))
        {
            var atRisk = all.Where(row => strata[row] == tied.Key.Stratum && rows[row].Entry < tied.Key.Time && rows[row].Time >= tied.Key.Time).ToArray();
            var (top, dead) = (atRisk.Max(row => eta[row]), tied.SelectMany(row => Enumerable.Repeat(row, (int)rows[row].Weight)).ToArray());
            foreach (var (gone, own) in dead.Index())
            {
                var risks = Array.ConvertAll(atRisk, row => rows[row].Weight * Math.Exp(eta[row] - top) * (isEfron && tied.Contains(row) ? 1 - ((double)gone / dead.Length) : 1));
                var (total, mean) = (risks.Sum(), new double[beta.Length]);
                foreach (var (index, row) in atRisk.Index())
                {
                    mean.Add(risks[index] / total, x[row]);
                }

                value += eta[own] - top - Math.Log(total);
                score.Add(1, x[own].Plus(-1, mean));
                foreach (var (index, row) in atRisk.Index())
                {
                    var gap = x[row].Plus(-1, mean);
                    for (var term = 0; term < beta.Length; term++)
                    {
                        information[term].Add(risks[index] / total * gap[term], gap);
                    }
                }
            }
        }

        return (value, score, information);
    }
}
