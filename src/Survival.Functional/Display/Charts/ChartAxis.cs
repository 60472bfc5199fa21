namespace Survival.Functional;

/// <summary>What is asked of an axis. Whatever is left open follows the data.</summary>
internal sealed record ChartAxis(string Label)
{
    public static ChartAxis Time => new("Time");

    public static ChartAxis Survival => Probability("Survival probability");

    public Bounds? Range { get; init; }

    public ValueList<double>? Ticks { get; init; }

    /// <summary>What is written at each of the ticks in place of its number, as on probability paper.</summary>
    public ValueList<string>? TickNames { get; init; }

    public bool IncludesZero { get; init; }

    public bool IsLog { get; init; }

    public static ChartAxis Probability(string label) => new(label) { Range = new(0, 1) };

    public static ChartAxis FromZero(string label) => new(label) { IncludesZero = true };

    public ChartAxis Between(double lower, double upper) => Placeable(lower) < Placeable(upper) && double.IsFinite(upper - lower)
        ? this with { Range = new(lower, upper) }
        : throw Require.Refusal($"The range of the axis is {lower} to {upper}; it must increase, by a finite amount.");

    public bool CanPlace(double value) => double.IsFinite(value) && (!IsLog || value > 0);

    public double Placeable(double value) => CanPlace(value)
        ? value + 0.0
        : throw Require.Refusal($"{value} has no place on the axis; it must be finite{(IsLog ? " and above 0" : "")}.");
}
