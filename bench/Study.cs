using MathNet.Numerics.Distributions;

namespace Survival.Functional.Bench;

/// <summary>Seeded normal covariates and distinct times, of which 70% are events. The log hazard has a standard deviation of 0.5.</summary>
internal sealed record Study(double[] Times, bool[] Events, double[][] Columns, double[] Entries, double[] Pairs, int[] Causes)
{
    public static Study Of(int rows, int covariates)
    {
        var (random, plain) = (new Random(3), Sample.Distinct(rows));
        var columns = Sample.Column(covariates, _ => Sample.Column(rows, _ => Normal.Sample(random, 0, 1)));
        var times = Sample.Column(rows, row => plain.Times[row] * Math.Exp(-0.5 * columns.Sum(column => column[row]) / Math.Sqrt(covariates)));
        var causes = Sample.Column(rows, row => plain.Events[row] ? random.Next(1, 3) : 0);
        return new(times, plain.Events, columns, Array.ConvertAll(times, time => time * random.NextDouble()), Sample.Column(rows, row => (double)(row / 2)), causes);
    }

    public RegressionSample ToSample(double[]? entries = null) => WithColumns(RegressionSample.From(Times, Events, entries, null));

    public RegressionSample ToCauseSample() =>
        WithColumns(RegressionSample.FromCauses(Enumerable.Range(0, Times.Length), row => new(Times[row], Causes[row]))).WithCause(1);

    public void Share(Peers peers)
    {
        peers.Share(new Sample(Times, Events));
        peers.Share("cause", Causes.Select(cause => (double)cause));
        peers.Share("x", Columns.SelectMany(column => column));
    }

    private RegressionSample WithColumns(RegressionSample sample) => Columns.Index().Aggregate(sample, (sofar, column) => sofar.With(Invariant($"x{column.Index}"), column.Item));
}
