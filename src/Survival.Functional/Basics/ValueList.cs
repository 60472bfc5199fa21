using System.Collections;
using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>An immutable list that equals any other with the same items in the same order.</summary>
/// <remarks>Results hold these, not arrays, so that they are equal by value all the way down.</remarks>
/// <typeparam name="T">The type of the items.</typeparam>
[CollectionBuilder(typeof(ValueList), nameof(ValueList.Create))]
public sealed class ValueList<T> : IReadOnlyList<T>, IEquatable<ValueList<T>>
{
    private const int ItemsShown = 10;

    // One of the two is set.
    private readonly Func<int, T>? itemAt;
    private readonly T[]? items;

    internal ValueList(T[] items) => (Count, this.items) = (items.Length, items);

    internal ValueList(int count, Func<int, T> itemAt)
    {
        Count = count;
        this.itemAt = itemAt;
    }

    /// <inheritdoc/>
    public int Count { get; }

    /// <inheritdoc/>
    public T this[int index] => (uint)index < (uint)Count
        ? items is null ? itemAt!(index) : items[index]
        : throw new ArgumentOutOfRangeException(nameof(index), index, Invariant($"The list has {Count} items."));

    /// <summary>Whether two lists have equal items in the same order.</summary>
    public static bool operator ==(ValueList<T>? left, ValueList<T>? right) => Equals(left, right);

    /// <summary>Whether two lists differ in an item or in order.</summary>
    public static bool operator !=(ValueList<T>? left, ValueList<T>? right) => !Equals(left, right);

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator()
    {
        for (var index = 0; index < Count; index++)
        {
            yield return this[index];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public bool Equals(ValueList<T>? other) => other is not null && Count == other.Count && this.SequenceEqual(other);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ValueList<T>);

    /// <inheritdoc/>
    public override int GetHashCode() => this.Aggregate(Count, (hash, item) => HashCode.Combine(hash, item));

    /// <summary>The items, without a copy if they are held in an array.</summary>
    internal ReadOnlySpan<T> AsSpan() => items ?? [.. this];

    /// <summary>The first items, in square brackets.</summary>
    public override string ToString()
    {
        var shown = string.Join(", ", this.Take(ItemsShown).Select(item => Invariant($"{item}")));
        return Count > ItemsShown ? Invariant($"[{shown}, … {Count - ItemsShown} more]") : $"[{shown}]";
    }
}

/// <summary>Makes <see cref="ValueList{T}"/> values.</summary>
public static class ValueList
{
    /// <summary>Copies the items. This is what a C# collection expression calls.</summary>
    public static ValueList<T> Create<T>(ReadOnlySpan<T> items) => Owning(items.ToArray());

    /// <summary>Copies the items.</summary>
    public static ValueList<T> From<T>(IEnumerable<T> items) => items as ValueList<T> ?? Owning(items.ToArray());

    /// <summary>Wraps an array that nobody will change again.</summary>
    internal static ValueList<T> Owning<T>(T[] items) => new(items);

    /// <summary>A list whose items a pure function computes on demand, so that a long result costs no memory.</summary>
    internal static ValueList<T> Computed<T>(int count, Func<int, T> itemAt) => new(count, itemAt);
}
