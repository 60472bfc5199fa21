namespace Survival.Functional;

/// <summary>The normal distribution of greatest likelihood for ages known only by their bounds (Swan 1969).</summary>
/// <param name="Mu">The mean.</param>
/// <param name="Sigma">The standard deviation.</param>
/// <param name="LogLikelihood">The log-likelihood there.</param>
/// <param name="Information">The observed information in (μ/σ, ln σ).</param>
/// <param name="Iterations">The Newton steps taken.</param>
internal sealed record NormalMaximum(double Mu, double Sigma, double LogLikelihood, LocationScaleMatrix Information, int Iterations)
{
    /// <summary>Newton's method in (μ/σ, 1/σ), where the log-likelihood is concave. It is refused if it does not converge.</summary>
    public static NormalMaximum Find(IEnumerable<BoundedCount> counts, AgeAxis axis, int iterationLimit = Maximiser.UsualRounds)
    {
        var data = counts.Where(row => row.Count > 0).ToArray();
        var (earliest, latest) = Overlap(data, axis);

        // Working from the middle of the overlap keeps the digits of a small σ when the ages are large.
        var origin = (earliest + latest) / 2;
        data = [.. data.Select(row => row with { Lower = row.Lower - origin, Upper = row.Upper - origin })];

        var likelihood = new Likelihood(data, latest - earliest);
        var maximiser = new Maximiser(null, iterationLimit);
        if (maximiser.Find(likelihood, [0, 1 / (latest - earliest)], [true, true])?.Maximum.Point is not [var shift, var precision])
        {
            throw Require.Refusal($"The normal fit did not converge within {iterationLimit} iterations, so there is no estimate.");
        }

        var top = Point.At(data, shift / precision, 1 / precision);
        return new(origin + top.Mu, top.Sigma, top.LogLikelihood, top.Information, maximiser.Iterations);
    }

    /// <summary>The lowest upper bound and the highest lower bound. Unless they cross, the likelihood rises for ever as σ falls to 0.</summary>
    private static (double Earliest, double Latest) Overlap(BoundedCount[] data, AgeAxis axis)
    {
        var earliest = data.Select(row => row.Upper).DefaultIfEmpty(double.PositiveInfinity).Min();
        var latest = data.Select(row => row.Lower).DefaultIfEmpty(double.NegativeInfinity).Max();
        if (double.IsInfinity(earliest) || double.IsInfinity(latest))
        {
            throw Require.Refusal($"{(double.IsInfinity(earliest) ? "Nobody" : "Everybody")} has reached the milestone, so no normal distribution fits best.");
        }

        var (from, to) = (Rounded.Text(axis.Age(latest)), Rounded.Text(axis.Age(earliest)));
        return earliest < latest
            ? (earliest, latest)
            : throw Require.Refusal(
                $"The answers are completely separated: all agree with everyone reaching the milestone at {(latest < earliest ? $"one age between {from} and {to}" : $"age {from}")}, so σ cannot be estimated.");
    }

    private sealed class Likelihood(BoundedCount[] data, double spread) : IObjective
    {
        public double[] Ranges => [1, spread];

        public double Weight { get; } = data.Sum(row => row.Count);

        public Evaluation At(double[] point)
        {
            if (point is not [var shift, > 0 and var precision])
            {
                return Evaluation.Impossible;
            }

            // A change of 1/σ moves the standard scores by μ and widens them by σ.
            var at = Point.At(data, shift / precision, 1 / precision);
            var mixed = -at.Information.Times(at.Mu, at.Sigma).Location;
            double[] score = [at.LocationScore, -((at.Mu * at.LocationScore) + (at.Sigma * at.ScaleScore))];
            double[][] information = [[at.Information.Location, mixed], [mixed, at.Information.Along(at.Mu, at.Sigma)]];
            return new(at.LogLikelihood, score, information, information.Diagonal());
        }
    }

    private sealed record Point(double Mu, double Sigma, double LogLikelihood, double LocationScore, double ScaleScore, LocationScaleMatrix Information)
    {
        public static Point At(BoundedCount[] data, double mu, double sigma)
        {
            CompensatedSum log = default, location = default, scale = default;
            LocationScaleMatrix information = default;
            foreach (var row in data)
            {
                var terms = NormalInterval.Of(row.Lower, row.Upper, mu, sigma);
                log.Add(row.Count * terms.LogProbability);
                location.Add(row.Count * terms.D0);
                scale.Add(row.Count * terms.D1);
                information += row.Count * terms.Information;
            }

            return new(mu, sigma, log.Value, location.Value, scale.Value, information);
        }
    }
}
