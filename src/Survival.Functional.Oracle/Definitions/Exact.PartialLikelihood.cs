using Fractions;

namespace Survival.Functional.Oracle;

/// <summary>Cox's partial likelihood at one point, in fractions. Over strata the likelihoods multiply, and scores and informations add.</summary>
/// <param name="Likelihood">The likelihood itself, not its logarithm.</param>
/// <param name="Score">The gradient of its logarithm.</param>
/// <param name="Information">The negative Hessian of its logarithm, by rows.</param>
public sealed record ExactPartialLikelihood(Fraction Likelihood, ValueList<Fraction> Score, ValueList<ValueList<Fraction>> Information);

public static partial class Exact
{
    /// <summary>The partial likelihood (Cox 1972) where each e^β is a fraction. With whole covariates, every figure is one too.</summary>
    /// <param name="observations">The rows. A weight is that many rows, so it must be whole.</param>
    /// <param name="covariates">A column for each covariate, with a value for each row.</param>
    /// <param name="ratios">Each covariate's e^β.</param>
    /// <param name="ties">The rule for ties.</param>
    public static ExactPartialLikelihood PartialLikelihood(
        IEnumerable<Observation> observations, IEnumerable<IEnumerable<int>> covariates, IEnumerable<Fraction> ratios, TieRule ties)
    {
        ArgumentNullException.ThrowIfNull(observations);
        ArgumentNullException.ThrowIfNull(covariates);
        ArgumentNullException.ThrowIfNull(ratios);
        var (rows, columns, bases) = (observations.ToArray(), covariates.Select(column => column.ToArray()).ToArray(), ratios.ToArray());
        var sample = ExactSample.Of(rows);
        Array.ForEach(columns, column => Require.SameLength(column, "values of a covariate", rows.Length));
        if (bases.Length != columns.Length || bases.Any(ratio => !ratio.IsPositive) || rows.Any(row => !double.IsInteger(row.Weight)))
        {
            throw new InvalidInputException("The exact partial likelihood needs whole weights, and a ratio above 0 for each covariate.");
        }

        var items = rows.Index().Where(row => ExactSample.IsEverAtRisk(row.Item))
            .SelectMany(row => Enumerable.Repeat((row.Item, Risk: RiskMoments.Of([.. columns.Select(column => column[row.Index])], bases)), checked((int)row.Item.Weight)))
            .ToArray();
        var (zero, likelihood) = (RiskMoments.Unit(columns.Length) * 0, RiskMoments.Unit(columns.Length));
        foreach (var time in sample.Times.Where(time => sample.Deaths(time).IsPositive))
        {
            var atRisk = items.Where(item => (item.Item.Entry == 0 || item.Item.Entry < time) && item.Item.Time >= time).ToArray();
            var dead = atRisk.Where(item => item.Item.IsEvent && item.Item.Time == time).Select(item => item.Risk).ToArray();
            var (all, tied) = (atRisk.Aggregate(zero, (sum, item) => sum + item.Risk), dead.Aggregate(zero, (sum, risk) => sum + risk));
            var denominators = Require.Defined(ties) switch
            {
                TieRule.Breslow => dead.Select(_ => all),
                TieRule.Efron => dead.Select((_, gone) => all + (tied * new Fraction(-gone, dead.Length))),
                _ => [OverSubsets(atRisk.Select(item => item.Risk), dead.Length, zero)],
            };
            likelihood = denominators.Aggregate(dead.Aggregate(likelihood, (product, risk) => product * risk), (product, denominator) => product * denominator.Reciprocal());
        }

        var score = Array.ConvertAll(likelihood.First, slope => slope / likelihood.Value);
        return new(likelihood.Value, [.. score], [.. likelihood.Second.Select((row, i) => ValueList.From(row.Select((entry, j) => (score[i] * score[j]) - (entry / likelihood.Value))))]);
    }

    // The sum over all subsets of a size of the product of their risks, which is a coefficient of Π (1 + r z).
    private static RiskMoments OverSubsets(IEnumerable<RiskMoments> risks, int size, RiskMoments zero) => risks.Aggregate(
        Enumerable.Repeat(zero, size).Prepend(RiskMoments.Unit(zero.First.Length)).ToArray(),
        (polynomial, risk) => [.. polynomial.Select((coefficient, power) => power == 0 ? coefficient : coefficient + (risk * polynomial[power - 1]))])[size];

    /// <summary>A function of β with its first and second derivatives, which follow from the rules of calculus and no formula of Cox's.</summary>
    private sealed record RiskMoments(Fraction Value, Fraction[] First, Fraction[][] Second)
    {
        public static RiskMoments operator +(RiskMoments f, RiskMoments g) =>
            f.With(f.Value + g.Value, i => f.First[i] + g.First[i], (i, j) => f.Second[i][j] + g.Second[i][j]);

        public static RiskMoments operator *(RiskMoments f, Fraction factor) => f.With(f.Value * factor, i => f.First[i] * factor, (i, j) => f.Second[i][j] * factor);

        public static RiskMoments operator *(RiskMoments f, RiskMoments g) => f.With(
            f.Value * g.Value,
            i => (f.First[i] * g.Value) + (f.Value * g.First[i]),
            (i, j) => (f.Second[i][j] * g.Value) + (f.First[i] * g.First[j]) + (f.First[j] * g.First[i]) + (f.Value * g.Second[i][j]));

        public static RiskMoments Unit(int covariates) => Of(new int[covariates], [.. Enumerable.Repeat(Fraction.One, covariates)]);

        /// <summary>e^(xβ).</summary>
        public static RiskMoments Of(int[] x, Fraction[] ratios)
        {
            var risk = ratios.Zip(x, Fraction.Pow).Aggregate(Fraction.One, (product, power) => product * power);
            return new(risk, [.. x.Select(first => risk * first)], [.. x.Select(first => x.Select(second => risk * first * second).ToArray())]);
        }

        public RiskMoments Reciprocal() =>
            With(1 / Value, i => -First[i] / (Value * Value), (i, j) => ((2 * First[i] * First[j] / Value) - Second[i][j]) / (Value * Value));

        private RiskMoments With(Fraction value, Func<int, Fraction> first, Func<int, int, Fraction> second) =>
            new(value, [.. First.Select((_, i) => first(i))], [.. First.Select((_, i) => First.Select((_, j) => second(i, j)).ToArray())]);
    }
}
