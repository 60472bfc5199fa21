namespace Survival.Functional.Oracle;

/// <summary>What a row of a table is about, within its case or group.</summary>
/// <param name="Time">Its time, if rows have one.</param>
/// <param name="Item">Its cause, term or groups, if rows have one.</param>
internal readonly record struct Place(double? Time, string? Item = null);

/// <summary>The right answers for one case or group. Rows are given by their index in the claimed table.</summary>
internal abstract class AnswerKey
{
    /// <summary>The conventions to try, in order of preference where two explain the same cells.</summary>
    public abstract IEnumerable<string> KnownConventions { get; }

    /// <summary>The rows that must be there.</summary>
    public abstract IEnumerable<Place> Required { get; }

    /// <summary>What the row is about, with its time as the data have it.</summary>
    public abstract Place PlaceOf(int row);

    /// <summary>What the row should say under a convention; <c>null</c> if there should be no such row.</summary>
    public abstract Figures? At(int row, string convention);

    /// <summary>Whether the data have this time, so that a row at it is no rounded one.</summary>
    public virtual bool IsObserved(double time) => false;

    /// <summary>Why the answers cannot be proved, if that is known.</summary>
    public virtual string? Obstacle => null;
}

/// <summary>What every key is given.</summary>
internal sealed record Question(ClaimedTable Claimed, VerifySettings Settings)
{
    public ProvedLimits Limits { get; } = new(Settings.Confidence);

    public double[] Times(string column)
    {
        var times = Claimed.Numbers(column) ?? throw Lacking(column);
        return Array.FindIndex(times, time => !Require.IsNonNegative(time)) is >= 0 and var row
            ? throw Require.Refusal($"The table's line {Claimed.Line(row)}, column \"{column}\": the time is missing or negative.")
            : times;
    }

    public string[] Labels(string column) => Claimed.Labels(column) ?? throw Lacking(column);

    public bool Has(string column) => Claimed.Names.Contains(column);

    private static InvalidInputException Lacking(string column) => Require.Refusal($"The table cannot be compared: it has no column \"{column}\".");
}

/// <summary>How one form of table is laid out and answered.</summary>
/// <param name="Keys">The columns that say what a row is about.</param>
/// <param name="Columns">The columns that can be checked.</param>
/// <param name="KeyOf">The key of one case or group, from its rows, whether they are few, and the indices of its claimed rows.</param>
internal sealed record Form(ValueList<string> Keys, ValueList<string> Columns, Func<SampleRow[], bool, int[], AnswerKey> KeyOf)
{
    /// <summary>Whether each group has rows of its own, where otherwise the groups are compared.</summary>
    public bool IsByGroup { get; init; } = true;

    /// <summary>What is allowed beyond the tolerance, as a share of the value, for 15 printed digits and the rounding of long sums.</summary>
    public double Relative { get; init; } = 1e-12;
}
