namespace Survival.Functional;

/// <summary>What happened to each row, by columns. A column that is absent has its usual value in every row.</summary>
/// <param name="Times">When follow-up ended; for an interval, its left end.</param>
/// <param name="Events">Whether it ended with the event.</param>
internal sealed record Outcomes(double[] Times, bool[] Events)
{
    public double[]? Entries { get; init; }

    public double[]? Weights { get; init; }

    /// <summary>How many identical rows each row stands for.</summary>
    public double[]? Counts { get; init; }

    /// <summary>The right ends, if the times are intervals. An event whose ends are equal is exact.</summary>
    public double[]? Rights { get; init; }

    /// <summary>The causes, with "0" for censoring. The events are those of the chosen cause, or else of any.</summary>
    public Categories? Causes { get; init; }

    public string? Cause { get; init; }

    /// <summary>Each row's subject, if there are histories; or else the row that it was cut from, if rows were cut.</summary>
    public int[]? Origins { get; init; }

    public RowHistories? Histories { get; init; }

    /// <summary>Each row's line in the source that it was read from, if it has one.</summary>
    public long[]? Lines { get; init; }

    /// <summary>Whether entries were matched to exits at will, as an event table does not say which belong together.</summary>
    public bool HasArbitrarySpells { get; init; }

    public Weighting Weighting { get; init; }

    /// <summary>The labels that a reader took for censoring, among causes.</summary>
    public ValueList<string>? CensoredLabels { get; init; }

    /// <summary>The rows with their weights as they were given, if these have been rescaled.</summary>
    public Outcomes? Unscaled { get; private init; }

    public int Count => Times.Length;

    /// <summary>The weight of all rows that were ever at risk, counting a cut row once.</summary>
    public double Size => (Unscaled ?? this).SizeWeight;

    /// <summary>The rows or subjects, and beside them the sum of any sampling weights.</summary>
    public string SizeText => Census.Describe(People, Size, Histories is null ? "row" : "subject");

    public string EventText => Rounded.Count(EventCount, Census.AreWeighted(People, Size) ? "weighted event" : "event");

    public double SizeWeight => Total(IsFirstSpell);

    /// <summary>The weight of the events, as it was given.</summary>
    public double EventCount => Unscaled?.EventCount ?? EventWeight;

    public double EventWeight => Total(row => Events[row]);

    /// <summary>Whether a weight of k means k rows, also for Efron's rule.</summary>
    public bool HasWholeFrequencies => Weighting == Weighting.Frequency && (Weights is null || Array.TrueForAll(Weights, double.IsInteger));

    private double People => Weighting == Weighting.Frequency
        ? Size
        : Enumerable.Range(0, Count).Where(row => IsUsed(row) && IsFirstSpell(row)).Sum(row => Counts?[row] ?? 1);

    public bool AreAllUsed => Entries is null && Weights is null && Counts is null;

    public static Outcomes Of(IEnumerable<Observation> observations)
    {
        var rows = observations.ToArray();
        return Checked(
            Array.ConvertAll(rows, row => row.Time),
            Array.ConvertAll(rows, row => row.IsEvent),
            Array.TrueForAll(rows, row => row.Entry == 0) ? null : Array.ConvertAll(rows, row => row.Entry),
            Array.TrueForAll(rows, row => row.Weight == 1) ? null : Array.ConvertAll(rows, row => row.Weight));
    }

    public static Outcomes Of(IEnumerable<CauseObservation> observations)
    {
        var rows = observations.ToArray();
        return Of(rows.Select(row => row.AnyCause)) with { Causes = Categories.Of(rows.Select(row => row.Cause ?? "0")) };
    }

    public static Outcomes Of(IEnumerable<IntervalObservation> observations)
    {
        var rows = observations.ToArray();
        for (var row = 0; row < rows.Length; row++)
        {
            rows[row].Validate(row);
        }

        return Of(rows.Select(row => new Observation(row.Left ?? 0, row.Right is not null, weight: row.Weight))) with
        {
            Rights = Array.ConvertAll(rows, row => row.Right ?? double.PositiveInfinity),
        };
    }

    /// <summary>Takes over the arrays, and refuses the first impossible row.</summary>
    public static Outcomes Checked(double[] times, bool[] events, double[]? entries, double[]? weights)
    {
        var isPlain = entries is null && weights is null && Variable.Extremes(times) is { Least: >= 0, Greatest: <= double.MaxValue };
        for (var row = 0; row < times.Length && !isPlain; row++)
        {
            new Observation(times[row], events[row], entries?[row] ?? 0, weights?[row] ?? 1).Validate(row);
            if (weights?[row] is > RegressionLimits.LargestValue or (> 0 and < 1 / RegressionLimits.LargestValue))
            {
                throw Require.Refusal(
                    $"Row {row + 1}: the weight is {weights[row]}; rescale the weights to lie from {1 / RegressionLimits.LargestValue:0e0} to {RegressionLimits.LargestValue:0e0}.");
            }
        }

        return new(times, events) { Entries = entries, Weights = weights };
    }

    /// <summary>The weight of a row with all its copies.</summary>
    public double WeightOf(int row) => (Weights?[row] ?? 1) * (Counts?[row] ?? 1);

    /// <summary>How many separate items each row is; <c>null</c> if each is one.</summary>
    public double[]? Copies() => Weights is null || !HasWholeFrequencies ? Counts : Counts is null ? Weights : Vectors.Of(Count, WeightOf);

    public bool IsUsed(int row) => WeightOf(row) > 0 && !(Entries?[row] is > 0 and var entry && entry == (Rights ?? Times)[row]);

    public bool IsFirstSpell(int row) => Histories?.IsFirst[row] ?? (Origins is null || row == 0 || Origins[row] != Origins[row - 1]);

    /// <summary>
    /// The rows with any sampling weights scaled so that the events add up to their effective number, (Σw)²/Σw² (Kish 1965).
    /// </summary>
    /// <remarks>
    /// Only the ratios of sampling weights mean anything, and so no likelihood, test or criterion may follow their scale.
    /// </remarks>
    public Outcomes Rescaled()
    {
        if (Weighting != Weighting.Sampling || Weights is not { } weights || Unscaled is not null)
        {
            return this;
        }

        var squares = Enumerable.Range(0, Count).Where(row => Events[row] && IsUsed(row)).Sum(row => WeightOf(row) * weights[row]);
        return squares > 0 ? this with { Weights = weights.Times(EventWeight / squares), Unscaled = this } : this;
    }

    /// <summary>A row's place, for a message.</summary>
    public string Where(int row) => Invariant($"Row {row + 1}") + (Lines is null ? "" : Invariant($" (line {Lines[row]})"));

    public Outcomes Take(int[] rows) => this with
    {
        Times = Times.Pick(rows),
        Events = Events.Pick(rows),
        Entries = Entries?.Pick(rows),
        Weights = Weights?.Pick(rows),
        Counts = Counts?.Pick(rows),
        Rights = Rights?.Pick(rows),
        Causes = Causes?.Take(rows),
        Origins = Origins?.Pick(rows),
        Histories = Histories?.Take(rows),
        Lines = Lines?.Pick(rows),
        Unscaled = Unscaled?.Take(rows),
    };

    /// <summary>The rows as an event table, each with the weight given.</summary>
    public EventTable ToEventTable(double[]? weights) => EventTable.From(Times, Events, Entries, weights);

    public bool Equals(Outcomes? other) => other is not null
        && (Cause, Weighting, HasArbitrarySpells) == (other.Cause, other.Weighting, other.HasArbitrarySpells)
        && Same(Times, other.Times)
        && Same(Events, other.Events)
        && Same(Entries, other.Entries)
        && Same((Unscaled ?? this).Weights, (other.Unscaled ?? other).Weights)
        && Same(Counts, other.Counts)
        && Same(Rights, other.Rights)
        && Same(Origins, other.Origins)
        && Enumerable.Range(0, Count).All(row => Causes?[row] == other.Causes?[row]);

    public override int GetHashCode() => HashCode.Combine(Count, Times.FirstOrDefault() + 0.0, Cause, Weighting);

    private static bool Same<T>(T[]? first, T[]? second)
        where T : IEquatable<T> => first.AsSpan().SequenceEqual(second);

    private double Total(Func<int, bool> counts)
    {
        CompensatedSum sum = default;
        for (var row = 0; row < Count; row++)
        {
            sum.Add(IsUsed(row) && counts(row) ? WeightOf(row) : 0);
        }

        return sum.Value;
    }
}
