using System.Runtime.InteropServices;

namespace Survival.Functional.Data;

/// <summary>The median of a column over the rows in use, each counted as often as its weight says.</summary>
internal sealed class MedianSearch
{
    private readonly Dictionary<double, double> weights = [];

    public bool IsSettled { get; private set; }

    public double Value { get; private set; }

    public void Add(double value, double weight) => CollectionsMarshal.GetValueRefOrAddDefault(weights, value + 0.0, out _) += weight;

    public void Settle()
    {
        var ordered = weights.Where(pair => pair.Value > 0).OrderBy(pair => pair.Key).ToArray();
        var (half, below, index) = (ordered.Sum(pair => pair.Value) / 2, 0.0, 0);
        while (index < ordered.Length - 1 && (below += ordered[index].Value) < half)
        {
            index++;
        }

        Value = ordered.Length == 0 ? 0 : below == half && index + 1 < ordered.Length ? Between(ordered[index].Key, ordered[index + 1].Key) : ordered[index].Key;
        IsSettled = true;
        weights.Clear();
    }

    // The groups are named by it, so 0.15 is better than 0.15000000000000002 if it parts the same values.
    private static double Between(double lower, double upper) =>
        double.Parse(Invariant($"{(lower / 2) + (upper / 2):G15}"), System.Globalization.CultureInfo.InvariantCulture) is var middle && middle > lower && middle <= upper ? middle : upper;
}
