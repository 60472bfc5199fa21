using System.Runtime.InteropServices;

namespace Survival.Functional;

/// <summary>Each row's level, as an index into the levels. These stand as first met, and some may have no row.</summary>
internal sealed record Categories(int[] Codes, ValueList<string> Levels)
{
    public string this[int row] => Levels[Codes[row]];

    public static Categories Of(IEnumerable<string> texts) => Coded(texts, text => text);

    public static Categories Of(double[] numbers, Bounds range)
    {
        if (range.Upper - range.Lower > 4.0 * numbers.Length || !Array.TrueForAll(numbers, double.IsInteger))
        {
            return Coded(numbers.Select(number => number + 0.0), LevelOf);
        }

        // Identifiers are mostly dense whole numbers, for which a table is faster than hashing.
        var seen = new int[(int)(range.Upper - range.Lower) + 1];
        var codes = new int[numbers.Length];
        var levels = new List<double>();
        for (var row = 0; row < codes.Length; row++)
        {
            ref var known = ref seen[(int)(numbers[row] - range.Lower)];
            if (known == 0)
            {
                levels.Add(numbers[row]);
                known = levels.Count;
            }

            codes[row] = known - 1;
        }

        return new(codes, ValueList.Computed(levels.Count, code => LevelOf(levels[code])));
    }

    public static string LevelOf(double number) => Invariant($"{number + 0.0}");

    /// <summary>The number that a level names, if it names one.</summary>
    public static double? NumberIn(string level) => Limits.Finite(GroupNames.NumberIn(level));

    /// <summary>The order of groups: numbers by value first, then other names by character code.</summary>
    public static IOrderedEnumerable<T> InOrder<T>(IOrderedEnumerable<T> items, Func<T, string> levelOf) =>
        items.ThenBy(item => GroupNames.NumberIn(levelOf(item))).ThenBy(levelOf, StringComparer.Ordinal);

    /// <summary>A level for each pair of levels that some row has.</summary>
    public Categories Crossed(Categories other) =>
        Coded(Codes.Zip(other.Codes), pair => GroupNames.Joined([Levels[pair.First], other.Levels[pair.Second]]));

    public Categories Take(int[] rows) => this with { Codes = Codes.Pick(rows) };

    private static Categories Coded<T>(IEnumerable<T> values, Func<T, string> nameOf)
        where T : notnull
    {
        var known = new Dictionary<T, int>();
        var levels = new List<T>();
        int CodeOf(T value)
        {
            ref var code = ref CollectionsMarshal.GetValueRefOrAddDefault(known, value, out var isKnown);
            if (!isKnown)
            {
                code = levels.Count;
                levels.Add(value);
            }

            return code;
        }

        int[] codes = [.. values.Select(CodeOf)];
        return new(codes, ValueList.Computed(levels.Count, code => nameOf(levels[code])));
    }
}
