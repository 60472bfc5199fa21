using MathNet.Numerics.RootFinding;

namespace Survival.Functional;

/// <summary>Cox's model in which each cluster's hazards share a factor, its frailty, from a gamma distribution with the mean 1.</summary>
public static class FrailtyCox
{
    // The variance is looked for between these, beyond which it cannot be told from 0 or from infinity.
    private const double Least = 1e-4;
    private const double Greatest = 100;

    /// <summary>The model in which the levels of a column are the clusters, with Efron's rule for ties.</summary>
    public static FrailtyModel Fit(RegressionSample sample, string column) => Fit(sample, column, RegressionOptions.Default);

    /// <summary>The same with the given choices. The frailties' variance maximises the marginal likelihood.</summary>
    public static FrailtyModel Fit(RegressionSample sample, string column, RegressionOptions options) =>
        FitAt(sample, column, options, null);

    /// <summary>The same with a given variance. At 0 it is the plain fit.</summary>
    public static FrailtyModel Fit(RegressionSample sample, string column, RegressionOptions options, double variance) =>
        FitAt(sample, column, options, variance is 0 or (>= Least and <= Greatest)
            ? variance
            : throw Require.Refusal($"The variance is {variance}; it must be 0, or from {Least} to {Greatest}."));

    internal static FrailtyModel FitAt(RegressionSample sample, string column, RegressionOptions options, double? given)
    {
        var plain = Plain(sample, column, options);
        var ordered = new OrderedSample(plain.Sample, plain.Coding.ColumnsOf(plain.Sample), plain.Ordered.Sets, Workers.All);
        var labels = plain.Sample[column].AsCategory().Categories!;
        var clusters = labels.Codes.Pick(ordered.Sets.Rows);
        var maximiser = options.NewMaximiser();
        var free = plain.Maximum.Structure.Kept;
        var latest = new FrailtyFit(0, plain.Maximum, new double[labels.Levels.Count]);
        var zero = latest;

        // The likelihood's slope in ln θ, with β and the frailties at their best.
        double SlopeAt(double log)
        {
            var likelihood = new FrailtyLikelihood(ordered, clusters, latest.Logs, Math.Exp(log));
            var top = maximiser.Find(likelihood, latest.Top.Point, free)?.Maximum
                ?? throw Require.Refusal($"The fit did not converge at a frailty variance of {Math.Exp(log)}.");
            latest = new(Math.Exp(log), top, likelihood.Logs);
            return -likelihood.SlopeInPrecision() * Math.Exp(-log);
        }

        if (given is { } variance)
        {
            _ = variance > 0 ? SlopeAt(Math.Log(variance)) : 0;
        }
        else
        {
            var isAtZero = !Climb(SlopeAt);
            latest = isAtZero || latest.Top.Value < plain.Maximum.Value ? zero : latest;
        }

        return new(
            plain,
            column,
            given,
            latest,
            labels.Levels,
            FrailtyLikelihood.Offset(ordered, clusters, latest.Logs))
        { IsUnbounded = latest.Variance > 0.99 * Greatest };
    }

    // Steps from 0.3 until the slope changes sign, and then finds its root. It ends at the top, unless that is at 0.
    private static bool Climb(Func<double, double> slopeAt)
    {
        var known = new Dictionary<double, double>();
        double Slope(double log) => known.TryGetValue(log, out var slope) ? slope : known[log] = slopeAt(log);
        var from = Math.Log(0.3);
        var side = Slope(from) > 0 ? 1 : -1;
        var end = Math.Log(side > 0 ? Greatest : Least);
        while (from != end)
        {
            var to = Math.Clamp(from + (1.5 * side), Math.Log(Least), Math.Log(Greatest));
            if (side * Slope(to) <= 0)
            {
                slopeAt(
                    Brent.TryFindRoot(Slope, Math.Min(from, to), Math.Max(from, to), 1e-7, 60, out var root)
                        ? root
                        : known.MinBy(each => Math.Abs(each.Value)).Key);
                return true;
            }

            from = to;
        }

        return side > 0;
    }

    private static Fitted Plain(RegressionSample sample, string column, RegressionOptions options)
    {
        ArgumentNullException.ThrowIfNull(sample);
        ArgumentNullException.ThrowIfNull(options);
        var unsupported = options.Ties == TieRule.Exact ? "exact rule for ties"
            : options.Penalty != Penalty.None ? "penalty"
            : sample.Outcomes.Weighting == Weighting.Sampling ? "sampling weights"
            : options.Variance == RegressionVariance.Robust || (sample.Roles.Cluster ?? column) != column
                ? "robust variance or second kind of cluster"
            : null;
        if (unsupported is not null)
        {
            throw Require.Refusal($"A frailty model takes no {unsupported}.");
        }

        var fit = Cox.Fit(sample.WithClusters(column), options).Fitted;
        return fit.Maximum.Flats.Length > 0
            ? throw new InvalidInputException(
                "A term has no finite estimate even without the frailty, as when a level has no events; merge that level with another.")
            : fit.Coding.Mixing is not null
            ? throw new InvalidInputException(
                "Some terms nearly repeat one another, as the powers of a year do; subtract a typical value first.")
            : fit;
    }
}

/// <summary>The maximum at one variance, with the logarithms of the clusters' frailties.</summary>
internal sealed record FrailtyFit(double Variance, Maximum Top, double[] Logs);
