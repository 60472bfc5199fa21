namespace Survival.Functional.Data;

/// <summary>How a column of numbers becomes groups. A value at a cut belongs to the group above it.</summary>
public sealed record Cut
{
    private Cut(ValueList<double> points) => Points = points;

    /// <summary>Two groups: below the median of the rows in use, and from it on. The source is read twice.</summary>
    public static Cut Median { get; } = new([]);

    internal ValueList<double> Points { get; }

    /// <summary>Groups such as "&lt; 50", "50 to &lt; 65" and "≥ 65", in that order. The points must increase.</summary>
    public static Cut At(IEnumerable<double> points) =>
        ValueList.From(points) is { Count: > 0 } all && all.All(double.IsFinite) && all.Skip(1).Zip(all).All(pair => pair.First > pair.Second)
            ? new(all)
            : throw new InvalidInputException("The cuts must be one or more finite numbers, in increasing order.");

    /// <summary>The points, or "median".</summary>
    public override string ToString() => Points.Count > 0 ? Points.ToString() : "median";
}

/// <summary>The settings by which any shape's rows fall into groups.</summary>
internal interface IGroupSettings
{
    string? Group { get; }

    Cut? Cut { get; }

    ValueList<string> GroupOrder { get; }
}
