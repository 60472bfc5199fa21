using System.Numerics;

namespace Survival.Functional.Oracle;

/// <summary>Who counts as dying in a row of a table, and who as surviving it. The tie rules and the curve of censorings differ only in this.</summary>
internal delegate (Real Deaths, Real Survivors) Contest(RiskTable table, int row);

/// <summary>The product-limit curve and the sums that go with it (Kaplan and Meier, equations 2b, 2f and 2m). Row −1 is before all.</summary>
internal sealed class ProvedCurve
{
    private const double NearHalf = 1e-12;
    private const int MostExactFactors = 50_000;

    private readonly Contest contest;
    private readonly Real[] survival;
    private Real[]? greenwood;
    private Real[]? hazard;
    private Real[]? hazardVariance;

    public ProvedCurve(RiskTable table, Contest contest)
    {
        (Table, this.contest) = (table, contest);
        survival = Scan(1, (product, deaths, survivors) => product * (survivors / (survivors + deaths)));
    }

    public RiskTable Table { get; }

    public static (Real, Real) Usual(RiskTable table, int row) => (table.Deaths(row), table.Survivors(row));

    public Real Survival(int row) => row < 0 ? 1 : survival[row];

    /// <summary>Σ d/(n(n − d)), without the infinite term of a time that nobody survives.</summary>
    public Real Greenwood(int row) => row < 0 ? 0 : (greenwood ??= Scan(0, (sum, deaths, survivors) => survivors.IsZero ? sum : sum + (deaths / (survivors + deaths) / survivors)))[row];

    public Real Variance(int row) => Survival(row).Squared() * Greenwood(row);

    public Real Hazard(int row) => row < 0 ? 0 : (hazard ??= Scan(0, (sum, deaths, survivors) => sum + (deaths / (survivors + deaths))))[row];

    public Real HazardVariance(int row) => row < 0 ? 0 : (hazardVariance ??= Scan(0, (sum, deaths, survivors) => sum + (deaths / (survivors + deaths).Squared())))[row];

    public bool IsDefinedAt(double time) => time <= Table.Times[^1] || survival[^1].IsZero;

    public IEnumerable<int> DeathRows(int from = 0) => Enumerable.Range(from, Table.Count - from).Where(row => !contest(Table, row).Deaths.IsZero);

    /// <summary>The area up to a limit at which the curve is defined, and its variance Σ A² d/(n(n − d)).</summary>
    public (Real Mean, Real Variance) RestrictedMean(double limit)
    {
        var (area, variance, end) = ((Real)0, (Real)0, Table.Number(limit));
        foreach (var row in DeathRows().TakeWhile(row => Table.Times[row] <= limit).Reverse())
        {
            var ((deaths, survivors), time) = (contest(Table, row), Table.Number(Table.Times[row]));
            (area, end) = (area + (survival[row] * (end - time)), time);
            variance += survivors.IsZero ? 0 : area.Squared() * deaths / (survivors + deaths) / survivors;
        }

        return (area + end, variance);
    }

    /// <summary>The first row that takes the curve to one half or below, and whether to exactly one half; <c>null</c> if there is none.</summary>
    public (int Row, bool IsFlat)? MedianRow() => DeathRows().Where(row => survival[row].Nearest < 0.5 + NearHalf)
        .Select(row => (Row: row, Side: SideOfHalf(row))).Where(found => found.Side <= 0).Select(found => ((int, bool)?)(found.Row, found.Side == 0)).FirstOrDefault();

    private Real[] Scan(Real state, Func<Real, Real, Real, Real> step)
    {
        var states = new Real[Table.Count];
        for (var row = 0; row < states.Length; row++)
        {
            var (deaths, survivors) = contest(Table, row);
            states[row] = state = deaths.IsZero ? state : step(state, deaths, survivors);
        }

        return states;
    }

    // No enclosure can prove equality. But between losses and entries the factors cancel, so few are left to multiply out.
    private int SideOfHalf(int last)
    {
        var side = ((2 * survival[last]) - 1).Sign;
        if (side is { } known && (survival[last].Fraction is not null || survival[last].Nearest < 0.5 - NearHalf))
        {
            return known;
        }

        var counted = Table.IsSmall || Table.Rows.All(row => double.IsInteger(row.Observation.Weight)) ? Table : new(Table.Rows, isSmall: true);
        var (over, under) = (new List<Fractions.Fraction> { 2 }, new List<Fractions.Fraction>());
        foreach (var row in DeathRows().TakeWhile(row => row <= last))
        {
            var (deaths, survivors) = contest(counted, row);
            if ((survivors.Sharpened().Fraction, (deaths + survivors).Sharpened().Fraction) is not ({ } left, { } atRisk) || over.Count > MostExactFactors)
            {
                return side ?? throw new InvalidInputException("The table cannot be compared: the curve comes too close to one half for its median to be proved.");
            }

            if (over[^1] == atRisk)
            {
                over[^1] = left;
            }
            else
            {
                over.Add(left);
                under.Add(atRisk);
            }
        }

        return Product([.. over.Select(factor => factor.Numerator), .. under.Select(factor => factor.Denominator)])
            .CompareTo(Product([.. under.Select(factor => factor.Numerator), .. over.Select(factor => factor.Denominator)]));
    }

    private static BigInteger Product(ReadOnlySpan<BigInteger> factors) => factors.Length == 1 ? factors[0] : Product(factors[..(factors.Length / 2)]) * Product(factors[(factors.Length / 2)..]);
}
