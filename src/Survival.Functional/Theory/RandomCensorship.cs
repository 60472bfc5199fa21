namespace Survival.Functional;

/// <summary>Lifetimes censored by independent random times, and what the estimators tend to in large samples (Breslow and Crowley, 1974).</summary>
/// <remarks>
/// Variances and covariances are for one item: divide by the sample size. Where they are infinite they are <c>null</c>.
/// Immutable, and equal if both distributions are.
/// </remarks>
public sealed record RandomCensorship
{
    private readonly double[] corners;

    // The smallest survival at which both distributions can still be trusted to have digits.
    private readonly double deepestLevel;
    private readonly double survivalNoise;

    /// <summary>The model with these two distributions.</summary>
    public RandomCensorship(TimeDistribution lifetime, TimeDistribution censoring)
    {
        ArgumentNullException.ThrowIfNull(lifetime);
        ArgumentNullException.ThrowIfNull(censoring);
        Lifetime = lifetime;
        Censoring = censoring;
        corners = [.. lifetime.Corners.Union(censoring.Corners).Order()];
        deepestLevel = lifetime.HasCoarseTail || censoring.HasCoarseTail ? 1e-13 : 1e-100;
        survivalNoise = lifetime.HasCoarseTail ? 1e-14 : 0;
    }

    /// <summary>The distribution of the lifetimes.</summary>
    public TimeDistribution Lifetime { get; }

    /// <summary>The distribution of the censoring times.</summary>
    public TimeDistribution Censoring { get; }

    /// <summary>What a life table on the given breaks tends to, with its bias and variance (equations 5.3, 5.7 and 5.9).</summary>
    public LimitingLifeTable LifeTableLimit(Breaks breaks, IntervalRule rule) => new(this, breaks, rule);

    /// <summary>The limiting variance of the product-limit estimate (equation 7.13).</summary>
    public double? Variance(double time) => Covariance(time, time);

    /// <summary>The limiting covariance of the product-limit estimates at two times (equation 7.13, or 6.4 for discrete lifetimes).</summary>
    public double? Covariance(double firstTime, double secondTime) =>
        !IsObservable(Math.Max(firstTime, secondTime)) ? null
        : Lifetime.At(firstTime) * Lifetime.At(secondTime) is > 0 and var product ? product * CumulativeHazardCovariance(firstTime, secondTime)
        : 0;

    /// <summary>The limiting covariance of the cumulative hazard at two times (equation 7.11). For discrete lifetimes it is that of −ln S.</summary>
    public double? CumulativeHazardCovariance(double firstTime, double secondTime) =>
        Math.Max(firstTime, secondTime) is var late && IsObservable(late) && Lifetime.At(late) > 0
            ? GreenwoodIntegral(_ => 1, Lifetime.At(Math.Min(firstTime, secondTime)))
            : null;

    /// <summary>The limiting variance of the product-limit mean (equation 8.2).</summary>
    public double? MeanVariance() => MeanVarianceUpTo(double.PositiveInfinity, lastLevel: 0);

    /// <summary>The limiting variance of the mean restricted to a limit.</summary>
    public double? MeanVariance(double limit) => MeanVarianceUpTo(limit, Lifetime.At(limit));

    /// <inheritdoc/>
    public bool Equals(RandomCensorship? other) => other is not null && (Lifetime, Censoring) == (other.Lifetime, other.Censoring);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Lifetime, Censoring);

    /// <summary>∫ g dF over the times at which a distribution's survival falls between two levels. In the level, atoms need no special care.</summary>
    internal double Integral(TimeDistribution over, Func<double, double> function, double lowLevel, double highLevel) =>
        AdaptiveIntegral.Of(level => function(Math.Min(over.Inverse(level), double.MaxValue)), lowLevel, highLevel, CornerLevels(over)).Value;

    private IEnumerable<double> CornerLevels(TimeDistribution over) => corners.SelectMany(time => new[] { over.Before(time), over.At(time) });

    private bool IsObservable(double time) => Censoring.Before(Math.Min(Require.NonNegative(time, "time"), Lifetime.Inverse(0))) > 0;

    // ∫ w² dF / (S² (1 − H)), which in the level u = S is ∫ (w/u)² du / (1 − H): Kaplan and Meier's reading of equation 2h.
    private double? GreenwoodIntegral(Func<double, double> weight, double lastLevel)
    {
        double Integrand(double level)
        {
            var time = Lifetime.Inverse(level);
            return !double.IsFinite(time) ? double.NaN : weight(time) / level is var ratio && ratio == 0 ? 0 : ratio * ratio / Censoring.Before(time);
        }

        // A tail that has rounded to 0 would make a divergent integral look finite, so what lies deeper must be seen to vanish.
        var deeper = lastLevel < deepestLevel ? deepestLevel * Integrand(deepestLevel) : 0;
        var integral = double.IsFinite(deeper) ? AdaptiveIntegral.Of(Integrand, Math.Max(lastLevel, deepestLevel), 1, CornerLevels(Lifetime)).Settled : null;
        return deeper <= AdaptiveIntegral.Acceptable * integral ? integral : null;
    }

    private double? MeanVarianceUpTo(double limit, double lastLevel)
    {
        double[] edges = [0, .. corners.Where(time => time > 0 && time < limit), limit];
        var beyond = new double[edges.Length];
        for (var edge = edges.Length - 2; edge >= 0; edge--)
        {
            var area = Area(edges[edge], edges[edge + 1]);
            beyond[edge] = beyond[edge + 1] + (area.Error <= AdaptiveIntegral.Acceptable * (edges[edge] + area.Value) ? area.Value : double.NaN);
        }

        double AreaFrom(double time) =>
            Search.First(edges.Length, edge => edges[edge] > time) is var next && next < edges.Length ? Area(time, edges[next]).Value + beyond[next] : 0;
        return double.IsFinite(beyond[0]) ? GreenwoodIntegral(AreaFrom, lastLevel) : null;
    }

    // The area under S. Putting t = from + m(1 − y)/y, with m near the median residual life, finds the mass however long the range is.
    private AdaptiveIntegral Area(double from, double to)
    {
        var residual = Lifetime.Inverse(Lifetime.At(from) / 2) - from;
        var scale = Math.Min(to - from, residual is > 0 and <= double.MaxValue ? residual : from + 1);
        return AdaptiveIntegral.Of(
            y => Lifetime.At(Math.Min(from + (scale * (1 - y) / y), double.MaxValue)) * scale / y / y, scale / (to - from + scale), 1, [], survivalNoise * scale);
    }
}
