using MathNet.Numerics.RootFinding;

namespace Survival.Functional;

/// <summary>Limits at which a log-likelihood has fallen from its maximum by z²/2.</summary>
internal static class ProfileLikelihood
{
    private const int MostDoublings = 40;

    /// <summary>The root of twice the fall when one parameter is held at a value and the others do their best; NaN if they find no maximum.</summary>
    public static double Deviate(IObjective likelihood, Maximum top, int index, double value, Maximiser maximiser)
    {
        var free = Vectors.Of(top.Point.Length, other => other != index && top.Factor.Kept[other]);
        var start = Vectors.Of(top.Point.Length, other => other == index ? value : top.Point[other]);
        return maximiser.Find(likelihood, start, free) is var (held, _) ? Math.Sqrt(2 * Math.Max(0, top.Value - held.Value)) : double.NaN;
    }

    /// <summary>How far out a deviate that rises from 0 reaches z, starting from a guess; <c>null</c> if it never does.</summary>
    public static double? Distance(Func<double, double> deviate, double z, double guess)
    {
        var (near, far) = (0.0, 1.0);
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
                double Excess(double share) => (share == far ? reached : share == 0 ? 0 : deviate(share * guess)) - z;
                return Brent.TryFindRoot(Excess, near, far, 1e-10, 100, out var root) ? root * guess : null;
            }
        }

        return null;
    }
}
