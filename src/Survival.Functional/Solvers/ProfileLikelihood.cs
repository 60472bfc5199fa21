using MathNet.Numerics.RootFinding;

namespace Survival.Functional;

/// <summary>Limits at which a log-likelihood has fallen from its maximum by z²/2.</summary>
internal static class ProfileLikelihood
{
    private const int MostDoublings = 40;
    private const int MostRidges = 20;
    private const double Slack = 1e-6;

    /// <summary>
    /// The root of twice the fall when one parameter is held at a value and the others do their best; NaN if they find no maximum.
    /// </summary>
    public static double Deviate(IObjective likelihood, Maximum top, int index, double value, Maximiser maximiser) =>
        DeviateOf(top, Held(top.Point, index, value, top, (start, free) => maximiser.FindHighest(likelihood, start, free)));

    /// <summary>
    /// The value of a parameter, below (−1) or above (1) its estimate, at which the deviate is z; <c>null</c> if there is none.
    /// </summary>
    public static double? Limit(IObjective likelihood, Maximum top, int index, int side, double z, Maximiser maximiser)
    {
        // The search follows one ridge outward. If there is a higher one where it ends, it goes on along that.
        var guess = z * Math.Sqrt(top.Factor.Solve(Vectors.Unit(top.Point.Length, index))[index]);
        var ridge = new List<double[]> { top.Point };
        Maximum? HeldAt(double value, Func<IObjective, double[], bool[], (Maximum, IObjective)?> find)
        {
            var held = Held(
                ridge.MinBy(point => Math.Abs(point[index] - value))!,
                index,
                value,
                top,
                (start, free) => find(likelihood, start, free));
            ridge.AddRange(held is null ? [] : [held.Point]);
            return held;
        }

        for (var ridges = 0; ridges < MostRidges; ridges++)
        {
            var from = ridge[0][index];
            if (Distance(distance => DeviateOf(top, HeldAt(from + (side * distance), maximiser.Find)), z, guess) is not { } far)
            {
                return null;
            }

            var highest = HeldAt(from + (side * far), maximiser.FindHighest);
            if (!(DeviateOf(top, highest) < z - Slack))
            {
                return DeviateOf(top, highest) < z + Slack ? from + (side * far) : null;
            }

            ridge = [highest!.Point];
        }

        return null;
    }

    /// <summary>How far out a deviate that rises from 0 reaches z, starting from a guess; <c>null</c> if it never does.</summary>
    public static double? Distance(Func<double, double> deviate, double z, double guess)
    {
        var near = 0.0;
        var far = 1.0;
        for (var doubling = 0; doubling < MostDoublings; doubling++)
        {
            var reached = deviate(far * guess);
            if (!double.IsFinite(reached))
            {
                far = (near + far) / 2;
            }
            else if (reached < z)
            {
                (near, far) = (far, 2 * far);
            }
            else
            {
                // Where the likelihood cannot be computed, it is far below its top.
                double Excess(double share) =>
                    (share == far ? reached : share == 0 ? 0 : Limits.Finite(deviate(share * guess)) ?? reached) - z;
                return Brent.TryFindRoot(Excess, near, far, 1e-10, 100, out var root) ? root * guess : null;
            }
        }

        return null;
    }

    private static double DeviateOf(Maximum top, Maximum? held) =>
        held is null ? double.NaN : Math.Sqrt(2 * Math.Max(0, top.Value - held.Value));

    // It starts from a point nearby and, if that leads nowhere, from 0.
    private static Maximum? Held(
        double[] near,
        int index,
        double value,
        Maximum top,
        Func<double[], bool[], (Maximum Maximum, IObjective)?> find)
    {
        var free = Vectors.Of(near.Length, other => other != index && top.Factor.Kept[other]);
        double[] From(double[] point) => Vectors.Of(point.Length, other => other == index ? value : point[other]);
        return (find(From(near), free) ?? find(From(new double[near.Length]), free))?.Maximum;
    }
}
