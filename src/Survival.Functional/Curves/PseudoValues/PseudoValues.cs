namespace Survival.Functional;

/// <summary>Leave-one-out pseudo-values Nθ − (N − 1)θ₋ᵢ, which stand in for censored outcomes in an ordinary regression.</summary>
/// <remarks>All rows together take O(N log N). A row of whole weight k is k items, of which one is left out. Late entry is refused.</remarks>
public static class PseudoValues
{
    /// <summary>Each row's pseudo-value of S(t). Without censoring it is 1 if the item outlived the time, and otherwise 0.</summary>
    public static PseudoSample SurvivalAt(IEnumerable<Observation> observations, double time)
    {
        var (rows, curve) = Checked(observations, time, "time");
        var coefficients = new double[curve.EventTable.LastRowUpTo(time) + 1];
        if (coefficients.Length > 0)
        {
            coefficients[^1] = 1;
        }

        return new("survival at", time, curve.At(time).GetValueOrDefault(), rows, new(curve, coefficients));
    }

    /// <summary>Each row's pseudo-value of the mean restricted to a limit. Without censoring it is the lesser of the item's time and the limit.</summary>
    public static PseudoSample RestrictedMean(IEnumerable<Observation> observations, double limit)
    {
        var (rows, curve) = Checked(observations, limit, "limit");
        var widths = new double[curve.EventTable.LastRowUpTo(limit) + 1];
        for (var row = 0; row < widths.Length; row++)
        {
            widths[row] = (row + 1 < widths.Length ? curve.Rows.TimeOf(row + 1) : limit) - curve.Rows.TimeOf(row);
        }

        return new("the mean restricted to", limit, curve.RestrictedMean(limit)!.Mean.Value, rows, new(curve, widths));
    }

    private static (Observation[] Rows, SurvivalCurve Curve) Checked(IEnumerable<Observation> observations, double time, string name)
    {
        ArgumentNullException.ThrowIfNull(observations);
        var rows = observations.ToArray();
        var curve = KaplanMeier.Fit(rows);
        if (Array.FindIndex(rows, row => row.Entry > 0) is >= 0 and var late)
        {
            throw Require.Refusal($"Row {late + 1}: the entry is {rows[late].Entry}, but leave-one-out pseudo-values are biased under late entry.");
        }

        if (Array.FindIndex(rows, row => !double.IsInteger(row.Weight)) is >= 0 and var split)
        {
            throw Require.Refusal($"Row {split + 1}: the weight is {rows[split].Weight}; it must be a whole number for one item to be left out.");
        }

        return curve.At(Require.NonNegative(time, name)) is null
            ? throw Require.Refusal($"The {name} {time} is past the follow-up; the largest usable {name} is {curve.LastTime}.")
            : (rows, curve);
    }
}

/// <summary>A pseudo-value for each row of a sample. Immutable and equal by value.</summary>
public sealed partial record PseudoSample : SurvivalResult
{
    private readonly string measure;

    internal PseudoSample(string measure, double time, double value, Observation[] rows, LeaveOneOut leaveOneOut)
    {
        (this.measure, Time, Value) = (measure, time, value);
        var table = leaveOneOut.Table;

        // In order of time, so that the table is read from end to end and not at random.
        var (values, row) = (new double?[rows.Length], 0);
        foreach (var index in TimeOrder.Of(Array.ConvertAll(rows, item => item.Time)).Where(index => rows[index].Weight > 0))
        {
            row += table.Tally.Times[row] < rows[index].Time ? 1 : 0;
            values[index] = Limits.Finite(value + ((table.Size - 1) * leaveOneOut.Loss(row, rows[index].IsEvent)));
        }

        Values = ValueList.Owning(values);
        Notices = leaveOneOut.EndsEarly(time)
            ? [.. table.Notices, new("carried-forward", Invariant($"Without the last item the curve ends before {time}; for that item's pseudo-value it was carried forward."))]
            : table.Notices;
    }

    /// <summary>The time of the survival, or the limit of the restricted mean.</summary>
    public double Time { get; }

    /// <summary>θ, the estimate from the whole sample.</summary>
    public double Value { get; }

    /// <summary>The pseudo-values, in the order of the rows; <c>null</c> for a row of weight 0. They may lie outside the range of θ.</summary>
    public ValueList<double?> Values { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => Invariant($"Pseudo-values of {measure} {Rounded.Text(Time)}: {Values.Count} rows, estimate {Rounded.Text(Value)}");

    /// <summary>A row per observation, counted from 1.</summary>
    public override Table ToTable() => Table.Of(ValueList.Computed(Values.Count, row => row), ["row", "pseudo_value"], row => [row + 1, Values[row]]);
}
