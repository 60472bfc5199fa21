using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>One number or category that a model uses, with its levels in order.</summary>
internal sealed record Factor(string Name, ValueList<string>? Levels)
{
    private Dictionary<string, int>? indices;
    private ILookup<double?, int>? byNumber;

    /// <summary>The learnt term that makes the factor; <c>null</c> if it is a column.</summary>
    public Term? Term { get; init; }

    /// <summary>The least and the greatest number in the fitted data, where those are known.</summary>
    public Bounds? Range { get; init; }

    public IBasis? Basis => Term?.Basis;

    /// <summary>The levels, or the columns of the basis; <c>null</c> for a plain number.</summary>
    public int? Width => Levels?.Count ?? Basis?.Count;

    public IEnumerable<string> Columns => Term?.Columns ?? [Name];

    /// <summary>Where a level stands. A number also matches another spelling of itself, as 1.0 does 1.</summary>
    public int? Find(string level)
    {
        indices ??= Levels!.Index().ToDictionary(each => each.Item, each => each.Index);
        if (indices.TryGetValue(level, out var exact))
        {
            return exact;
        }

        byNumber ??= indices.ToLookup(each => Categories.NumberIn(each.Key), each => each.Value);
        return Categories.NumberIn(level) is { } number && byNumber[number].ToArray() is [var equal] ? equal : null;
    }

    public int IndexOf(string level) =>
        Find(level) ?? throw Require.Refusal($"\"{Name}\" has no level \"{level}\" in the fitted data; its levels are {Levels}.");

    /// <summary>The subject's number, or the index of its level. A value under the factor's own name stands in for its columns.</summary>
    public double ValueOf(Subject subject)
    {
        if (Term is null || subject.Has(Name))
        {
            return Levels is null ? subject.NumberOf(Name) : IndexOf(subject[Name].ToString());
        }

        var made = Term.At(subject);
        return Levels is null ? made.Number!.Value : IndexOf(made.ToString());
    }

    /// <summary>One of the factor's columns, at its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PartAt(int? index, double value) =>
        index is not { } own ? value
        : Levels is null ? Basis!.At(own, value)
        : value == own ? 1 : 0;

    public string NameOf(int? index) =>
        index is not { } own ? Name
        : Levels is null ? Basis!.NameOf(own)
        : $"{Term?.Stem ?? Name}={Levels[own]}";

    public bool Equals(Factor? other) =>
        other is not null && (Name, Levels, Term, Range) == (other.Name, other.Levels, other.Term, other.Range);

    public override int GetHashCode() => HashCode.Combine(Name, Levels?.Count);
}
