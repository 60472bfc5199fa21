namespace Survival.Functional.Oracle;

/// <summary>Enclosures of the maximum of the partial likelihood, and of the figures there.</summary>
/// <param name="Terms">The terms that have an estimate.</param>
/// <param name="Beta">Their coefficients.</param>
/// <param name="Variances">The diagonal of the inverse information.</param>
/// <param name="Log">The greatest log-likelihood.</param>
/// <param name="Wald">β′Iβ.</param>
/// <param name="Likelihood">The likelihood, without the other terms.</param>
internal sealed record CoxMaximum(int[] Terms, Real[] Beta, Real[] Variances, Real Log, Real Wald, CoxLikelihood Likelihood)
{
    private const int MostIterations = 40;
    private const int MostHalvings = 30;
    private const double CloseEnough = 1e-16;

    /// <summary>The terms along which the likelihood rises for ever.</summary>
    public int[] Unbounded { get; private init; } = [];

    /// <summary>The maximum; <c>null</c> if neither it nor the reason for its absence can be proved. The hint is only where the search starts.</summary>
    public static CoxMaximum? Of(SampleRow[] rows, TieRule ties, bool repeatsRows, double[] hint)
    {
        var (strata, terms, unbounded) = (rows.GroupBy(row => row.Stratum).Select(stratum => stratum.ToArray()).ToArray(), Enumerable.Range(0, hint.Length).ToArray(), Array.Empty<int>());
        while (true)
        {
            // In the limit along such a term, each event is compared only with those who share its value.
            var sides = Array.ConvertAll(terms, term => (Top: strata.All(stratum => DeathsLead(stratum, term, 1)), Bottom: strata.All(stratum => DeathsLead(stratum, term, -1))));
            var idle = Array.FindIndex(sides, side => side.Top || side.Bottom);
            if (idle >= 0)
            {
                var term = terms[idle];
                strata = [.. strata.SelectMany(stratum => stratum.GroupBy(row => row.Covariates![term] + 0.0).Select(same => same.ToArray()))];
                unbounded = sides[idle] is (true, true) ? unbounded : [.. unbounded, term];
            }
            else if (new CoxLikelihood(strata, terms, ties, repeatsRows) is var likelihood && !likelihood.IsFeasible)
            {
                return null;
            }
            else if ((Climb(likelihood, terms, hint) ?? (terms.Any(term => hint[term] != 0) ? Climb(likelihood, terms, new double[hint.Length]) : null)) is { } found)
            {
                return found with { Unbounded = unbounded };
            }
            else if ((idle = Matrices.FirstDependent(Gram(strata, terms))) < 0 || unbounded.Length > 0)
            {
                // A later term that repeats others only in the limit leaves those without a finite estimate too.
                return null;
            }

            terms = [.. terms.Where((_, index) => index != idle)];
        }
    }

    // Whether every event has the greatest value, or with the sign −1 the least, of all who are at risk with it.
    private static bool DeathsLead(SampleRow[] rows, int term, int sign)
    {
        var (atRisk, deaths) = (new PriorityQueue<SampleRow, double>(), rows.Where(row => row.Observation.IsEvent).OrderByDescending(row => row.Observation.Time));
        using var exits = rows.OrderByDescending(row => row.Observation.Time).GetEnumerator();
        var hasNext = exits.MoveNext();
        foreach (var death in deaths)
        {
            for (; hasNext && exits.Current.Observation.Time >= death.Observation.Time; hasNext = exits.MoveNext())
            {
                atRisk.Enqueue(exits.Current, -sign * exits.Current.Covariates![term]);
            }

            while (atRisk.Peek().Observation.Entry is > 0 and var entry && entry >= death.Observation.Time)
            {
                atRisk.Dequeue();
            }

            if (sign * atRisk.Peek().Covariates![term] > sign * death.Covariates![term])
            {
                return false;
            }
        }

        return true;
    }

    // Of the differences within each stratum, in fractions.
    private static Real[][] Gram(SampleRow[][] strata, int[] terms)
    {
        var gram = Matrices.Zeros(terms.Length, terms.Length);
        foreach (var (row, first) in strata.SelectMany(rows => rows.Select(row => (row, rows[0]))))
        {
            var x = Array.ConvertAll(terms, term => Real.Of(row.Covariates![term], isSmallSample: true) - Real.Of(first.Covariates![term], isSmallSample: true));
            gram = [.. gram.Select((sums, i) => sums.Select((sum, j) => sum + (x[i] * x[j])).ToArray())];
        }

        return gram;
    }

    // With λ² = U′I⁻¹U and R ≥ the range of x′v over all v with v′Iv = 1, the information changes by at most e^(Rt) over a distance t.
    // So if λR ≤ ½ the slope is negative in every direction at the distance 2λ, and by concavity the one maximum lies within it.
    private static CoxMaximum? Climb(CoxLikelihood likelihood, int[] terms, double[] start)
    {
        static Real Point(Real value) => value.Enclosure with { Radius = 0 };
        var point = likelihood.At(Array.ConvertAll(terms, term => (Real)(Enclosure)start[term]));
        for (var iteration = 0; iteration < MostIterations && point is not null && Matrices.Inverse(point.Information) is { } inverse; iteration++)
        {
            var (step, errors) = (Matrices.Times(inverse, point.Score), inverse.Select((row, term) => row[term].Sqrt().Enclosure.Magnitude).ToArray());
            var (lambda, reach) = (Matrices.Dot(point.Score, step).Sqrt().Enclosure.Magnitude, 1.001 * likelihood.MostTied * likelihood.Ranges.Zip(errors, (range, error) => range * error).Sum());
            if (lambda * Math.Max(1, reach) <= CloseEnough * (iteration < MostIterations / 2 ? 1 : 1e4))
            {
                Real drift = new Enclosure(1, 0, 5 * lambda * reach);
                Real[] beta = [.. point.Beta.Select((value, term) => (Real)value.Enclosure.Widened(2 * lambda * errors[term]))];
                return new(
                    terms, beta, [.. inverse.Select((row, term) => row[term] * drift)], point.Log.Enclosure.Widened(2 * lambda * lambda), drift * Matrices.Dot(beta, Matrices.Times(point.Information, beta)), likelihood);
            }

            var from = point;
            point = Enumerable.Range(0, MostHalvings)
                .Select(halvings => likelihood.At([.. from.Beta.Zip(step, (value, change) => Point(value + change.Enclosure.TimesPowerOfTwo(-halvings)))]))
                .FirstOrDefault(next => double.IsFinite(next.Log.Enclosure.Radius) && (next.Log - from.Log).Sign != -1);
        }

        return null;
    }
}
