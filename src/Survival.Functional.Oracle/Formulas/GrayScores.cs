namespace Survival.Functional.Oracle;

/// <summary>The scores of Gray's (1988) test and their covariance, as the sum of the squares of each event's whole effect, now and later.</summary>
internal static class GrayScores
{
    public static RankScores Of(IEnumerable<RiskTable?[]> strata, int groups, string cause, Real rho)
    {
        var sums = RankScores.Empty(groups);
        foreach (var tables in strata)
        {
            var later = Matrices.Zeros(groups, groups);
            foreach (var at in Moments(tables, cause, rho).Where(at => !at.Deaths.IsZero))
            {
                var exposed = Real.Sum(at.Groups, group => group.Exposed);
                Each(groups, group => sums.Scores[group] += at.Weight * (at.Groups[group].Deaths - (at.Deaths * at.Groups[group].Exposed / exposed)));
                AddLater(later, at, at.Hazard);
            }

            foreach (var at in Moments(tables, cause, rho))
            {
                AddLater(later, at, -at.Hazard);
                Each(groups, source => AddNoise(sums.Covariance, later, at, source));
            }
        }

        return sums;
    }

    private static void Each(int count, Action<int> action)
    {
        for (var index = 0; index < count; index++)
        {
            action(index);
        }
    }

    private static void AddLater(Real[][] later, Moment at, Real hazard) =>
        Each(hazard.IsZero ? 0 : later.Length, group => Each(later.Length, source => later[group][source] += at.Leverage(group, source) * hazard));

    private static void AddNoise(Real[][] covariance, Real[][] later, Moment at, int source)
    {
        var own = at.Groups[source];
        var carried = own.Survival.IsZero ? 0 : at.Spared / own.Survival;
        void Add(Real atOnce, Real afterward, Real variance)
        {
            Real[] effect = [.. later.Select((row, group) => (atOnce * at.Leverage(group, source)) + (afterward * row[source]))];
            Each(effect.Length, first => Each(effect.Length, second => covariance[first][second] += variance * effect[first] * effect[second]));
        }

        if (!at.Deaths.IsZero && !own.AtRisk.IsZero)
        {
            Add(1, 1 - carried, RankScores.TieFactor(at.Deaths, own.AtRisk * at.Followed / own.Followed) * at.Deaths / at.Followed / own.Followed);
        }

        if (!own.Rivals.IsZero)
        {
            Add(0, carried, RankScores.TieFactor(own.Rivals, own.AtRisk) * own.Rivals / own.Followed.Squared());
        }
    }

    // The event times, for as long as two groups are at risk.
    private static IEnumerable<Moment> Moments(RiskTable?[] tables, string cause, Real rho)
    {
        var (columns, spared) = (Array.ConvertAll(tables, table => table?.ColumnOf(cause)), (Real)1);
        var groups = Array.ConvertAll(tables, _ => new GroupState(0, 0, 0, 0, 0, Survival: 1, Incidence: 0));
        foreach (var time in RankScores.DeathTimes(tables))
        {
            groups = [.. groups.Select((before, group) => tables[group]?.At(time) is { } at && !(at.Survivors + at.Deaths).IsZero
                ? before.Then(at.Survivors, at.Deaths, at.Deaths.IsZero ? 0 : columns[group]![tables[group]!.RowUpTo(time)])
                : new GroupState(0, 0, 0, 0, 0, 0, 0))];
            if (groups.Count(group => !group.AtRisk.IsZero) < 2)
            {
                yield break;
            }

            var (deaths, followed) = (Real.Sum(groups, group => group.Deaths), Real.Sum(groups, group => group.Followed));
            yield return new(groups, deaths, followed, Real.Max(0, spared).Power(rho), spared.IsZero ? 0 : deaths / followed / spared, spared -= deaths / followed);
        }
    }

    /// <summary>Followed is Gray's h = n/S(t−) and Exposed his R = h(1 − F(t−)). The two curves are those after the time.</summary>
    private sealed record GroupState(Real AtRisk, Real Deaths, Real Rivals, Real Followed, Real Exposed, Real Survival, Real Incidence)
    {
        public GroupState Then(Real survivors, Real anyDeaths, Real deaths) => survivors + anyDeaths is var n
            ? new(n, deaths, anyDeaths - deaths, n / Survival, n / Survival * (1 - Incidence), Survival * survivors / n, Incidence + (Survival * deaths / n))
            : this;
    }

    /// <summary>Spared is one less the pooled incidence after the time, and Hazard its step over what it was before.</summary>
    private sealed record Moment(GroupState[] Groups, Real Deaths, Real Followed, Real Weight, Real Hazard, Real Spared)
    {
        public Real Leverage(int group, int source) => Weight * Groups[group].Followed * ((group == source ? 1 : 0) - (Groups[source].Followed / Followed));
    }
}
