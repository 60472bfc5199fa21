namespace Survival.Functional;

/// <summary>
/// Harrell's C: among pairs whose order of events is known, the share in which the earlier has the higher risk score. Equal by value.
/// </summary>
/// <remarks>
/// A tie in the score counts half, and two events at one time are no pair. The standard error is the infinitesimal jackknife's.
/// </remarks>
public sealed record Concordance : SurvivalResult
{
    private Concordance(Tallied pairs, Estimate? estimate)
    {
        Concordant = pairs.Below;
        Discordant = pairs.Above;
        Tied = pairs.Equal;
        Estimate = estimate;
    }

    /// <summary>The concordance with plain limits; <c>null</c> if no pair can be compared.</summary>
    public Estimate? Estimate { get; }

    /// <summary>The pairs in which the earlier event has the higher score.</summary>
    public double Concordant { get; }

    /// <summary>The pairs in which it has the lower score.</summary>
    public double Discordant { get; }

    /// <summary>The pairs with equal scores.</summary>
    public double Tied { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices =>
        Estimate is null ? [new("no-pairs", "No event has anyone else at risk with it, so there is no pair to compare.")] : [];

    internal override string Headline => $"Concordance: {Estimate?.ToString() ?? "undefined"}";

    /// <summary>The concordance of anyone's risk scores, one for each observation. A higher score means an earlier event.</summary>
    public static Concordance Of(IEnumerable<Observation> observations, IEnumerable<double> scores)
    {
        ArgumentNullException.ThrowIfNull(observations);
        return Of(RegressionSample.Of(Outcomes.Of(observations)), scores);
    }

    /// <summary>The same within the sample's strata, with its weights and clusters.</summary>
    public static Concordance Of(RegressionSample sample, IEnumerable<double> scores)
    {
        ArgumentNullException.ThrowIfNull(sample);
        ArgumentNullException.ThrowIfNull(scores);
        double[] given = [.. scores.Select((score, row) =>
            double.IsFinite(score) ? score : throw Require.Refusal($"Row {row + 1}: the score is {score}; it must be finite."))];
        Require.SameLength(given, nameof(scores), sample.Count);
        sample = sample.Rescaled();
        var sets = sample.Outcomes.Rights is null
            ? RiskSets.Of(sample.Outcomes, sample.Strata, TieRule.Breslow, Workers.All)
            : throw new InvalidInputException("Concordance needs exact or right-censored times.");
        return Of(sample, sets, given.Pick(sets.Rows), Confidence.Default);
    }

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(
        [this],
        ["concordance", "std_err", "lower", "upper", "concordant", "discordant", "tied"],
        row =>
            [
                row.Estimate?.Value,
                row.Estimate?.StandardError,
                row.Estimate?.Lower,
                row.Estimate?.Upper,
                row.Concordant,
                row.Discordant,
                row.Tied,
            ]);

    internal static Concordance Of(RegressionSample sample, RiskSets sets, double[] scores, Confidence confidence)
    {
        var ranks = Separation.Ranks(sets.StratumPlaces, scores, 0);
        var net = new double[sets.Places];
        var own = new double[sets.Places];
        var all = default(Tallied);
        for (var stratum = 0; stratum < sets.Strata; stratum++)
        {
            all += Count(sets, stratum, ranks, net, own);
        }

        if (all.Total <= 0)
        {
            return new(all, null);
        }

        var somers = (all.Below - all.Above) / all.Total;
        var influence = new Design(sets.Places, 1, Workers.All);
        for (var place = 0; place < sets.Places; place++)
        {
            influence[place][0] = sets.WeightOf(place) * (net[place] - (somers * own[place])) / (2 * all.Total);
        }

        var error = sample.Outcomes.HasArbitrarySpells
            ? (double?)null
            : Math.Sqrt(new Units(sample).SumOfSquares(influence, sets.Rows)[0][0]);
        var estimate = Limits.Normal(Math.Clamp((1 + somers) / 2, 0, 1), error, confidence);
        return new(
            all,
            estimate with { Lower = estimate.Lower is < 0 ? 0 : estimate.Lower, Upper = estimate.Upper is > 1 ? 1 : estimate.Upper });
    }

    // Also gives each place its own pairs, and their concordant less discordant: as an event, and among the events of its time at risk.
    private static Tallied Count(RiskSets sets, int stratum, int[] ranks, double[] net, double[] own)
    {
        var places = sets.PlacesOf(stratum);
        var present = new ArraySegment<int>(ranks, places.Start, places.Length);
        var atRisk = new RankTree(present.Min(), present.Max());
        var events = new RankTree(present.Min(), present.Max());
        var all = default(Tallied);
        void Move(int place, int inward)
        {
            var met = events.Around(ranks[place]);
            (net[place], own[place]) = (net[place] - (inward * (met.Above - met.Below)), own[place] - (inward * met.Total));
            atRisk.Add(ranks[place], inward * sets.WeightOf(place));
        }

        for (int set = sets.StratumStarts[stratum], joined = places.Start, count = 0; set < sets.StratumStarts[stratum + 1]; set++)
        {
            for (; joined < sets.FirstEvents[set]; joined++, count++)
            {
                Move(joined, 1);
            }

            foreach (var place in sets.Leaving(set))
            {
                Move(place, -1);
                count--;
            }

            for (var place = joined; place < sets.Starts[set + 1] && count > 0; place++)
            {
                var met = atRisk.Around(ranks[place]);
                (net[place], own[place], all) = (met.Below - met.Above, met.Total, all + (sets.WeightOf(place) * met));
                events.Add(ranks[place], sets.WeightOf(place));
            }
        }

        for (var place = places.Start; place < sets.FirstEvents[sets.StratumStarts[stratum + 1] - 1]; place++)
        {
            if ((sets.Departures?.Until[place] ?? Departures.Never) == Departures.Never)
            {
                Move(place, -1);
            }
        }

        return all;
    }
}
