namespace Survival.Functional.Oracle;

/// <summary>A likelihood of events against weighted risk sets, whose curvature can change only so fast.</summary>
internal interface IPartialLikelihood
{
    /// <summary>A little more than the distance between each term's least and greatest value.</summary>
    double[] Ranges { get; }

    /// <summary>The most deaths whose covariates are added up in one term of the likelihood.</summary>
    double MostTied { get; }

    LikelihoodPoint At(Real[] beta);
}

/// <summary>Encloses the one maximum of a partial likelihood.</summary>
internal static class PartialMaximum
{
    /// <summary>The maximum; <c>null</c> if none can be proved. The hint, by covariate, is only where the search starts.</summary>
    public static ProvedMaximum? Of(IPartialLikelihood likelihood, int[] terms, double[] hint)
    {
        ProvedMaximum? From(IEnumerable<double> start) =>
            NewtonSearch.Climb(likelihood.At, start, (point, inverse, closeEnough) => Prove(likelihood, terms, point, inverse, closeEnough));
        return From(terms.Select(term => hint[term])) ?? (terms.Any(term => hint[term] != 0) ? From(new double[terms.Length]) : null);
    }

    // With λ² = U′I⁻¹U and R ≥ the range of x′v over all v with v′Iv = 1, the information changes by at most e^(Rt) over a distance t.
    // So if λR ≤ ½ the slope is negative in every direction at the distance 2λ, and by concavity the one maximum lies within it.
    private static ProvedMaximum? Prove(IPartialLikelihood likelihood, int[] terms, LikelihoodPoint point, Real[][] inverse, double closeEnough)
    {
        var errors = inverse.Select((row, term) => row[term].Sqrt().Enclosure.Magnitude).ToArray();
        var lambda = Matrices.Along(inverse, point.Score).Sqrt().Enclosure.Magnitude;
        var reach = 1.001 * likelihood.MostTied * likelihood.Ranges.Zip(errors, (range, error) => range * error).Sum();
        if (!(lambda * Math.Max(1, reach) <= closeEnough))
        {
            return null;
        }

        var drift = 5 * lambda * reach;
        return new(
            terms,
            [.. point.Parameters.Select((value, term) => (Real)value.Enclosure.Widened(2 * lambda * errors[term]))],
            [.. inverse.Select((row, i) => row.Select((entry, j) => (Real)entry.Enclosure.Widened(drift * errors[i] * errors[j])).ToArray())],
            point.Log.Enclosure.Widened(2 * lambda * lambda));
    }
}
