namespace Survival.Functional.Oracle;

/// <summary>A kind of table that can be verified, with the columns that are understood in it. They are named as in our own tables.</summary>
public sealed record TableKind
{
    private TableKind(string name, ValueList<string> labels, ValueList<string> numbers) => (Name, Labels, Numbers) = (name, labels, numbers);

    /// <summary>A product-limit curve with its cumulative hazard.</summary>
    public static TableKind Curve { get; } = new("km", ["group"], ["time", .. CheckedColumn.All.Select(column => column.Name)]);

    /// <summary>The command that prints such a table.</summary>
    public string Name { get; }

    /// <summary>The columns of text, which say what a row is about.</summary>
    public ValueList<string> Labels { get; }

    /// <summary>The columns of numbers.</summary>
    public ValueList<string> Numbers { get; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
