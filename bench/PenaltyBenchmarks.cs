using System.Runtime.InteropServices;
using MathNet.Numerics.Distributions;
using static Survival.Functional.Bench.Markdown;

namespace Survival.Functional.Bench;

/// <summary>A lasso path beside the peers', and frailty among many clusters.</summary>
internal static class PenaltyBenchmarks
{
    public static void LassoPath(Peers peers)
    {
        Table("A lasso path, and its worst breach of the optimality conditions", "Rows × columns", "Values of λ", "Ours", "glmnet", "scikit-survival");
        foreach (var (rows, columns) in new[] { (5000, 500), (300, 5000), (100_000, 50) })
        {
            var study = Sparse(rows, columns);
            var named = study.Columns.Select((column, index) => KeyValuePair.Create(Invariant($"x{index}"), column)).ToArray();
            RegressionSample ToSample() => RegressionSample.From(study.Times, study.Events).WithColumns(named);
            double[] lambdas = [.. PenalisedCox.Path(
                ToSample(),
                ElasticNet.Lasso,
                RegressionOptions.Default).Steps.Select(step => step.Lambda)];
            study.Share(peers);
            peers.Share("lambda", lambdas);

            // A peer may end its path early, and all are then timed on the values that every one reached.
            lambdas = lambdas[..(int)Math.Min(peers.Glmnet().Figure, peers.ScikitSurvival("coxnet.py", "path").Figure)];
            peers.Share("lambda", lambdas);
            PenaltyPath Ours() => PenalisedCox.Path(ToSample(), ElasticNet.Lasso, RegressionOptions.Default, lambdas);
            var own = Timing.Median(Ours);
            string Breach(IEnumerable<double[]> path) =>
                Invariant($"; {path.Zip(lambdas, (beta, lambda) => BreachOf(study, beta, lambda)).Max():0e0}");
            string Peer(PeerResult result) =>
                Beside(result.Seconds, own)
                + Breach(MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(peers.Scratch("path"))).ToArray().Chunk(columns));
            Row(
                Invariant($"{rows:N0} × {columns:N0}"),
                Invariant($"{lambdas.Length}"),
                Time(own) + Breach(Ours().Steps.Select(step => step.Coefficients.ToArray())),
                Peer(peers.Glmnet()),
                Peer(peers.ScikitSurvival("coxnet.py", "path")));
        }
    }

    public static void Frailty()
    {
        Table("Gamma frailty in clusters of two, with two covariates", "Clusters", "Time", "Variance");
        foreach (var clusters in new[] { 10_000, 100_000 })
        {
            var study = Study.Of(2 * clusters, 2);
            var random = new Random(5);
            var frailties = Sample.Column(clusters, _ => Gamma.Sample(random, 2, 2));
            var times = Sample.Column(2 * clusters, row => study.Times[row] / frailties[row / 2]);
            FrailtyModel Fit() => FrailtyCox.Fit((study with { Times = times }).ToSample().With("pair", study.Pairs), "pair");
            Row(Invariant($"{clusters:N0}"), Time(Timing.Median(Fit)), Digits(Fit().Variance));
        }
    }

    // Ten columns have an effect. All are scaled beforehand, as scikit-survival does not do it as the others do.
    private static Study Sparse(int rows, int columns)
    {
        var noise = Study.Of(rows, columns);
        double[] Scaled(double[] column)
        {
            var mean = column.Average();
            var deviation = Math.Sqrt(column.Average(value => (value - mean) * (value - mean)));
            return Array.ConvertAll(column, value => (value - mean) / deviation);
        }

        var plain = Sample.Distinct(rows);
        var times = Sample.Column(rows, row => plain.Times[row] * Math.Exp(-0.3 * noise.Columns.Take(10).Sum(column => column[row])));
        return noise with { Times = times, Columns = Array.ConvertAll(noise.Columns, Scaled) };
    }

    // The gradient of ℓ/n must be ±λ for a term that is in, and within that for one that is out.
    private static double BreachOf(Study study, double[] beta, double lambda)
    {
        var rows = study.Times.Length;
        var predictors = new double[rows];
        foreach (var (column, slope) in study.Columns.Zip(beta).Where(term => term.Second != 0))
        {
            for (var row = 0; row < rows; row++)
            {
                predictors[row] += slope * column[row];
            }
        }

        var order = Enumerable.Range(0, rows).ToArray();
        Array.Sort([.. study.Times], order);
        var totals = new double[rows + 1];
        for (var place = rows - 1; place >= 0; place--)
        {
            totals[place] = totals[place + 1] + Math.Exp(predictors[order[place]]);
        }

        var residuals = new double[rows];
        var hazard = 0.0;
        foreach (var (place, row) in order.Index())
        {
            hazard += study.Events[row] ? 1 / totals[place] : 0;
            residuals[row] = (study.Events[row] ? 1 : 0) - (hazard * Math.Exp(predictors[row]));
        }

        double Breach(double[] column, double slope)
        {
            var sum = 0.0;
            for (var row = 0; row < rows; row++)
            {
                sum += column[row] * residuals[row] / rows;
            }

            return slope == 0 ? Math.Abs(sum) - lambda : Math.Abs(sum - (lambda * Math.Sign(slope)));
        }

        return study.Columns.Zip(beta, Breach).Max();
    }
}
