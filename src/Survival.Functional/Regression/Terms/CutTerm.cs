namespace Survival.Functional;

/// <summary>A number parted into classes. A value at a point belongs to the class above it.</summary>
internal sealed record CutTerm(Formula Inner, ValueList<double> Points) : Term
{
    public ValueList<string> Classes { get; } = [.. ClassesOf([.. Points])];

    internal override Formula Argument => Inner;

    internal override IEnumerable<ColumnValue> Inputs => Inner.Inputs;

    internal override string Stem => IsAlias ? Name : Inner.Name;

    public static CutTerm At(Formula argument, IEnumerable<double> points) =>
        new(argument ?? throw new ArgumentNullException(nameof(argument)), Increasing(points, "cuts"));

    public static string[] ClassesOf(double[] points) =>
    [
        Invariant($"< {points[0]}"),
        .. points.Zip(points.Skip(1), (from, to) => Invariant($"{from} to < {to}")),
        Invariant($"≥ {points[^1]}"),
    ];

    public static ValueList<double> Increasing(IEnumerable<double> points, string noun)
    {
        ArgumentNullException.ThrowIfNull(points);
        ValueList<double> all = [.. points.Select(point => point + 0.0)];
        return all.Count > 0 && all.All(Formula.IsUsable) && all.Zip(all.Skip(1)).All(pair => pair.First < pair.Second)
            ? all
            : throw Require.Refusal($"The {noun} must be one or more finite numbers, in increasing order.");
    }

    public int ClassOf(double value)
    {
        var place = Points.AsSpan().BinarySearch(value + 0.0);
        return place >= 0 ? place + 1 : ~place;
    }

    internal override string Spell(Spelling spelling) =>
        $"cut({Inner.Spell(spelling with { IsInside = true })},{Spelling.Points(Points)})";

    internal override Variable Over(TermData data) =>
        new(Name, null, new(Array.ConvertAll(Inner.Over(data).Numbers!, ClassOf), Classes)) { Leading = Classes };

    internal override Cell At(Subject subject) => Classes[ClassOf(Inner.At(subject).Number!.Value)];

    internal override Term Learn(TermData data, Variable values, List<Notice> notices)
    {
        if (IsAlias)
        {
            return this;
        }

        var used = Enumerable.Range(0, values.Count).Where(data.Rows.IsUsed).Select(row => values.Categories!.Codes[row]).ToHashSet();
        if (Classes.Where((_, code) => !used.Contains(code)).ToArray() is { Length: > 0 } empty)
        {
            notices.Add(new("empty-cut", $"No row has {string.Join(" or ", empty)} in {Name}, so the model cannot predict there."));
        }

        return this with { Inner = Inner.Learnt(data) };
    }
}
