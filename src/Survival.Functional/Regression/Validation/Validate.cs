namespace Survival.Functional;

/// <summary>Judges anyone's predictions against outcomes. It knows no model.</summary>
/// <remarks>Censoring must not depend on the predictions. A sample brings its weights, clusters and causes.</remarks>
public static class Validate
{
    /// <summary>Predicted probabilities of the event by a horizon, one for each row.</summary>
    public static Validation Risks(RegressionSample sample, IEnumerable<double> risks, double horizon) =>
        Of(sample, risks, horizon, areRisks: true);

    /// <summary>The same for plain observations.</summary>
    public static Validation Risks(IEnumerable<Observation> observations, IEnumerable<double> risks, double horizon) =>
        Risks(RegressionSample.From(observations, row => row), risks, horizon);

    /// <summary>
    /// Scores that only rank the rows, with a higher one for an earlier event. They have a concordance and an AUC, and no more.
    /// </summary>
    public static Validation Scores(RegressionSample sample, IEnumerable<double> scores, double horizon) =>
        Of(sample, scores, horizon, areRisks: false);

    /// <summary>The same for plain observations.</summary>
    public static Validation Scores(IEnumerable<Observation> observations, IEnumerable<double> scores, double horizon) =>
        Scores(RegressionSample.From(observations, row => row), scores, horizon);

    /// <summary>Probabilities at each of several horizons. The function gives those of all rows for a horizon.</summary>
    public static Validations RisksAt(RegressionSample sample, Func<double, IEnumerable<double>> risks, IEnumerable<double> horizons) =>
        AtEach(sample, risks, horizons, areRisks: true);

    /// <summary>The same for scores.</summary>
    public static Validations ScoresAt(RegressionSample sample, Func<double, IEnumerable<double>> scores, IEnumerable<double> horizons) =>
        AtEach(sample, scores, horizons, areRisks: false);

    private static Validation Of(RegressionSample sample, IEnumerable<double> predictions, double horizon, bool areRisks)
    {
        ArgumentNullException.ThrowIfNull(predictions);
        return AtEach(sample, _ => predictions, [horizon], areRisks).Horizons[0];
    }

    private static Validations AtEach(
        RegressionSample sample,
        Func<double, IEnumerable<double>> predictions,
        IEnumerable<double> horizons,
        bool areRisks)
    {
        ArgumentNullException.ThrowIfNull(sample);
        ArgumentNullException.ThrowIfNull(predictions);
        ArgumentNullException.ThrowIfNull(horizons);
        double[] times = [.. horizons.Select(horizon => Require.Positive(horizon, "horizon")).Distinct().Order()];
        var (subjects, starts) = times.Length > 0 ? Spells.Joined(sample) : throw new InvalidInputException("Give at least one horizon.");
        var followUp = FollowUp.Of(subjects);
        Array.ForEach(times, horizon => CheckHorizon(followUp, horizon));

        Validation At(double horizon)
        {
            var given = Checked(sample.Outcomes, [.. predictions(horizon)], areRisks);
            return new(new Judged(followUp, starts is null ? given : given.Pick(starts), horizon), areRisks);
        }

        return new([.. times.Select(At)], []);
    }

    private static double[] Checked(Outcomes outcomes, double[] given, bool areRisks)
    {
        Require.SameLength(given, "predictions", outcomes.Count);
        for (var row = 0; row < given.Length; row++)
        {
            given[row] += 0.0;
            if (areRisks ? given[row] is not (>= 0 and <= 1) : !double.IsFinite(given[row]))
            {
                var rule = areRisks
                    ? "a probability must be from 0 to 1; if it only ranks the rows, give it as a score"
                    : "it must be finite";
                throw Require.Refusal($"{outcomes.Where(row)}: the prediction is {given[row]}, and {rule}.");
            }
        }

        return given;
    }

    private static void CheckHorizon(FollowUp followUp, double horizon)
    {
        var ended = followUp.CountUpTo(horizon);
        if (!followUp.Exits.AsSpan(0, ended).Contains(Exit.Event))
        {
            throw Require.Refusal(
                $"Nobody had the event by {horizon}, so there are no cases to judge the predictions by; choose a later horizon.");
        }

        if (ended == followUp.Count)
        {
            throw Require.Refusal(
                $"Nobody is followed past {horizon}, since follow-up ends at {followUp.Times[^1]}; choose an earlier horizon.");
        }
    }
}
