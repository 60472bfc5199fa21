namespace Survival.Functional;

/// <summary>Weights below, at and above a rank.</summary>
internal readonly record struct Tallied(double Below, double Equal, double Above)
{
    public double Total => Below + Equal + Above;

    /// <summary>The weight below, with half of that which ties.</summary>
    public double Beaten => Below + (Equal / 2);

    public static Tallied operator +(Tallied first, Tallied second) =>
        new(first.Below + second.Below, first.Equal + second.Equal, first.Above + second.Above);

    public static Tallied operator *(double factor, Tallied pairs) =>
        new(factor * pairs.Below, factor * pairs.Equal, factor * pairs.Above);
}

/// <summary>Weights by rank, in Fenwick's tree.</summary>
internal sealed class RankTree(int least, int greatest)
{
    private readonly (double Partial, double Own)[] nodes = new (double, double)[greatest - least + 2];
    private double total;

    public void Add(int rank, double weight)
    {
        total += weight;
        nodes[rank - least + 1].Own += weight;
        for (var node = rank - least + 1; node < nodes.Length; node += node & -node)
        {
            nodes[node].Partial += weight;
        }
    }

    public Tallied Around(int rank)
    {
        var below = 0.0;
        var equal = nodes[rank - least + 1].Own;
        for (var node = rank - least; node > 0; node -= node & -node)
        {
            below += nodes[node].Partial;
        }

        return new(below, equal, total - below - equal);
    }
}
