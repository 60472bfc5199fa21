using static Survival.Functional.Oracle.Conventions;

namespace Survival.Functional.Oracle;

/// <summary>The answers for a rank test: its statistic, its groups' counts, its pairs or its trend.</summary>
internal sealed class RankKey(Arms arms, VerifySettings settings, Func<int, string?> itemOf) : AnswerKey
{
    private const string StrataIgnored = "strata ignored";
    private const string Approximate = "approximate statistic Σ (O − E)²/E";
    private const string Yates = "correction for continuity";
    private const string ZeroForUndefined = "0 for a test that is undefined";
    private const string WeightedCounts = "weighted observed and expected events";
    private const string Bonferroni = "Bonferroni's correction";
    private const string WeightsOf = "weights of ";

    private static readonly string[] UsualWeights = ["log-rank", "gehan", "tarone-ware", "peto", "fh:1,0"];

    private static readonly Dictionary<ComparisonTable, ValueList<string>> ColumnsOf = new()
    {
        [ComparisonTable.Test] = GrayKey.Columns,
        [ComparisonTable.Counts] = ["n", "observed", "expected", "score", "variance"],
        [ComparisonTable.Pairwise] = [.. GrayKey.Columns, "p_holm"],
        [ComparisonTable.Trend] = [.. GrayKey.Columns, "z"],
    };

    private readonly Dictionary<string, RankScores> overall = [];
    private readonly Dictionary<string, Dictionary<string, ((Real, int?)? Test, Real? Adjusted)>> pairs = [];

    public static IEnumerable<string> AllColumns => ColumnsOf.Values.SelectMany(columns => columns);

    public override IEnumerable<string> KnownConventions =>
    [
        ZeroForUndefined, NoTieCorrection, CensoringsFirst, StrataIgnored, Approximate, Yates, WeightedCounts, Bonferroni,
        .. UsualWeights.Select(name => WeightsOf + name),
    ];

    public override IEnumerable<Place> Required => (settings.Comparison switch
    {
        ComparisonTable.Counts => arms.Names,
        ComparisonTable.Pairwise => Pairs.Select(NameOf),
        _ => (IEnumerable<string?>)[null],
    }).Select(item => new Place(null, item));

    private IEnumerable<int[]> Pairs => arms.Names.SelectMany((_, second) => Enumerable.Range(0, second).Select(first => new[] { first, second }));

    public static Form Form(Question question)
    {
        var table = question.Settings.Comparison;
        ValueList<string> keys = table == ComparisonTable.Counts ? ["group"] : table == ComparisonTable.Pairwise ? ["first", "second"] : [];
        var labels = keys.Select(question.Labels).ToArray();
        string? ItemOf(int row) => labels.Length == 0 ? null : Joined(labels.Select(column => column[row]));
        return new(keys, ColumnsOf[table], (rows, isSmall, _) => new RankKey(new(rows, isSmall, question.Settings), question.Settings, ItemOf))
        {
            IsByGroup = false,
            Labels = ["test"],
        };
    }

    public override Place PlaceOf(int row) => new(null, itemOf(row));

    public override string? LabelInstead(int row, string column, string label) => settings.Comparison == ComparisonTable.Trend
        ? Unless(label, settings.Weights.Name + " trend", "trend")
        : Unless(label, settings.Weights.Name, settings.Weights.Name + " test");

    public override Figures? At(int row, ConventionSet conventions)
    {
        if (settings.Comparison == ComparisonTable.Pairwise)
        {
            return PairsUnder(conventions).TryGetValue(itemOf(row)!, out var pair)
                ? column => column == "p_holm" ? new(pair.Adjusted) : Figure(pair.Test, column, conventions)
                : null;
        }

        var sums = overall.TryGetValue(conventions.Name, out var known)
            ? known
            : overall[conventions.Name] = Sums([.. arms.Names.Select((_, group) => group)], conventions);
        if (settings.Comparison == ComparisonTable.Counts)
        {
            return Array.IndexOf(arms.Names, itemOf(row)) is >= 0 and var group ? column => Count(sums, group, column, conventions)
                : null;
        }

        if (settings.Comparison == ComparisonTable.Test)
        {
            return column => Figure(Test(sums, conventions), column, conventions);
        }

        var scores = TrendScores();
        var (sum, variance) = (Matrices.Dot(scores, sums.Scores), Real.Sum(Pairs, pair => -sums.Covariance[pair[0]][pair[1]] * (scores[pair[0]] - scores[pair[1]]).Squared()));
        return column => column != "z" ? Figure(variance.IsZero ? null : (sum.Squared() / variance, 1), column, conventions)
            : variance.IsZero ? default(Answer) : sum / variance.Sqrt();
    }

    private static string Joined(IEnumerable<string> names) => GroupNames.Joined([.. names.Order(StringComparer.Ordinal)]);

    private static Answer Figure((Real, int?)? test, string column, ConventionSet conventions) =>
        conventions.Has(ZeroForUndefined) && test is null or (_, 0) ? new(column == "p_value" ? 1 : 0) { MayBeEmpty = true } : Arms.Figure(test, column);

    private static (Real, int?)? Test(RankScores sums, ConventionSet conventions) => Matrices.QuadraticForm(sums.Scores, sums.Covariance) switch
    {
        { Rank: > 0 and var rank } when conventions.Has(Approximate) =>
            (Real.Sum(sums.Scores.Zip(sums.Expected), group => group.Second.IsZero ? 0 : group.First.Squared() / group.Second), rank),
        { Rank: 1 } when conventions.Has(Yates) && sums.Scores is [var score, _] =>
            ((Real.Max(score, -score) - ((Real)1 / 2)).Squared() / sums.Covariance[0][0], 1),
        var test => test,
    };

    private string NameOf(int[] pair) => Joined(pair.Select(group => arms.Names[group]));

    private RankScores Sums(int[] groups, ConventionSet conventions) => RankScores.Of(
        (conventions.Has(StrataIgnored) ? [arms.Pooled] : arms.Strata).Select(tables => Array.ConvertAll(groups, group => tables[group])),
        groups.Length,
        UsualWeights.LastOrDefault(name => conventions.Has(WeightsOf + name), settings.Weights.Name),
        conventions.Among(NoTieCorrection, CensoringsFirst));

    private Answer Count(RankScores sums, int group, string column, ConventionSet conventions) => column switch
    {
        "observed" when conventions.Has(WeightedCounts) => sums.WeightedEvents[group],
        "expected" => conventions.Has(WeightedCounts) ? sums.WeightedEvents[group] - sums.Scores[group] : sums.Expected[group],
        "score" => sums.Scores[group],
        "variance" => sums.Covariance[group][group],
        _ => Real.Sum(arms.Pooled[group]!.Rows.Where(row => column == "n" || row.Observation.IsEvent), row => arms.Pooled[group]!.Number(row.Observation.Weight)),
    };

    // Holm: the i-th smallest of m p-values times m − i + 1, and none below a smaller one's.
    private Dictionary<string, ((Real, int?)? Test, Real? Adjusted)> PairsUnder(ConventionSet conventions)
    {
        if (pairs.TryGetValue(conventions.Name, out var known))
        {
            return known;
        }

        var found = pairs[conventions.Name] = Pairs.ToDictionary(NameOf, pair => (Test: Test(Sums(pair, conventions), conventions), Adjusted: default(Real?)));
        var ascending = found.Select(pair => (pair.Key, P: Arms.Figure(pair.Value.Test, "p_value").Value)).Where(pair => pair.P is not null).OrderBy(pair => pair.P!.Value.Nearest).ToArray();
        Real adjusted = 0;
        foreach (var (rank, (name, p)) in ascending.Index())
        {
            adjusted = Real.Max(adjusted, Real.Min(1, (ascending.Length - (conventions.Has(Bonferroni) ? 0 : rank)) * p!.Value));
            found[name] = (found[name].Test, adjusted);
        }

        return found;
    }

    // Names that are numbers, bare or with one unit, are their own scores.
    private Real[] TrendScores()
    {
        var parts = Array.ConvertAll(arms.Names, name => name.AsSpan().LastIndexOfAnyInRange('0', '9') + 1 is var end ? (Number: GroupNames.NumberIn(name[..end]), Unit: name[end..].Trim()) : default);
        var scores = settings.Scores ?? (parts.All(part => double.IsFinite(part.Number) && part.Unit == parts[0].Unit) ? [.. parts.Select(part => part.Number)] : [.. parts.Select((_, index) => index + 1.0)]);
        return scores.Count == parts.Length && scores.All(double.IsFinite)
            ? [.. scores.Select(score => Real.Of(score, isSmallSample: true))]
            : throw Require.Refusal($"The table cannot be compared: the scores {scores} are not one finite number for each of the groups {ValueList.From(arms.Names)}.");
    }
}
