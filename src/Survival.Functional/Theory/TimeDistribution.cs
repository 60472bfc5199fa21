using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Survival.Functional;

/// <summary>The distribution of a lifetime or of a censoring time, for theory and simulation. It may leave mass at infinity.</summary>
/// <remarks>Immutable, and equal to one made in the same way from equal values. A function, or a MathNet distribution with no closed form here, is equal only to itself.</remarks>
public sealed record TimeDistribution
{
    private const double Negligible = 1e-12;
    private const double Farthest = 1e100;

    // What it was made from, since the functions cannot be compared.
    private readonly (string Kind, object? Values) definition;
    private readonly Func<double, double> survival;
    private readonly Func<double, double> inverse;
    private readonly double[] jumps;

    internal TimeDistribution((string Kind, object? Values) definition, Func<double, double> survival, Func<double, double>? inverse = null, double[]? jumps = null)
    {
        this.definition = definition;
        this.survival = survival;
        this.inverse = inverse ?? Bisect;
        this.jumps = jumps ?? [];
    }

    /// <summary>A time that never comes, for a study without censoring.</summary>
    public static TimeDistribution Never { get; } = new((nameof(Never), null), _ => 1, _ => double.PositiveInfinity);

    /// <summary>The rows that it was fitted to, if it is a fitted model's.</summary>
    internal Func<EventTable>? FittedTo { get; init; }

    /// <summary>The times at which the function is known to jump or bend: its atoms and the ends of its support.</summary>
    internal IEnumerable<double> Corners => jumps.Append(Inverse(Math.BitDecrement(1.0))).Append(Inverse(0)).Where(double.IsFinite);

    /// <summary>Whether the far tail is missing, because the support ends or because the function is 1 − F and has rounded to 0.</summary>
    internal bool HasCoarseTail => Inverse(1e-20) is var time && double.IsFinite(time) && time == Inverse(1e-100);

    /// <summary>A MathNet distribution with no mass below 0. Its own random source is not used.</summary>
    public static TimeDistribution From(IContinuousDistribution distribution)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        if (distribution.Minimum < 0 && distribution.CumulativeDistribution(0) is > Negligible and var negative)
        {
            throw Require.Refusal($"The {distribution.GetType().Name} distribution gives negative times with probability {negative}; times must not be negative.");
        }

        // Closed forms are faster than bisection, and keep their digits in the tail, where 1 − F has none.
        return distribution switch
        {
            Exponential { Rate: > 0 and var rate } => new((nameof(Exponential), rate), time => Math.Exp(-rate * time), level => -Math.Log(level) / rate),
            Weibull { Shape: var shape, Scale: var scale } =>
                new((nameof(Weibull), (shape, scale)), time => Math.Exp(-Math.Pow(time / scale, shape)), level => scale * Math.Pow(-Math.Log(level), 1 / shape)),
            LogNormal { Mu: var mu, Sigma: > 0 and var sigma } => new(
                (nameof(LogNormal), (mu, sigma)),
                time => SpecialFunctions.Erfc((Math.Log(time) - mu) / (sigma * Constants.Sqrt2)) / 2,
                level => Math.Exp(mu - (sigma * Normal.InvCDF(0, 1, level)))),
            ContinuousUniform { LowerBound: >= 0 and var low, UpperBound: var high } when high > low =>
                new((nameof(ContinuousUniform), (low, high)), time => Math.Clamp((high - time) / (high - low), 0, 1), level => high - (level * (high - low))),
            _ => new(
                (nameof(From), distribution),
                time => time >= distribution.Maximum ? 0 : time <= distribution.Minimum ? 1 : Probability(Math.Clamp(1 - distribution.CumulativeDistribution(time), 0, 1), time)),
        };
    }

    /// <summary>A continuous survival function Pr(T &gt; t), which must not increase and must be defined for all t ≥ 0.</summary>
    public static TimeDistribution FromSurvival(Func<double, double> survival)
    {
        ArgumentNullException.ThrowIfNull(survival);
        return new((nameof(FromSurvival), survival), time => Probability(survival(time), time));
    }

    /// <summary>A continuous distribution function Pr(T ≤ t), which must not decrease and must be defined for all t ≥ 0.</summary>
    public static TimeDistribution FromCumulative(Func<double, double> cumulative)
    {
        ArgumentNullException.ThrowIfNull(cumulative);
        return new((nameof(FromCumulative), cumulative), time => 1 - Probability(cumulative(time), time));
    }

    /// <summary>Equal mass at each of the times, which may repeat. One time makes a fixed end of study.</summary>
    public static TimeDistribution Discrete(IEnumerable<double> times)
    {
        ArgumentNullException.ThrowIfNull(times);
        var sorted = times.Select((time, index) => Require.NonNegative(time, "time", index)).Order().ToArray();
        double Share(int passed) => (double)(sorted.Length - passed) / sorted.Length;
        return sorted.Length == 0 ? throw new InvalidInputException("A discrete distribution needs at least one time.") : new(
            (nameof(Discrete), ValueList.From(sorted)),
            time => Share(Search.First(sorted.Length, index => sorted[index] > time)),
            level => sorted[Search.First(sorted.Length - 1, index => Share(index + 1) <= level)],
            [.. sorted.Distinct()]);
    }

    /// <summary>The lifetimes 1 − F = (1 + cH)^(−½), which the actuarial rule estimates consistently on every partition under continuous censoring H.</summary>
    /// <remarks>Breslow and Crowley, Theorem 1. No other lifetimes have this property.</remarks>
    public static TimeDistribution ActuariallyConsistent(TimeDistribution censoring, double constant)
    {
        ArgumentNullException.ThrowIfNull(censoring);
        Require.Positive(constant, "constant");
        return censoring.jumps.Length > 0 ? throw new InvalidInputException("Theorem 1 needs a continuous censoring distribution, but this one is discrete.") : new(
            (nameof(ActuariallyConsistent), (censoring, constant)),
            time => 1 / Math.Sqrt(1 + (constant * (1 - censoring.At(time)))),
            level => 1 - (((1 / (level * level)) - 1) / constant) is >= 0 and var uncensored ? censoring.Inverse(uncensored) : double.PositiveInfinity);
    }

    /// <summary>The lifetimes 1 − F = 1/(1 + ct), which the actuarial rule estimates consistently if all censoring is at midpoints (equation 4.4).</summary>
    public static TimeDistribution MidpointConsistent(double constant)
    {
        Require.Positive(constant, "constant");
        return new((nameof(MidpointConsistent), constant), time => 1 / (1 + (constant * time)), level => (1 - level) / level / constant);
    }

    /// <summary>Pr(T &gt; t).</summary>
    public double At(double time) => survival(Require.NonNegative(time, "time"));

    /// <summary>Pr(T ≥ t).</summary>
    public double Before(double time) => Require.NonNegative(time, "time") == 0 ? 1 : survival(Math.BitDecrement(time));

    /// <inheritdoc/>
    public bool Equals(TimeDistribution? other) => other is not null && definition.Equals(other.definition);

    /// <inheritdoc/>
    public override int GetHashCode() => definition.GetHashCode();

    /// <summary>How it was made, such as <c>Exponential</c>.</summary>
    public override string ToString() => definition.Kind;

    /// <summary>The first time at which the survival is at or below a level under 1; infinity if there is none.</summary>
    internal double Inverse(double level) => inverse(level) + 0.0;

    private static double Probability(double value, double time) =>
        value is >= 0 and <= 1 ? value : throw Require.Refusal($"The distribution's function is {value} at time {time}; it must be from 0 to 1.");

    // The bracket grows from 1, because a function may overflow at extreme times that the answer is nowhere near.
    private double Bisect(double level)
    {
        var high = 1.0;
        while (high < Farthest && survival(high) > level)
        {
            high *= 16;
        }

        while (high is > 1 / Farthest and < Farthest && survival(high / 16) <= level)
        {
            high /= 16;
        }

        if (high is not (> 1 / Farthest and < Farthest))
        {
            return high > 1 ? double.PositiveInfinity : 0;
        }

        // Positive doubles are ordered as their bits are, so this finds the very first one.
        var (low, top) = (BitConverter.DoubleToInt64Bits(high / 16), BitConverter.DoubleToInt64Bits(high));
        while (top - low > 1)
        {
            var middle = low + ((top - low) / 2);
            (low, top) = survival(BitConverter.Int64BitsToDouble(middle)) > level ? (middle, top) : (low, middle);
        }

        return BitConverter.Int64BitsToDouble(top);
    }
}
