using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>A named column of a sample: numbers, or the levels of a category.</summary>
internal sealed record Variable(string Name, double[]? Numbers, Categories? Categories)
{
    /// <summary>The least and the greatest number.</summary>
    public Bounds Range { get; private init; } = new(0, 1);

    /// <summary>The levels that come before all others, the reference first.</summary>
    public ValueList<string> Leading { get; init; } = [];

    /// <summary>The <see cref="Selector{T}"/> that took the values from records, if one did. It is no part of the value.</summary>
    public object? Selector { get; init; }

    public int Count => Numbers?.Length ?? Categories!.Codes.Length;

    public Cell this[int row] => Numbers is { } numbers ? numbers[row] : Categories![row];

    /// <summary>Copies the values. Their type says whether they are numbers.</summary>
    public static Variable Of<T>(string name, IEnumerable<T> values)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(values);
        if (values is double[] column)
        {
            return Copied(name, column);
        }

        var cells = values.Select((value, row) => value is null ? throw Missing(name, row) : value);
        var type = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        if (IsNumber(type))
        {
            return Owning(name, [.. cells.Select(value => NumberOf(value))]);
        }

        // An enum's levels keep the order of its values, as its groups do.
        var kept = type.IsEnum ? cells.ToArray() : null;
        return new(
            name,
            null,
            Categories.Of((kept ?? cells).Select(value => LevelOf(name, value!))))
        {
            Leading = [.. kept?.Distinct().Order().Select(value => LevelOf(name, value!)) ?? []],
        };
    }

    public static Variable Owning(string name, double[] numbers) =>
        new(name, numbers, null) { Range = Checked(name, numbers, Extremes(numbers)) };

    public static Cell CellOf(string name, object value) => !IsNumber(value.GetType()) ? LevelOf(name, value)
        : NumberOf(value) is var number && Math.Abs(number) <= RegressionLimits.LargestValue ? number
        : throw Require.Refusal($"\"{name}\" is {value}; it must be a number within ±{RegressionLimits.LargestValue}.");

    public Variable AsCategory() => Numbers is null ? this : new(Name, null, Categories.Of(Numbers, Range)) { Selector = Selector };

    public double[] RequireNumbers(string role) =>
        Numbers ?? throw Require.Refusal($"The {role} \"{Name}\" is a category; it must be a number.");

    public Variable Take(int[] rows) =>
        Numbers is null ? this with { Categories = Categories!.Take(rows) } : Owning(Name, Numbers.Pick(rows)) with { Selector = Selector };

    public bool Equals(Variable? other) => other is not null && (Name, Leading, Count) == (other.Name, other.Leading, other.Count)
        && Enumerable.Range(0, Count).All(row => this[row] == other[row]);

    public override int GetHashCode() => HashCode.Combine(Name, Count);

    public static bool IsNumber(Type type) => !type.IsEnum && Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.Decimal;

    private static double NumberOf<T>(T value) => value switch
    {
        double number => number,
        int whole => whole,
        _ => Convert.ToDouble(value, CultureInfo.InvariantCulture),
    };

    private static string LevelOf(string name, object value) => value switch
    {
        string or bool or Enum or char or Guid or ITuple when GroupNames.Of(value) is { } level => level,
        _ => throw Require.Refusal($"\"{name}\" holds a {value.GetType().Name}; give a number, or text, a flag or an enum for a category."),
    };

    private static InvalidInputException Missing(string name, int row) =>
        Require.Refusal($"Row {row + 1}: \"{name}\" is missing; fill it in or leave the row out.");

    private static Variable Copied(string name, double[] column)
    {
        const int InCache = 1 << 13;
        var copy = LargeArray.Of<double>(column.Length);
        var parts = 1 + (column.Length / InCache);
        var extremes = Workers.All.For(2 * column.Length).Map(parts, index =>
        {
            var part = Segment.Part(column.Length, index, parts);
            part.Of(column).CopyTo(part.Of(copy));
            return Extremes(part.Of(copy));
        });
        var all = extremes.Aggregate((first, second) => (Math.Min(first.Least, second.Least), Math.Max(first.Greatest, second.Greatest)));
        return new(name, copy, null) { Range = Checked(name, copy, all) };
    }

    /// <summary>The least and the greatest number. Both are NaN if any number is.</summary>
    public static (double Least, double Greatest) Extremes(ReadOnlySpan<double> numbers)
    {
        var lows = new Vector<double>(double.PositiveInfinity);
        var highs = new Vector<double>(double.NegativeInfinity);
        var faults = Vector<double>.Zero;
        for (; numbers.Length >= Vector<double>.Count; numbers = numbers[Vector<double>.Count..])
        {
            var some = new Vector<double>(numbers);
            (lows, highs, faults) = (Vector.MinNative(lows, some), Vector.MaxNative(highs, some), faults | Vector.IsNaN(some));
        }

        var (least, greatest) = faults == Vector<double>.Zero
            ? (double.PositiveInfinity, double.NegativeInfinity)
            : (double.NaN, double.NaN);
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            (least, greatest) = (Math.Min(least, lows[lane]), Math.Max(greatest, highs[lane]));
        }

        foreach (var number in numbers)
        {
            (least, greatest) = (Math.Min(least, number), Math.Max(greatest, number));
        }

        return (least, greatest);
    }

    private static Bounds Checked(string name, double[] numbers, (double Least, double Greatest) range)
    {
        if (range is { Least: >= -RegressionLimits.LargestValue, Greatest: <= RegressionLimits.LargestValue })
        {
            return numbers.Length > 0 ? new(range.Least, range.Greatest) : new(0, 0);
        }

        var row = Array.FindIndex(numbers, number => !(Math.Abs(number) <= RegressionLimits.LargestValue));
        throw double.IsNaN(numbers[row])
            ? Missing(name, row)
            : Require.Refusal($"Row {row + 1}: \"{name}\" is {numbers[row]}; it must be within ±{RegressionLimits.LargestValue}.");
    }
}
