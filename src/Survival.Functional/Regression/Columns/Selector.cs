using System.Collections.Concurrent;

namespace Survival.Functional;

/// <summary>Takes one column's value from a user's record.</summary>
internal abstract class Selector<T>
{
    public abstract Cell CellOf(T record);

    /// <summary>The value as a number, with no allocation for the usual types. It is NaN if the value is missing.</summary>
    public abstract Func<T, double> AsNumber();

    /// <summary>A function of the value's label, which is computed once for each value.</summary>
    public abstract Func<T, double> AsLevel(Func<string, int> indexOf);
}

/// <param name="name">The column.</param>
/// <param name="select">The user's function.</param>
/// <param name="restore">The user's own value, if the selected one only stands for it.</param>
internal sealed class Selector<T, TValue>(string name, Func<T, TValue> select, Func<TValue, object>? restore = null) : Selector<T>
{
    public override Cell CellOf(T record) => CellFrom(select(record));

    public override Func<T, double> AsNumber() => select switch
    {
        Func<T, double> number => number,
        Func<T, double?> number => record => number(record) ?? double.NaN,
        Func<T, int> number => record => number(record),
        Func<T, int?> number => record => number(record) ?? double.NaN,
        Func<T, long> number when restore is null => record => number(record),
        Func<T, float> number => record => number(record),
        Func<T, decimal> number => record => (double)number(record),
        _ => record => new Subject([new(name, CellOf(record))]).NumberOf(name),
    };

    public override Func<T, double> AsLevel(Func<string, int> indexOf)
    {
        var known = new ConcurrentDictionary<ValueTuple<TValue>, int>();
        return record =>
        {
            var value = new ValueTuple<TValue>(select(record));
            return known.TryGetValue(value, out var index) ? index : known[value] = indexOf(CellFrom(value.Item1).ToString());
        };
    }

    private Cell CellFrom(TValue value) =>
        Variable.CellOf(name, value is null ? throw Require.Refusal($"\"{name}\" is missing.") : restore?.Invoke(value) ?? value);
}
