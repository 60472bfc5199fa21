namespace Survival.Functional;

public partial record RegressionSample
{
    /// <summary>A sample of records, each followed until an event or until it was censored.</summary>
    public static RegressionSample<T> From<T>(IEnumerable<T> records, Func<T, Observation> outcome) =>
        Selected(records, outcome, Outcomes.Of);

    /// <summary>A sample of records that can leave by one of several causes. Choose one with <see cref="WithCause(string)"/>.</summary>
    public static RegressionSample<T> FromCauses<T>(IEnumerable<T> records, Func<T, CauseObservation> outcome) =>
        Selected(records, outcome, Outcomes.Of);

    /// <summary>A sample of records whose times are known only to lie in intervals, for parametric models.</summary>
    public static RegressionSample<T> FromIntervals<T>(IEnumerable<T> records, Func<T, IntervalObservation> outcome) =>
        Selected(records, outcome, Outcomes.Of);

    /// <summary>A sample of columns, which is the fastest way in. The arrays are copied.</summary>
    public static RegressionSample From(double[] times, bool[] events) => From(times, events, null, null);

    /// <summary>A sample of columns with entry times, weights or both. Pass <c>null</c> for a column that is absent.</summary>
    public static RegressionSample From(double[] times, bool[] events, double[]? entries, double[]? weights)
    {
        var given = Columns.Of(times, events, entries, weights);
        return Of(Outcomes.Checked(given.Times.Copy(), given.Events.Copy(), given.Entries?.Copy(), given.Weights?.Copy()));
    }

    internal static RegressionSample Of(Outcomes outcomes) => new(outcomes, [], new());

    private static RegressionSample<T> Selected<T, TOutcome>(
        IEnumerable<T> records,
        Func<T, TOutcome> outcome,
        Func<IEnumerable<TOutcome>, Outcomes> gather)
    {
        ArgumentNullException.ThrowIfNull(records);
        ArgumentNullException.ThrowIfNull(outcome);
        var kept = records.ToArray();
        return new(kept, Of(gather(kept.Select(outcome))));
    }
}
