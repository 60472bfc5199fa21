namespace Survival.Functional;

/// <summary>The fold of the scores U_g = Σ_t Σ_h (δ_gh − p_g) S_h(t−) d_h, where p_g is group g's share of those at risk.</summary>
/// <remarks>
/// Without a terminal event they are the log-rank scores of all events. With two groups and one, they are Ghosh and Lin's (2000).
/// </remarks>
internal sealed class RecurrentScores(int groups) : IStreamFold<RecurrentScores>
{
    /// <summary>Row h: what group h's events have added to each score.</summary>
    public double[][] Parts { get; } = [.. Enumerable.Range(0, groups).Select(_ => new double[groups])];

    /// <summary>Each group's survival and mean so far.</summary>
    public MeanCount[] Means { get; } = [.. Enumerable.Repeat(MeanCount.Start, groups)];

    public double[] Observed { get; } = new double[groups];

    public double[] Expected { get; } = new double[groups];

    public double[] Scores => [.. Enumerable.Range(0, groups).Select(group => Parts.Sum(part => part[group]))];

    /// <summary>δ_gh − p_g.</summary>
    public static double Contrast(Moment at, double atRisk, int group, int source) =>
        ((group == source ? atRisk : 0) - at[group].AtRisk) / atRisk;

    public RecurrentScores Step(Moment at)
    {
        var atRisk = at.Pooled.AtRisk;
        for (var source = 0; source < groups; source++)
        {
            if (at[source].Events == 0)
            {
                continue;
            }

            var events = EventRoles.Counted(at, source);
            Observed[source] += events;
            for (var group = 0; group < groups; group++)
            {
                Parts[source][group] += Contrast(at, atRisk, group, source) * Means[source].Survival * events;
                Expected[group] += events * at[group].AtRisk / atRisk;
            }

            Means[source] = Means[source].Step(at, source);
        }

        return this;
    }
}

/// <summary>The fold of each unit's influence on the scores, given their totals from an earlier fold.</summary>
/// <remarks>A unit acts through its events, through its group's share of those at risk, and through its group's later survival.</remarks>
internal sealed class ScoreInfluences(RecurrentScores totals, OrderedStays stays) : IStreamFold<ScoreInfluences>
{
    private readonly int groups = totals.Means.Length;
    private readonly RecurrentScores soFar = new(totals.Means.Length);
    private readonly double[] survivalBefore = new double[totals.Means.Length];
    private readonly double[] influences = new double[stays.Units * totals.Means.Length];

    // What having been at risk until now does to each score: Σ p_g m in any group, and by the survival in group h, in row h.
    private readonly double[] byShares = new double[totals.Means.Length];
    private readonly double[][] bySurvival = Array.ConvertAll(totals.Parts, part => new double[part.Length]);

    // Σ m, where m = Σ S d / n is the pooled step of the mean.
    private double pooledMean;

    public double[][] Covariance()
    {
        var sums = new Jackknife(groups);
        for (var unit = 0; unit < stays.Units; unit++)
        {
            sums.Add(cluster: null, scale: stays.HasOneUnit ? double.NaN : 1, influences.AsSpan(unit * groups, groups));
        }

        return sums.Covariance();
    }

    public ScoreInfluences Step(Moment at)
    {
        var atRisk = at.Pooled.AtRisk;
        var step = 0.0;
        for (var group = 0; group < groups; group++)
        {
            survivalBefore[group] = soFar.Means[group].Survival;
            step += at[group].Events > 0 ? survivalBefore[group] * EventRoles.Counted(at, group) / atRisk : 0;
        }

        soFar.Step(at);
        pooledMean += step;
        for (var source = 0; source < groups; source++)
        {
            byShares[source] += step > 0 ? step * at[source].AtRisk / atRisk : 0;
            var ended = at[source].Events > 0 ? EventRoles.Ended(at, source) : 0;
            for (var group = 0; group < groups && ended > 0; group++)
            {
                bySurvival[source][group] += PerDeath(at, source, group) * ended / at[source].AtRisk;
            }
        }

        foreach (ref readonly var stay in at.Walk.Exits)
        {
            AddTimeAtRisk(stay, stay.HasLength ? +1 : 0);
            for (var group = 0; group < groups && stay.IsEvent; group++)
            {
                var byEvent = EventRoles.Counts(stay.Destination)
                    ? RecurrentScores.Contrast(at, atRisk, group, stay.Origin) * survivalBefore[stay.Origin]
                    : 0;
                var byDeath = EventRoles.Ends(stay.Destination) ? PerDeath(at, stay.Origin, group) : 0;
                influences[(stay.Unit * groups) + group] += stay.Scale * (byEvent - byDeath);
            }
        }

        foreach (ref readonly var stay in at.Walk.Entries)
        {
            AddTimeAtRisk(stay, -1);
        }

        return this;
    }

    // A death lowers ln S by 1/(n − D), and with it all that its group is still to add to a score.
    private double PerDeath(Moment at, int source, int group) => EventRoles.Surviving(at, source) is > 0 and var share
        ? (totals.Parts[source][group] - soFar.Parts[source][group]) / (share * at[source].AtRisk)
        : 0;

    private void AddTimeAtRisk(in Stay stay, int sign)
    {
        for (var group = 0; group < groups; group++)
        {
            var sum = byShares[group] - (group == stay.Origin ? pooledMean : 0) + bySurvival[stay.Origin][group];
            influences[(stay.Unit * groups) + group] += sign * stay.Scale * sum;
        }
    }
}
