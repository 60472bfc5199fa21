using Fractions;

namespace Survival.Functional.Oracle;

/// <summary>The measures of some predictions at a horizon, as fractions.</summary>
/// <param name="HarrellC">Harrell's concordance.</param>
/// <param name="UnoC">Uno's.</param>
/// <param name="Auc">The area under the ROC curve.</param>
/// <param name="Brier">The Brier score.</param>
/// <param name="ScaledBrier">1 less that over the score of the Aalen–Johansen estimate.</param>
/// <param name="ObservedOverExpected">That estimate over the mean prediction; <c>null</c> if the mean is 0.</param>
public sealed record ExactValidation(
    Fraction HarrellC,
    Fraction UnoC,
    Fraction Auc,
    Fraction Brier,
    Fraction ScaledBrier,
    Fraction? ObservedOverExpected);

public static partial class Exact
{
    /// <summary>
    /// The measures by their definitions, over every pair of rows; <c>null</c> if there is no case, or nobody is followed past the horizon.
    /// </summary>
    /// <param name="observations">The outcomes, with no late entry.</param>
    /// <param name="cause">The cause that is predicted.</param>
    /// <param name="predictions">Each row's probability of it by the horizon.</param>
    /// <param name="horizon">The horizon.</param>
    public static ExactValidation? Validation(
        IEnumerable<CauseObservation> observations,
        string cause,
        IEnumerable<double> predictions,
        double horizon)
    {
        ArgumentNullException.ThrowIfNull(observations);
        ArgumentNullException.ThrowIfNull(predictions);
        var outcomes = observations.ToArray();
        double[] given = [.. predictions];
        Require.SameLength(given, nameof(predictions), outcomes.Length);
        if (Array.Exists(outcomes, row => row.Entry > 0))
        {
            throw new InvalidInputException("Validation needs everyone followed from time 0.");
        }

        var rows = outcomes.Zip(
            given,
            (row, risk) => new JudgedRow(row.Time, row.Cause, Rational.AsWritten(row.Weight), Rational.AsWritten(risk)))
            .Where(row => row.Weight > 0)
            .ToArray();
        var censorings = rows.Where(row => row.Cause is null).GroupBy(row => row.Time, (time, same) =>
        {
            var later = rows.Where(row => row.Time > time).Total(row => row.Weight);
            return (Time: time, Kept: later / (later + same.Total(row => row.Weight)));
        }).ToArray();
        Fraction Uncensored(Func<double, bool> isPassed) =>
            censorings.Where(at => isPassed(at.Time)).Aggregate(Fraction.One, (kept, at) => kept * at.Kept);
        var inverses = rows.Select(row => row.Time)
            .Distinct()
            .ToDictionary(time => time, time => 1 / Uncensored(at => at < time && at <= horizon));

        bool IsCase(JudgedRow row) => row.Cause == cause && row.Time <= horizon;
        var cases = Array.FindAll(rows, IsCase);
        var controls = Array.FindAll(rows, row => row.Time > horizon || (row.Cause is not null && row.Cause != cause));
        if (cases.Length == 0 || !Array.Exists(rows, row => row.Time > horizon))
        {
            return null;
        }

        Fraction InOrder(Func<JudgedRow, JudgedRow, Fraction> factor)
        {
            var pairs = cases.SelectMany(_ => rows, (first, second) => (
                Weight: first.Weight * second.Weight * factor(first, second),
                Score: new Fraction(1 + Math.Sign(first.Risk.CompareTo(second.Risk)), 2))).ToArray();
            return pairs.Total(pair => pair.Weight * pair.Score) / pairs.Total(pair => pair.Weight);
        }

        static bool Outlasts(JudgedRow first, JudgedRow second) =>
            second.Time > first.Time || (second.Time == first.Time && second.Cause is null);
        bool IsPair(JudgedRow first, JudgedRow second) => Outlasts(first, second) || (second.Cause is not null && second.Cause != cause);
        Fraction Squares(Func<JudgedRow, Fraction> risk) =>
            cases.Total(row => row.Weight * inverses[row.Time] * (1 - risk(row)) * (1 - risk(row)))
            + controls.Total(row => row.Weight * inverses[row.Time] * risk(row) * risk(row));

        var total = rows.Total(row => row.Weight);
        var observed = Incidence(outcomes, cause, horizon)!.Value;
        var expected = rows.Total(row => row.Weight * row.Risk) / total;
        var isControl = controls.ToHashSet();
        return new(
            InOrder((first, second) => IsPair(first, second) ? 1 : 0),
            InOrder((first, second) => IsPair(first, second) ? inverses[first.Time] * inverses[Math.Min(first.Time, second.Time)] : 0),
            InOrder((first, second) => isControl.Contains(second) ? inverses[first.Time] * inverses[second.Time] : 0),
            Squares(row => row.Risk) / total,
            1 - (Squares(row => row.Risk) / Squares(_ => observed)),
            expected.IsZero ? null : observed / expected);
    }

    private sealed record JudgedRow(double Time, string? Cause, Fraction Weight, Fraction Risk);
}
