using MathNet.Numerics;

namespace Survival.Functional;

/// <summary>People whose age at the milestone lies between two bounds, of which one may be infinite.</summary>
internal readonly record struct BoundedCount(double Lower, double Upper, double Count);

/// <summary>A symmetric 2 × 2 matrix over the location and the scale of a normal distribution.</summary>
internal readonly record struct LocationScaleMatrix(double Location, double Mixed, double Scale)
{
    public double Determinant => (Location * Scale) - (Mixed * Mixed);

    public LocationScaleMatrix Inverse => new(Scale / Determinant, -Mixed / Determinant, Location / Determinant);

    public static LocationScaleMatrix operator +(LocationScaleMatrix a, LocationScaleMatrix b) => new(a.Location + b.Location, a.Mixed + b.Mixed, a.Scale + b.Scale);

    public static LocationScaleMatrix operator *(double factor, LocationScaleMatrix a) => new(factor * a.Location, factor * a.Mixed, factor * a.Scale);

    public (double Location, double Scale) Times(double location, double scale) => ((Location * location) + (Mixed * scale), (Mixed * location) + (Scale * scale));

    /// <summary>The quadratic form: for a covariance matrix, the variance of a function with this gradient.</summary>
    public double Along(double location, double scale) => (Location * location * location) + (2 * Mixed * location * scale) + (Scale * scale * scale);
}

/// <summary>The log probability P of a standard normal interval (a, b), and Dk = (aᵏφ(a) − bᵏφ(b))/P, which give its derivatives.</summary>
internal readonly record struct NormalInterval(double LogProbability, double D0, double D1, double D2, double D3)
{
    // Below this width, in standard deviations, the density is more exact than a difference of tails.
    private const double Narrow = 1e-5;

    /// <summary>The observed information in (μ/σ, ln σ), as it is where the scores sum to 0. The scores are D0 and D1.</summary>
    public LocationScaleMatrix Information => new((D0 * D0) - D1, (D0 * D1) - D2, (D1 * D1) - D3);

    public static double UpperTail(double z) => SpecialFunctions.Erfc(z / Constants.Sqrt2) / 2;

    /// <summary>The expected information of one yes/no answer at a standard score.</summary>
    public static LocationScaleMatrix YesNoInformation(double z) =>
        Math.Exp(LogDensity(z)) / MillsRatio(Math.Abs(z)) / UpperTail(-Math.Abs(z)) * new LocationScaleMatrix(1, z, z * z);

    /// <summary>The terms of an interval. One of no width is an exactly known age, and gives the log density.</summary>
    public static NormalInterval Of(double lower, double upper, double mu, double sigma)
    {
        var (a, b) = ((lower - mu) / sigma, (upper - mu) / sigma);
        if (b - a < Narrow)
        {
            var z = (a + b) / 2;
            return new(LogDensity(z) + Math.Log((upper > lower ? upper - lower : 1) / sigma), z, (z * z) - 1, z * ((z * z) - 2), z * z * ((z * z) - 3));
        }

        return a + b >= 0 ? UpperSide(a, b) : UpperSide(-b, -a).Mirrored();
    }

    // Everything is taken relative to φ(a), so that nothing underflows far out in the tail.
    private static NormalInterval UpperSide(double a, double b)
    {
        var fall = Math.Exp((a - b) * (a + b) / 2);
        double logProbability, atA;
        if (a > 0)
        {
            atA = 1 / (MillsRatio(a) - (fall * MillsRatio(b)));
            logProbability = LogDensity(a) - Math.Log(atA);
        }
        else
        {
            logProbability = SpecialFunctions.Log1p(-UpperTail(-a) - UpperTail(b));
            atA = Math.Exp(LogDensity(a) - logProbability);
        }

        var atB = atA * fall;
        (a, b) = (atA > 0 ? a : 0, atB > 0 ? b : 0);
        return new(logProbability, atA - atB, (a * atA) - (b * atB), (a * a * atA) - (b * b * atB), (a * a * a * atA) - (b * b * b * atB));
    }

    private static double LogDensity(double z) => (-z * z / 2) - Constants.LogSqrt2Pi;

    /// <summary>The upper tail over the density, for z ≥ 0; by Laplace's continued fraction where both would underflow.</summary>
    private static double MillsRatio(double z) => z < 25
        ? UpperTail(z) / Math.Exp(LogDensity(z))
        : 1 / (z + (1 / (z + (2 / (z + (3 / (z + (4 / (z + (5 / (z + (6 / z))))))))))));

    private NormalInterval Mirrored() => this with { D0 = -D0, D2 = -D2 };
}
