namespace Survival.Functional;

/// <summary>
/// The score test that groups have the same mean number of events, with the infinitesimal jackknife over subjects as its variance.
/// </summary>
/// <remarks>
/// Immutable and equal by value. Without a terminal event it is the robust score test of the Andersen–Gill model with Breslow's ties.
/// </remarks>
public sealed record RecurrentTest : SurvivalResult
{
    // A variance this small beside the number of events is rounding, as when all subjects of each group have one history.
    private const double Rounding = 1e-24;

    private readonly ChiSquare test;

    internal RecurrentTest(Grouped<Histories> groups, RecurrentOptions options)
    {
        Histories[] all = [.. groups.Groups.Select(group => group.Value)];
        ValueList<string> names = [.. groups.Groups.Select(group => group.Name)];
        WorkLimits.Check(all.Length, WorkLimits.GroupsInRobustTest, "groups in a test of repeated events");
        WorkLimits.Check(
            all.Length * all.Sum(group => (long)group.Legs.Length),
            WorkLimits.TermsInRobustTest,
            "terms (groups × spells) in a test of repeated events");
        if (all.DistinctBy(group => (group.Weighting, group.Key.Clusters.Length > 0)).Count() > 1)
        {
            throw new InvalidInputException(
                "Some histories have sampling weights or clusters and others have not; build all the same way.");
        }

        var roles = groups.MapValues(histories => new EventRoles(histories, options));
        var stays = HistoryStays.Of(all, (group, _) => group, (group, leg) => roles[group].Value.Of(leg));
        var stream = stays.ToStream(names, EventRoles.Destinations);
        var totals = stream.Fold(new RecurrentScores(all.Length));
        var covariance = stream.Fold(new ScoreInfluences(totals, stays)).Covariance();
        var scores = totals.Scores;
        var noise = Rounding * Math.Pow(totals.Observed.Sum(), 2);
        bool IsIdle(int group) => covariance[group][group] <= noise;

        test = ScoreTest.Of(scores, (first, second) => IsIdle(first) || IsIdle(second) ? 0 : covariance[first][second])
            ?? throw new InvalidInputException(
                "The test has no variance: it needs more than one subject or cluster, and weights that are not huge.");
        Groups = [.. names.Select((name, group) =>
            new GroupScore(
                name, all[group].SubjectWeight, totals.Observed[group], totals.Expected[group], scores[group], covariance[group][group]))];
        var lost = Strata.LostFreedom(test, totals.Observed.Sum() > 0, all.Length, names.Where((_, group) => IsIdle(group)));
        var clusters = TableNotices.FewClusters(all.SelectMany(group => group.ClusterNames));
        Notices =
        [
            .. groups.Notices, .. roles.SelectMany(role => role.Value.Notices).Distinct(), .. new[] { lost, clusters }.OfType<Notice>(),
        ];
    }

    /// <summary>The chi-square statistic; <c>null</c> if there is nothing to compare.</summary>
    public double? Statistic => test.Statistic;

    /// <summary>The number of groups less one, or fewer with a notice.</summary>
    public int DegreesOfFreedom => test.DegreesOfFreedom;

    /// <summary>The chance of a statistic as large if the means are equal.</summary>
    public double? PValue => test.PValue;

    /// <summary>Each group's subjects, events, and score with its robust variance.</summary>
    public ValueList<GroupScore> Groups { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => $"Test of equal mean numbers of events (robust score): {test}";

    /// <summary>One row: the test, its statistic, degrees of freedom and p-value.</summary>
    public override Table ToTable() =>
        Table.Of([this], ["test", "statistic", "df", "p_value"], _ => ["robust score", Statistic, DegreesOfFreedom, PValue]);
}
