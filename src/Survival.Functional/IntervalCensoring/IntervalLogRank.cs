namespace Survival.Functional;

/// <summary>The log-rank test for interval-censored times: Sun's (1996) scores from the pooled Peto–Turnbull curve, with their permutation variance.</summary>
/// <remarks>It assumes that the groups were inspected alike. For exact and right-censored times the scores are the ordinary observed less expected.</remarks>
public static class IntervalLogRank
{
    /// <summary>The test that the groups have the same survival.</summary>
    public static IntervalTest Test(Grouped<IntervalCurve> groups) => new(Strata.Of(groups));

    /// <summary>The test within named strata, each of which holds its groups' curves.</summary>
    public static IntervalTest Test(Grouped<Grouped<IntervalCurve>> strata) => new(Strata.Of(strata));
}

/// <summary>The result of <see cref="IntervalLogRank"/>. Immutable and equal by value.</summary>
public sealed record IntervalTest : SurvivalResult
{
    // The pooled masses are iterated, so scores that should all be equal differ by about this.
    private const double Noise = 1e-9;

    private readonly ChiSquare test;

    internal IntervalTest(Strata<IntervalCurve> strata)
    {
        var count = strata.Names.Count;
        var (totals, covariance, notices) = (new Totals[count], strata.Names.Select(_ => new double[count]).ToArray(), new List<Notice>());
        foreach (var stratum in strata.Aligned(strata.Names, null!))
        {
            var rows = Array.ConvertAll(stratum, curve => curve?.Rows.Distinct() ?? []);
            var pooled = Turnbull.Fit(rows.SelectMany(group => group));
            notices.AddRange(pooled.Notices.Select(notice => notice with { Message = "In the pooled curve: " + notice.Message }));
            Add(rows, pooled, totals, covariance);
        }

        if (strata.Cells.Any(cell => cell.Value.Rows.Items.Any(item => !double.IsInteger(item.Weight))))
        {
            throw new InvalidInputException("The permutation variance deals whole items to the groups, so the weights must be whole numbers that count them.");
        }

        test = ScoreTest.Of(Array.ConvertAll(totals, total => total.Score), (first, second) => covariance[first][second]) ?? default;
        Groups = [.. strata.Names.Select((name, group) =>
            new GroupScore(name, totals[group].Size, totals[group].Observed, totals[group].Observed - totals[group].Score, totals[group].Score, covariance[group][group]))];
        var lost = Strata.LostFreedom(test, Groups.Any(group => group.Observed > 0), count, Groups.Where(group => group.Variance == 0).Select(group => group.Name));
        Notices = lost is null ? [.. notices] : [.. notices, lost];
    }

    /// <summary>The chi-square statistic; <c>null</c> if the data allow no comparison.</summary>
    public double? Statistic => test.Statistic;

    /// <summary>The rank of the covariance matrix.</summary>
    public int DegreesOfFreedom => test.DegreesOfFreedom;

    /// <summary>The upper tail of the chi-square distribution at the statistic.</summary>
    public double? PValue => test.PValue;

    /// <summary>Each group's score. The events observed are the items with a right end.</summary>
    public ValueList<GroupScore> Groups { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => $"Test of equal survival (interval-censored log-rank): {test}";

    /// <summary>One row: the test, its statistic, degrees of freedom and p-value.</summary>
    public override Table ToTable() => Table.Of([this], ["test", "statistic", "df", "p_value"], _ => ["interval-log-rank", Statistic, DegreesOfFreedom, PValue]);

    /// <summary>A row per group, with its score.</summary>
    public Table ToGroupTable() => GroupScore.TableOf(Groups);

    private static void Add(IntervalObservation[][] groups, IntervalCurve pooled, Totals[] totals, double[][] covariance)
    {
        var scoreOf = Scores(pooled);
        var (sizes, squares) = (Array.ConvertAll(groups, rows => rows.Sum(item => item.Weight)), 0.0);
        for (var group = 0; group < groups.Length; group++)
        {
            foreach (var item in groups[group])
            {
                var score = scoreOf(item);
                totals[group] = new(totals[group].Size + item.Weight, totals[group].Observed + (item.Right is null ? 0 : item.Weight), totals[group].Score + (item.Weight * score));
                squares += Math.Abs(score) > Noise ? item.Weight * score * score : 0;
            }
        }

        for (var first = 0; first < groups.Length && pooled.Size > 1; first++)
        {
            for (var second = 0; second < groups.Length; second++)
            {
                covariance[first][second] += squares / (pooled.Size - 1) * sizes[first] * ((first == second ? 1 : 0) - (sizes[second] / pooled.Size));
            }
        }
    }

    // An event in a cell scores 1 − H, for the cumulative hazard H up to it. An item scores the mean over its cells,
    // and the masses times 1 − H from a cell on add up to −S·H just before it.
    private static Func<IntervalObservation, double> Scores(IntervalCurve pooled)
    {
        var steps = pooled.Steps.ToArray();
        var (survival, hazard) = ((double[])[1, .. steps.Select(step => step.Survival)], new double[steps.Length + 1]);
        for (var cell = 0; cell < steps.Length; cell++)
        {
            hazard[cell + 1] = hazard[cell] + (steps[cell].Mass > 0 ? steps[cell].Mass / (steps[cell].Mass + steps[cell].Survival) : 0);
        }

        return item =>
        {
            int CellsUpTo(double time) => Search.First(steps.Length, cell => !(steps[cell].Right <= time));
            var end = item.Right is { } right ? CellsUpTo(right) : steps.Length;
            var first = item.Left is not { } left ? 0 : left == item.Right ? end - 1 : CellsUpTo(left);
            return ((survival[end] * hazard[end]) - (survival[first] * hazard[first])) / (survival[first] - survival[end]);
        };
    }

    private readonly record struct Totals(double Size, double Observed, double Score);
}
