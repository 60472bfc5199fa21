namespace Survival.Functional;

/// <summary>One value in a <see cref="Table"/>: a number, a text, or, by default, undefined.</summary>
public readonly record struct Cell
{
    /// <summary>The number, if the cell holds one. It is always finite.</summary>
    public double? Number { get; private init; }

    /// <summary>The text, if the cell holds one.</summary>
    public string? Text { get; private init; }

    /// <summary>What people see in an undefined cell, such as "not reached". CSV and JSON leave it out.</summary>
    internal string? Placeholder { get; private init; }

    /// <summary>A cell with the number, undefined if that is null, NaN or infinite.</summary>
    public static implicit operator Cell(double? number) => new() { Number = Limits.Finite(number + 0.0) };

    /// <summary>A cell with the text, undefined if that is null.</summary>
    public static implicit operator Cell(string? text) => new() { Text = text };

    /// <summary>A cell with the number, undefined if that is null, NaN or infinite. For languages that do not convert implicitly.</summary>
    public static Cell OfNumber(double? number) => number;

    /// <summary>A cell with the text, undefined if that is null. For languages that do not convert implicitly.</summary>
    public static Cell OfText(string? text) => text;

    /// <summary>The text, or the number at full precision, or nothing.</summary>
    public override string ToString() => Text ?? Invariant($"{Number}");

    internal static Cell Or(double? number, string placeholder) => number is null ? new Cell { Placeholder = placeholder } : number;
}
