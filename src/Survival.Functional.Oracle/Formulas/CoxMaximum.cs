namespace Survival.Functional.Oracle;

/// <summary>Finds which terms of a Cox model have an estimate, and encloses the maximum over those.</summary>
internal static class CoxMaximum
{
    /// <summary>The maximum; <c>null</c> if neither it nor the reason for its absence can be proved.</summary>
    /// <param name="rows">The rows.</param>
    /// <param name="terms">Which covariates are in the model.</param>
    /// <param name="ties">The rule for ties.</param>
    /// <param name="repeatsRows">Whether a weight of k is k tied rows.</param>
    /// <param name="hint">For each covariate, where the search starts.</param>
    public static ProvedMaximum? Of(SampleRow[] rows, int[] terms, TieRule ties, bool repeatsRows, double[] hint)
    {
        var strata = rows.GroupBy(row => row.Stratum).Select(stratum => stratum.ToArray()).ToArray();
        int[] unbounded = [];
        while (true)
        {
            // In the limit along such a term, each event is compared only with those who share its value.
            var sides = Array.ConvertAll(terms, term => (
                Top: strata.All(stratum => DeathsLead(stratum, term, 1)),
                Bottom: strata.All(stratum => DeathsLead(stratum, term, -1))));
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
            else if (PartialMaximum.Of(likelihood, terms, hint) is { } found)
            {
                return found with { Unbounded = unbounded };
            }
            else if ((idle = Collinearity.FirstRepeated(strata, terms)) < 0 || unbounded.Length > 0)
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
}
