namespace Survival.Functional.Oracle;

/// <summary>Cox's partial likelihood in enclosures, by one sweep from the last time to the first.</summary>
/// <remarks>A risk set's sums of e^η, x e^η and xxᵀe^η are kept in one array, relative to its largest η so that nothing overflows.</remarks>
internal sealed class CoxLikelihood : IPartialLikelihood
{
    private const double MostDraws = 2e7;

    private readonly (SampleRow[] Exits, SampleRow[] Entries)[] strata;
    private readonly int[] terms;
    private readonly TieRule ties;
    private readonly bool repeatsRows;
    private readonly double[] centres;

    /// <param name="strata">Each stratum's rows.</param>
    /// <param name="terms">Which covariates are in the model.</param>
    /// <param name="ties">The rule for ties.</param>
    /// <param name="repeatsRows">Whether a weight of k is k tied rows. If not, Efron's rule counts rows and gives each their mean weight, as R does.</param>
    public CoxLikelihood(IEnumerable<SampleRow[]> strata, int[] terms, TieRule ties, bool repeatsRows)
    {
        this.strata = [.. strata.Select(rows => (
            rows.OrderByDescending(row => row.Observation.Time).ToArray(), rows.Where(row => row.Observation.Entry > 0).OrderByDescending(row => row.Observation.Entry).ToArray()))];
        (this.terms, this.ties, this.repeatsRows) = (terms, ties, repeatsRows);
        var all = this.strata.SelectMany(stratum => stratum.Exits);
        centres = Array.ConvertAll(terms, term => all.First().Covariates![term]);
        Ranges = Array.ConvertAll(terms, term => 1.001 * (all.Max(row => row.Covariates![term]) - all.Min(row => row.Covariates![term])));
        MostTied = 1;
        foreach (var (exits, _) in this.strata.Where(_ => ties != TieRule.Breslow))
        {
            var (size, deaths) = (exits.Sum(row => row.Observation.Weight), exits.Where(row => row.Observation.IsEvent).AggregateBy(row => row.Observation.Time, 0.0, (sum, row) => sum + row.Observation.Weight).ToArray());
            Draws += deaths.Sum(tied => ties == TieRule.Efron ? (repeatsRows ? tied.Value : 0) : tied.Value > 1 ? tied.Value * size : 0);
            MostTied = Math.Max(MostTied, ties == TieRule.Exact ? deaths.Select(tied => tied.Value).DefaultIfEmpty().Max() : 1);
        }
    }

    /// <summary>A little more than the distance between each term's least and greatest value.</summary>
    public double[] Ranges { get; }

    /// <summary>The most deaths whose covariates are added up in one term of the likelihood.</summary>
    public double MostTied { get; }

    /// <summary>Whether the work is within bounds, and the exact rule has whole items to choose among.</summary>
    public bool IsFeasible => Draws <= MostDraws && (ties != TieRule.Exact || repeatsRows || Draws == 0);

    private double Draws { get; }

    private int Size => 1 + terms.Length + (terms.Length * (terms.Length + 1) / 2);

    public LikelihoodPoint At(Real[] beta)
    {
        var (point, total) = (Array.ConvertAll(beta, value => value.Enclosure), new Enclosure[Size]);
        foreach (var (exits, entries) in strata)
        {
            Sweep(exits, entries, point, total);
        }

        Real Second(int first, int second) => -total[Place(Math.Max(first, second), Math.Min(first, second))];
        return new(beta, total[0], [.. terms.Select((_, term) => (Real)total[1 + term])], [.. terms.Select((_, first) => terms.Select((_, second) => Second(first, second)).ToArray())]);
    }

    private static void AddTimes(Enclosure[] sums, Enclosure factor, Enclosure[] more)
    {
        for (var index = 0; index < sums.Length; index++)
        {
            sums[index] += factor * more[index];
        }
    }

    private int Place(int first, int second) => 1 + terms.Length + (first * (first + 1) / 2) + second;

    private void Sweep(SampleRow[] exits, SampleRow[] entries, Enclosure[] beta, Enclosure[] total)
    {
        var (atRisk, tied, moments) = (new Enclosure[Size], new Enclosure[Size], new Enclosure[Size]);
        var (top, present, entered) = (double.NegativeInfinity, 0, 0);
        Enclosure Risk(SampleRow row) => (Load(row, beta, moments) - top).Exp();
        for (int start = 0, end; start < exits.Length; start = end)
        {
            var time = exits[start].Observation.Time;
            for (; entered < entries.Length && entries[entered].Observation.Entry >= time; entered++)
            {
                AddTimes(atRisk, -Risk(entries[entered]) * entries[entered].Observation.Weight, moments);
                (atRisk, top) = --present == 0 ? (new Enclosure[Size], double.NegativeInfinity) : (atRisk, top);
            }

            var (deaths, rows, sumOfEta) = (default(Enclosure), 0, default(Enclosure));
            Array.Clear(tied);
            for (end = start; end < exits.Length && exits[end].Observation.Time == time; end++, present++)
            {
                var (item, eta) = (exits[end].Observation, Load(exits[end], beta, moments));
                if (eta.High > top)
                {
                    var shrink = present == 0 ? default : ((Enclosure)top - eta.High).Exp();
                    (atRisk, tied, top) = (Array.ConvertAll(atRisk, sum => sum * shrink), Array.ConvertAll(tied, sum => sum * shrink), eta.High);
                }

                var risk = (eta - top).Exp() * item.Weight;
                AddTimes(atRisk, risk, moments);
                if (item.IsEvent)
                {
                    AddTimes(tied, risk, moments);
                    (deaths, rows, sumOfEta) = (deaths + item.Weight, rows + 1, sumOfEta + (eta * item.Weight));
                    for (var term = 1; term <= terms.Length; term++)
                    {
                        total[term] += moments[term] * item.Weight;
                    }
                }
            }

            total[0] += sumOfEta - (rows == 0 ? default : deaths * top);
            var draws = ties == TieRule.Breslow ? Math.Min(rows, 1) : repeatsRows ? (int)deaths.High : rows;
            if (ties == TieRule.Exact && draws > 1)
            {
                TakeLog(total, 1, OverSubsets(exits[..end].Where(row => row.Observation.Entry < time || row.Observation.Entry == 0), draws, Risk, moments));
                continue;
            }

            var left = draws > 1 ? [.. atRisk] : atRisk;
            for (var gone = 0; gone < draws; gone++)
            {
                if (gone > 0)
                {
                    AddTimes(left, (Enclosure)(-1) / draws, tied);
                }

                TakeLog(total, deaths / draws, left);
            }
        }
    }

    // Writes 1, x and xxᵀ, and returns η.
    private Enclosure Load(SampleRow row, Enclosure[] beta, Enclosure[] moments)
    {
        var eta = default(Enclosure);
        moments[0] = 1;
        for (var term = 0; term < terms.Length; term++)
        {
            eta += beta[term] * (moments[1 + term] = (Enclosure)row.Covariates![terms[term]] - centres[term]);
            for (var other = 0; other <= term; other++)
            {
                moments[Place(term, other)] = moments[1 + term] * moments[1 + other];
            }
        }

        return eta;
    }

    // Takes a multiple of the logarithm of a sum, with its first and second derivatives, off the total.
    private void TakeLog(Enclosure[] total, Enclosure times, Enclosure[] sums)
    {
        var share = times / sums[0];
        total[0] -= times * sums[0].Log();
        for (var term = 0; term < terms.Length; term++)
        {
            var mean = sums[1 + term] / sums[0];
            total[1 + term] -= times * mean;
            for (var other = 0; other <= term; other++)
            {
                total[Place(term, other)] -= share * (sums[Place(term, other)] - (mean * sums[1 + other]));
            }
        }
    }

    // The sum over all subsets of a size of the product of their risks, which is a coefficient of Π (1 + r z).
    private Enclosure[] OverSubsets(IEnumerable<SampleRow> rows, int size, Func<SampleRow, Enclosure> riskOf, Enclosure[] moments)
    {
        Enclosure[][] sums = [[1, .. new Enclosure[Size - 1]], .. Enumerable.Range(0, size).Select(_ => new Enclosure[Size])];
        foreach (var risk in rows.SelectMany(row => Enumerable.Repeat(riskOf(row), (int)row.Observation.Weight)))
        {
            for (var power = size; power > 0; power--)
            {
                var (from, to) = (sums[power - 1], sums[power]);
                to[0] += risk * from[0];
                for (var term = 0; term < terms.Length; term++)
                {
                    to[1 + term] += risk * (from[1 + term] + (moments[1 + term] * from[0]));
                    for (var other = 0; other <= term; other++)
                    {
                        var place = Place(term, other);
                        to[place] += risk * (from[place] + (moments[1 + term] * from[1 + other]) + (moments[1 + other] * from[1 + term]) + (moments[place] * from[0]));
                    }
                }
            }
        }

        return sums[size];
    }
}
