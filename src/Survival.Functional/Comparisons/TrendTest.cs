namespace Survival.Functional;

/// <summary>The test that the hazard rises or falls with a score given to each group, on one degree of freedom. Immutable and equal by value.</summary>
public sealed partial record TrendTest : SurvivalResult
{
    private readonly RankTest overall;
    private readonly ChiSquare test;
    private readonly Notice? assumedOrder;

    internal TrendTest(RankTest overall, ValueList<double>? scores)
    {
        this.overall = overall;
        ValueList<string> names = [.. overall.Groups.Select(group => group.Name)];
        scores ??= NumbersIn(names);
        Scores = Checked(scores ?? [.. names.Select((_, index) => index + 1.0)], names);
        assumedOrder = scores is null && names.Count > 2 && GroupNames.AreInUsualOrder(names)
            ? new("trend-order", $"The trend scores the groups 1, 2, 3… in the order of their names, {names}; if that is not their order, choose it or give scores.")
            : null;

        // Only the scores' differences matter, and neither their origin nor their unit may cost precision.
        var (least, span) = (Scores.Min(), Scores.Max() - Scores.Min());
        var scaled = Scores.Select(score => (score - least) / span).ToArray();
        var sum = overall.Groups.Select((group, index) => scaled[index] * group.Score).Sum();
        var variance = overall.Covariance.Select((row, first) =>
            Enumerable.Range(0, first).Sum(second => -row[second] * Math.Pow(scaled[first] - scaled[second], 2))).Sum();
        test = ChiSquare.Wald(sum, Math.Sqrt(variance));
        Z = Math.Sign(sum) * Math.Sqrt(test.Statistic ?? double.NaN) is var z && double.IsFinite(z) ? z : null;
    }

    /// <summary>The groups' scores, in the order of the groups.</summary>
    public ValueList<double> Scores { get; }

    /// <summary>The signed square root of the statistic: positive if events come sooner in groups with higher scores.</summary>
    public double? Z { get; }

    /// <summary>The chi-square statistic; <c>null</c> if groups with different scores were never at risk together at an event.</summary>
    public double? Statistic => test.Statistic;

    /// <summary>1, or 0 if the statistic is undefined.</summary>
    public int DegreesOfFreedom => test.DegreesOfFreedom;

    /// <summary>The two-sided p-value.</summary>
    public double? PValue => test.PValue;

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => [.. overall.Notices, .. new[] { Undefined, assumedOrder }.OfType<Notice>()];

    private Notice? Undefined => Statistic is null && overall.Statistic is not null
        ? new("nothing-to-compare", "The trend is undefined: groups with different scores were never at risk together at an event that counts.")
        : null;

    internal override string Headline => $"Test for trend ({overall.Title}): {test}; scores "
        + TextRenderer.Printable(ValueList.From(overall.Groups.Zip(Scores, (group, score) => Invariant($"{group.Name}: {score}"))).ToString());

    /// <inheritdoc/>
    public override Table ToTable() =>
        Table.Of([this], ["test", "statistic", "df", "p_value", "z"], _ => [overall.Weights.Name + " trend", Statistic, DegreesOfFreedom, PValue, Z]);

    /// <summary>The names as numbers, if all are numbers, bare or with the same unit after them, as 5 mg and 10 mg.</summary>
    private static ValueList<double>? NumbersIn(ValueList<string> names)
    {
        static string Unit(string name) => name[(name.AsSpan().LastIndexOfAnyInRange('0', '9') + 1)..];
        static string Quantity(string name) => name[..^Unit(name).Length];

        var hasOneUnit = names.DistinctBy(name => Unit(name).Trim()).Count() == 1;
        ValueList<double> numbers = [.. names.Select(name => GroupNames.NumberIn(hasOneUnit ? Quantity(name) : name))];
        return numbers.All(double.IsFinite) ? numbers : null;
    }

    private static ValueList<double> Checked(ValueList<double> scores, ValueList<string> names) =>
        scores.Count != names.Count ? throw Require.Refusal($"There are {scores.Count} scores for the {names.Count} groups {names}; give one for each, in that order.")
        : scores.All(double.IsFinite) && scores.Max() - scores.Min() is > 0 and <= double.MaxValue ? scores
        : throw Require.Refusal($"The scores are {scores}; they must be finite and not all equal.");
}
