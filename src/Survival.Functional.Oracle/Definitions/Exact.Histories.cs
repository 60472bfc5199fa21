namespace Survival.Functional.Oracle;

public static partial class Exact
{
    /// <summary>
    /// The Aalen–Johansen probability of a state at a time, with the infinitesimal jackknife's variance; <c>null</c> past the data.
    /// </summary>
    public static ExactEstimate? StateProbability(IEnumerable<HistoryRow> rows, string state, double time)
    {
        ArgumentNullException.ThrowIfNull(state);
        var histories = new ExactHistories(rows);
        return !StatesReach(histories, time) ? null
            : histories.Jackknifed(
                weigh => StatePath(histories, weigh).Last(step => step.Time <= time).Shares.GetValueOrDefault(state, Sloped.Zero));
    }

    /// <summary>
    /// The area under a state's probability from 0 to a limit, with the infinitesimal jackknife's variance; <c>null</c> past the data.
    /// </summary>
    public static ExactEstimate? TimeInState(IEnumerable<HistoryRow> rows, string state, double limit)
    {
        ArgumentNullException.ThrowIfNull(state);
        var histories = new ExactHistories(rows);
        return !StatesReach(histories, limit) ? null : histories.Jackknifed(weigh =>
        {
            var area = Sloped.Zero;
            var end = Rational.AsWritten(limit);
            foreach (var (time, shares) in StatePath(histories, weigh).TakeWhile(step => step.Time <= limit).Reverse())
            {
                area += shares.GetValueOrDefault(state, Sloped.Zero) * Sloped.Constant(end - Rational.AsWritten(time));
                end = Rational.AsWritten(time);
            }

            return area;
        });
    }

    /// <summary>
    /// The mean number Σ S(u−) d/n of the counted events by a time, with the infinitesimal jackknife's variance; <c>null</c> past the data.
    /// </summary>
    /// <remarks>S is the product-limit curve of the terminal events, of which there may be none.</remarks>
    public static ExactEstimate? MeanCount(
        IEnumerable<HistoryRow> rows, IEnumerable<string> counted, IEnumerable<string> terminal, double time)
    {
        Require.NonNegative(time, "time");
        var histories = new ExactHistories(rows);
        HashSet<string?> counts = [.. counted];
        HashSet<string?> ends = [.. terminal];
        (Sloped Survival, Sloped Mean) Walk(ExactHistories.Weigher weigh)
        {
            var survival = Sloped.One;
            var mean = Sloped.Zero;
            foreach (var now in histories.EventTimes.TakeWhile(each => each <= time))
            {
                var atRisk = weigh(spell => spell.IsAtRisk(now));
                mean += survival * weigh(spell => spell.Time == now && counts.Contains(spell.Event)) / atRisk;
                survival *= Sloped.One - (weigh(spell => spell.Time == now && ends.Contains(spell.Event)) / atRisk);
            }

            return (survival, mean);
        }

        var isKnown = time <= histories.LastTime || histories.Jackknifed(weigh => Walk(weigh).Survival).Value.IsZero;
        return isKnown ? histories.Jackknifed(weigh => Walk(weigh).Mean) : null;
    }

    // Past the last time the probabilities are known only if none is left in a state in which anyone was followed.
    private static bool StatesReach(ExactHistories histories, double time) => Require.NonNegative(time, "time") <= histories.LastTime
        || histories.Jackknifed(weigh => StatePath(histories, weigh).Last().Shares
            .Where(share => Array.Exists(histories.Spells, spell => spell.From == share.Key && spell.Entry < spell.Time))
            .Aggregate(Sloped.Zero, (sum, share) => sum + share.Value)).Value.IsZero;

    // The shares at the start are those among all subjects if they begin together, and otherwise among those at risk at the first event.
    private static IEnumerable<(double Time, Dictionary<string, Sloped> Shares)> StatePath(
        ExactHistories histories, ExactHistories.Weigher weigh)
    {
        var beginnings = histories.Spells.GroupBy(spell => spell.Subject, (_, own) => own.Min(spell => spell.Entry)).Distinct().ToArray();
        var firstEvent = histories.EventTimes.DefaultIfEmpty(histories.LastTime).First();
        bool IsCounted(ExactSpell spell) => beginnings is [var together] ? spell.Entry == together : spell.IsAtRisk(firstEvent);

        var states = histories.Spells.SelectMany(spell => new[] { spell.From, spell.Event }).OfType<string>().Distinct();
        var shares = states.ToDictionary(
            state => state, state => weigh(spell => IsCounted(spell) && spell.From == state) / weigh(IsCounted));
        yield return (0, shares);
        foreach (var time in histories.EventTimes)
        {
            var before = shares;
            shares = new(before);
            var moves = histories.Spells.Where(spell => spell.Time == time && spell.Event is not null);
            foreach (var (from, to) in moves.Select(spell => (spell.From, spell.Event!)).Distinct())
            {
                var hazard = weigh(
                    spell =>
                        spell.Time == time && spell.From == from && spell.Event == to) / weigh(spell =>
                            spell.From == from && spell.IsAtRisk(time));
                shares[from] -= before[from] * hazard;
                shares[to] += before[from] * hazard;
            }

            yield return (time, shares);
        }
    }
}
