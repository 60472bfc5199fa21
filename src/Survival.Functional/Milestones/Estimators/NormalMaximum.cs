namespace Survival.Functional;

/// <summary>The normal distribution of greatest likelihood for ages known only by their bounds (Swan 1969).</summary>
/// <param name="Mu">The mean.</param>
/// <param name="Sigma">The standard deviation.</param>
/// <param name="LogLikelihood">The log-likelihood there.</param>
/// <param name="Information">The observed information in (μ/σ, ln σ).</param>
/// <param name="Iterations">The Newton steps taken.</param>
internal sealed record NormalMaximum(double Mu, double Sigma, double LogLikelihood, LocationScaleMatrix Information, int Iterations)
{
    private const int MostIterations = 200;
    private const int MostHalvings = 60;
    private const double Tolerance = 1e-9;
    private const double RoundingNoise = 1e-11;

    /// <summary>Newton's method in (μ/σ, 1/σ), where the log-likelihood is concave. It is refused if it does not converge.</summary>
    public static NormalMaximum Find(IEnumerable<BoundedCount> counts, AgeAxis axis, int iterationLimit = MostIterations)
    {
        var data = counts.Where(row => row.Count > 0).ToArray();
        var (earliest, latest) = Overlap(data, axis);

        // Working from the middle of the overlap keeps the digits of a small σ when the ages are large.
        var origin = (earliest + latest) / 2;
        data = [.. data.Select(row => row with { Lower = row.Lower - origin, Upper = row.Upper - origin })];

        var point = Point.At(data, 0, latest - earliest);
        for (var iteration = 1; iteration <= iterationLimit && point is not null; iteration++)
        {
            var (shift, widening) = point.Information.Inverse.Times(point.LocationScore, point.ScaleScore);
            point = Climb(data, point, shift, widening);
            if (point is not null && Math.Abs(shift) + Math.Abs(widening) < Tolerance)
            {
                return new(origin + point.Mu, point.Sigma, point.LogLikelihood, point.Information, iteration);
            }
        }

        throw Require.Refusal($"The normal fit did not converge within {iterationLimit} iterations, so there is no estimate.");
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

    private static Point? Climb(BoundedCount[] data, Point from, double shift, double widening)
    {
        for (var halving = 0; halving < MostHalvings; halving++, shift /= 2, widening /= 2)
        {
            var sigma = from.Sigma / (1 - widening);
            if (sigma is > 0 and <= double.MaxValue
                && Point.At(data, from.Mu + (shift * sigma), sigma) is var next
                && next.LogLikelihood >= from.LogLikelihood - (RoundingNoise * Math.Abs(from.LogLikelihood)))
            {
                return next;
            }
        }

        return null;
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
