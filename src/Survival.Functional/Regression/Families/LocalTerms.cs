namespace Survival.Functional;

/// <summary>A logarithm with its derivatives in a flexible family's φ.</summary>
/// <param name="Value">The logarithm.</param>
/// <param name="Slopes">Its gradient.</param>
/// <param name="Curvatures">Its Hessian, row after row.</param>
internal readonly record struct LocalTerms(double Value, double[] Slopes, double[] Curvatures)
{
    public static LocalTerms operator -(LocalTerms f, LocalTerms g) =>
        new(f.Value - g.Value, f.Slopes.Plus(-1, g.Slopes), f.Curvatures.Plus(-1, g.Curvatures));

    public static LocalTerms Zero(int size) => new(0, new double[size], new double[size * size]);

    /// <summary>A formula in variables that have these weights on φ, or else are φ.</summary>
    public static LocalTerms Of(double[] phi, double[][]? loadings, Func<ReadOnlySpan<Jet>, Jet> formula)
    {
        var size = phi.Length;
        Span<Jet> variables = stackalloc Jet[loadings?.Length ?? size];
        for (var index = 0; index < variables.Length; index++)
        {
            variables[index] = Jet.Variable(index, loadings?[index].Dot(phi) ?? phi[index]);
        }

        var jet = formula(variables);
        var terms = Zero(size) with { Value = jet.Value };
        for (var first = 0; first < variables.Length; first++)
        {
            if (loadings is null)
            {
                terms.Slopes[first] = jet.Slopes[first];
                for (var second = 0; second < size; second++)
                {
                    terms.Curvatures[(first * size) + second] = jet.Curvature(first, second);
                }
            }
            else
            {
                terms.Slopes.Add(jet.Slopes[first], loadings[first]);
                for (var second = 0; second < loadings.Length; second++)
                {
                    terms.AddCurvature(jet.Curvature(first, second), loadings[first], loadings[second]);
                }
            }
        }

        return terms;
    }

    /// <summary>ln(e^f ± e^g), where this is f.</summary>
    public LocalTerms Joined(int sign, LocalTerms other)
    {
        var ratio = sign * Math.Exp(other.Value - Value);
        if (ratio == 0)
        {
            return this;
        }

        var gap = other - this;
        var total = sign > 0 ? 1 + ratio : -Precise.ExpMinusOne(gap.Value);
        var share = ratio / total;
        var sum = new LocalTerms(Value + Math.Log(total), Slopes.Plus(share, gap.Slopes), Curvatures.Plus(share, gap.Curvatures));
        sum.AddCurvature(1, gap.Slopes.Times(share), gap.Slopes.Times(1 / total));
        return sum;
    }

    private void AddCurvature(double factor, double[] first, double[] second)
    {
        for (var row = 0; row < first.Length && factor != 0; row++)
        {
            Curvatures.AsSpan(row * first.Length, first.Length).Add(factor * first[row], second);
        }
    }
}
