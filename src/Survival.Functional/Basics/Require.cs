using System.Diagnostics.CodeAnalysis;

namespace Survival.Functional;

/// <summary>Checks of arguments, so that one fault has one wording everywhere.</summary>
internal static class Require
{
    /// <summary>A refusal whose numbers are written the same way in every culture.</summary>
    public static InvalidInputException Refusal(FormattableString message) => new(Invariant(message));

    public static bool IsNonNegative(double value) => value is >= 0 and <= double.MaxValue;

    public static double NonNegative(double value, string name) =>
        IsNonNegative(value) ? value + 0.0 : throw Refusal($"The {name} is {value}; it must be finite and not negative.");

    /// <summary>Checks a value in the row with the given zero-based index. Messages count rows from 1.</summary>
    public static double NonNegative(double value, string name, long index) =>
        IsNonNegative(value) ? value + 0.0 : throw Refusal($"Row {index + 1}: the {name} is {value}; it must be finite and not negative.");

    public static double Positive(double value, string name) =>
        value is > 0 and <= double.MaxValue ? value : throw Refusal($"The {name} is {value}; it must be finite and above 0.");

    public static double Proportion(double value, string name) =>
        value is > 0 and < 1 ? value : throw Refusal($"The {name} is {value}; it must be above 0 and below 1, as 0.95 is for 95%.");

    public static T Defined<T>(T value)
        where T : struct, Enum =>
        Enum.IsDefined(value) ? value : throw Refusal($"{value} is not a {typeof(T).Name}; use {string.Join(", ", Enum.GetNames<T>())}.");

    public static void SameLength<T>([NotNull] T[]? column, string name, int times)
    {
        ArgumentNullException.ThrowIfNull(column, name);
        if (column.Length != times)
        {
            throw Refusal($"There are {times} times but {column.Length} {name}; the columns must have the same length.");
        }
    }
}
