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

    /// <summary>The conventions that come together.</summary>
    public virtual IEnumerable<string[]> UsualPairs => [];

    /// <summary>The rows that must be there.</summary>
    public abstract IEnumerable<Place> Required { get; }

    /// <summary>What the row is about, with its time as the data have it.</summary>
    public abstract Place PlaceOf(int row);

    /// <summary>What the row should say under some conventions; <c>null</c> if there should be no such row.</summary>
    public abstract Figures? At(int row, ConventionSet conventions);

    /// <summary>Whether the data have this time, so that a row at it is no rounded one.</summary>
    public virtual bool IsObserved(double time) => false;

    /// <summary>Why the answers cannot be proved, if that is known.</summary>
    public virtual string? Obstacle => null;

    /// <summary>What tells the row from others at its place, if there may be others.</summary>
    public virtual string? VariantOf(int row) => null;

    /// <summary>What the row should say in one of the <see cref="Form.Labels"/>; <c>null</c> if its label is right.</summary>
    public virtual string? LabelInstead(int row, string column, string label) => null;

    /// <summary>The first of some names, unless the label is one of them.</summary>
    protected static string? Unless(string label, params string[] names) =>
        names.Any(name => Spelling.Plain(name) == Spelling.Plain(label)) ? null : names[0];
}

/// <summary>How one form of table is laid out and answered.</summary>
/// <param name="Keys">The columns that say what a row is about.</param>
/// <param name="Columns">The columns that can be checked.</param>
/// <param name="KeyOf">The key of one case or group, from its rows, whether they are few, and the indices of its claimed rows.</param>
internal sealed record Form(ValueList<string> Keys, ValueList<string> Columns, Func<SampleRow[], bool, int[], AnswerKey> KeyOf)
{
    /// <summary>Whether each group has rows of its own, where otherwise the groups are compared.</summary>
    public bool IsByGroup { get; init; } = true;

    /// <summary>The columns of text that say what was computed, and so can be wrong.</summary>
    public ValueList<string> Labels { get; init; } = [];

    /// <summary>The share of a value that is allowed beyond a tolerance which 15 digits of it cannot show.</summary>
    public double Relative { get; init; } = 1e-12;
}
