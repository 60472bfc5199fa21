namespace Survival.Functional;

/// <summary>Observations reduced to one row per distinct time, in increasing order. Estimators are folds over its rows.</summary>
/// <remarks>Immutable and equal by value. Tables merge associatively, with <see cref="Empty"/> as the identity.</remarks>
public sealed partial record EventTable : SurvivalResult
{
    // Whole counts need no at-risk column for a fold, so it is made only when a row is asked for by index.
    private double[]? atRisk;

    internal EventTable(Tally tally, double neverAtRisk = 0, Spell[]? spells = null)
    {
        Tally = tally;
        NeverAtRisk = neverAtRisk;
        Spells = spells;
        if (!double.IsFinite(Size + neverAtRisk))
        {
            throw new InvalidInputException("The weights add up to more than a floating-point number can hold; scale them down.");
        }
    }

    /// <summary>The table of no observations.</summary>
    public static EventTable Empty { get; } = new(Tally.Empty);

    /// <summary>The rows: one for each time with an event, a censoring or a late entry.</summary>
    public ValueList<RiskSet> Rows => ValueList.Computed(Count, Row);

    /// <summary>
    /// The number of items, which is the sum of their weights. Each spell is an item: <see cref="Subjects"/> counts people.
    /// </summary>
    public double Size => Tally.Events.Total + Tally.Censored.Total;

    /// <summary>The number of events.</summary>
    public double Events => Tally.Events.Total;

    /// <summary>The last time with an event or a censoring; <c>null</c> in an empty table.</summary>
    public double? LastTime => Count > 0 ? Tally.Times[Count - 1] : null;

    /// <summary>Whether any item entered after time 0.</summary>
    public bool HasLateEntry => Tally.Entered.Total > 0;

    /// <summary>What the weights mean.</summary>
    public Weighting Weighting => Spells is null ? Weighting.Frequency : Weighting.Sampling;

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => Doubts ??= TableNotices.Of(this);

    internal Tally Tally { get; }

    internal int Count => Tally.Count;

    /// <summary>The weight of the rows left out because their entry equals their time.</summary>
    internal double NeverAtRisk { get; private init; }

    /// <summary>What the robust variance needs beyond the counts; <c>null</c> for frequency weights.</summary>
    internal Spell[]? Spells { get; }

    /// <summary>Whether all arithmetic on the counts is exact.</summary>
    internal bool HasExactCounts => Tally.IsWhole && Size < Tally.ExactBelow;

    internal override string Headline =>
        $"Event table: {CountsText}, {Rounded.Count(Count, "distinct time")}";

    private ValueList<Notice>? Doubts { get; set; }

    private double[] AtRiskColumn => atRisk ??= RiskCounts.Of(this);

    /// <summary>The table of both tables' observations. With whole-number weights the result is exact, in any order.</summary>
    public static EventTable Merge(EventTable first, EventTable second)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        if (first.Count > 0 && second.Count > 0 && first.Weighting != second.Weighting)
        {
            throw new InvalidInputException("One table has frequency weights and the other sampling weights; build both the same way.");
        }

        if (first.Count > 0 && second.Count > 0 && first.Members is null != second.Members is null)
        {
            throw new InvalidInputException("One table has clusters and the other has none; build both the same way.");
        }

        return new EventTable(TallyMerge.Of(first.Tally, second.Tally, Workers.All), first.NeverAtRisk + second.NeverAtRisk, Spell.Merge(first.Spells, second.Spells))
            .WithMembers(first.Members?.Concat(second.Members ?? []) ?? second.Members)
            .With(Census.Of(first, second));
    }

    /// <summary>The number of items with entry &lt; <paramref name="time"/> ≤ exit.</summary>
    public double AtRiskAt(double time)
    {
        var next = LastRowBefore(time) + 1;
        return next < Count ? AtRiskColumn[next] : 0;
    }

    /// <inheritdoc/>
    public override Table ToTable() =>
        Table.Of(
            ValueList.Computed(Count, ShownRow),
            ["time", "at_risk", "events", "censored", "entered"],
            row => [row.Time, row.AtRisk, row.Events, row.Censored, row.Entered]);

    /// <inheritdoc/>
    public bool Equals(EventTable? other) =>
        other is not null
            && NeverAtRisk == other.NeverAtRisk
            && Rows == other.Rows
            && Spells.AsSpan().SequenceEqual(other.Spells)
            && Members.AsSpan().SequenceEqual(other.Members)
        && Census with { People = null } == other.Census with { People = null };

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Count, LastTime, NeverAtRisk);

    internal RiskSet Row(int index) => Tally.Row(index, AtRiskColumn[index]);

    /// <summary>The index of the last row at or before the time; −1 if there is none.</summary>
    internal int LastRowUpTo(double time) => Tally.Find(Require.NonNegative(time, "time")) is var found && found >= 0 ? found : ~found - 1;

    /// <summary>The index of the last row strictly before the time; −1 if there is none.</summary>
    internal int LastRowBefore(double time) => Tally.Find(Require.NonNegative(time, "time")) is var found && found >= 0 ? found - 1 : ~found - 1;

    /// <summary>This table, unless there is nothing in it to estimate from.</summary>
    internal EventTable RequireItems() => Count > 0 ? this : throw new InvalidInputException(NeverAtRisk > 0
        ? "The sample is empty: every row has its entry equal to its time, so none was ever at risk."
        : "The sample is empty: there are no observations with a weight above 0.");
}
