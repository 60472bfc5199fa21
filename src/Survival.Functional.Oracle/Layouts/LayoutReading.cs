namespace Survival.Functional.Oracle;

/// <summary>A column of another program's table, and the column of ours that it stands for.</summary>
/// <param name="Theirs">Its heading.</param>
/// <param name="Ours">One of a <see cref="TableKind"/>'s columns.</param>
public sealed record ColumnName(string Theirs, string Ours);

/// <summary>The layout in which a table was found to be, and what follows from it. Equal by value.</summary>
public sealed record LayoutReading
{
    internal LayoutReading(string name, double? level, LimitScale scale, ValueList<string> conventions)
    {
        Name = name;
        StatedLevel = level;
        Confidence = new(level ?? Confidence.Default.Level, scale);
        Conventions = conventions;
    }

    /// <summary>The layout's name. That of our own tables is <c>survival</c>.</summary>
    public string Name { get; }

    /// <summary>The level that the headings state, or else 0.95, and the scale that the program uses by default.</summary>
    public Confidence Confidence { get; }

    /// <summary>The conventions that belong to the layout.</summary>
    public ValueList<string> Conventions { get; }

    /// <summary>The columns of the data that the groups' labels name, as <c>arm=test</c> does.</summary>
    public ValueList<string> GroupColumns { get; internal init; } = [];

    /// <summary>Whether the layout is that of our own tables.</summary>
    public bool IsOurs => Name == Layout.OwnName;

    internal double? StatedLevel { get; }
}
