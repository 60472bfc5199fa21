using MathNet.Numerics.Integration;

namespace Survival.Functional;

/// <summary>A row's log-likelihood with its derivatives in z, the standard score of its time, and in α = 1/σ at a fixed z.</summary>
internal readonly record struct RowLikelihood(double Value, double Z, double A, double ZZ, double ZA, double AA)
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 6);

    public static RowLikelihood operator -(RowLikelihood f, RowLikelihood g) =>
        new(f.Value - g.Value, f.Z - g.Z, f.A - g.A, f.ZZ - g.ZZ, f.ZA - g.ZA, f.AA - g.AA);

    /// <summary>A function of the score z + α·gap, which is that of a time this far from the row's on the log scale.</summary>
    public static RowLikelihood Of(LogTerms terms, double gap) =>
        new(terms.Value, terms.Slope, terms.Slope * gap, terms.Curvature, terms.Curvature * gap, terms.Curvature * gap * gap);

    /// <summary>The chance of an interval that starts at z and has this width on the log scale.</summary>
    public static RowLikelihood Between(LocationScaleFamily family, double z, double alpha, double width)
    {
        var end = z + (alpha * width);
        if ((end - z) * (1 + Math.Abs(family.Density(z).Slope)) > 0.5)
        {
            return z + end > 0
                ? Sum(Of(family.Above(z), 0), -1, Of(family.Above(end), width))
                : Sum(Of(family.Below(end), width), -1, Of(family.Below(z), 0));
        }

        // The tails of a narrow interval would cancel, so its density is integrated instead.
        RowLikelihood Node(int node)
        {
            var gap = Rule.GetAbscissa(node) * width;
            return Of(family.Density(z + (alpha * gap)), gap).PerUnit(alpha, Math.Log(alpha * width * Rule.GetWeight(node)));
        }

        return Enumerable.Range(1, Rule.Order - 1).Aggregate(Node(0), (sum, node) => Sum(sum, 1, Node(node)));
    }

    /// <summary>A density of z, times a factor with this logarithm that is in proportion to α.</summary>
    public RowLikelihood PerUnit(double alpha, double logFactor) =>
        this with { Value = Value + logFactor, A = A + (1 / alpha), AA = AA - (1 / (alpha * alpha)) };

    // ln(e^f ± e^g), for a g that is not far above f.
    private static RowLikelihood Sum(RowLikelihood f, int sign, RowLikelihood g)
    {
        var ratio = sign * Math.Exp(g.Value - f.Value);
        var share = ratio / (1 + ratio);
        var gap = g - f;
        var spread = share * (1 - share);
        return ratio == 0 ? f : new(
            f.Value + Math.Log(1 + ratio),
            f.Z + (share * gap.Z),
            f.A + (share * gap.A),
            f.ZZ + (share * gap.ZZ) + (spread * gap.Z * gap.Z),
            f.ZA + (share * gap.ZA) + (spread * gap.Z * gap.A),
            f.AA + (share * gap.AA) + (spread * gap.A * gap.A));
    }
}
