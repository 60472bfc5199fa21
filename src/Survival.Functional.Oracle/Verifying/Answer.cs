namespace Survival.Functional.Oracle;

/// <summary>What a row should say in a column.</summary>
internal delegate Answer Figures(string column);

/// <summary>The right value of a cell; by default, undefined.</summary>
internal readonly record struct Answer(Real? Value)
{
    /// <summary>Whether the formula divides 0 by 0 here, so that both an empty cell and its limit, the value, are right.</summary>
    public bool MayBeEmpty { get; init; }

    /// <summary>Whether it is e to a fitted power, so that its last digits are as sure as that power is.</summary>
    public bool IsRatio { get; init; }

    /// <summary>The size of the value; 0 if it is undefined.</summary>
    public double Size => Math.Abs(Value?.Enclosure.High ?? 0);

    /// <summary>The value written exactly, where that is short.</summary>
    public string? Text => Square is { } square ? (square.ShortText() is { } text and not "0" ? $"sqrt({text})" : square.ShortText()) : Value?.Fraction?.ShortText();

    public bool IsFraction => Value?.Fraction is not null;

    private Fractions.Fraction? Square { get; init; }

    public static implicit operator Answer(Real value) => new(value);

    public static implicit operator Answer(int value) => new((Real)value);

    public static Answer Root(Real square) => new(square.Sqrt()) { Square = square.Fraction };

    /// <summary>Whether a cell is within an allowance of this; <c>null</c> if the enclosure is too wide to tell.</summary>
    public bool? Accepts(double actual, double allowed)
    {
        // What a double cannot hold is printed as undefined.
        if (Value is not { } value || double.IsInfinity(value.Nearest))
        {
            return Value is { Fraction: null } ? null : !double.IsFinite(actual);
        }

        if (!double.IsFinite(actual))
        {
            return MayBeEmpty ? true : double.IsFinite(value.Enclosure.Radius) ? false : null;
        }

        var gap = value.Enclosure - actual;
        return gap.Magnitude <= allowed ? true : ((gap.High < 0 ? -gap : gap) - allowed).Sign is { } side ? side <= 0 : null;
    }
}
