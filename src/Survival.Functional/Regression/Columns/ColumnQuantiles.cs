namespace Survival.Functional;

/// <summary>
/// Quantiles of a column, of R's type 7, over the rows in use. A row counts as often as it is repeated, and once if it was cut.
/// </summary>
internal static class ColumnQuantiles
{
    private const int Buckets = 1 << 12;

    public static double[] Of(Variable column, Outcomes rows, double[] shares)
    {
        var copies = rows.Copies();
        var counts = rows.AreAllUsed && rows.Origins is null
            ? null
            : Vectors.Of(rows.Count, row => rows.IsUsed(row) && rows.IsFirstSpell(row) ? copies?[row] ?? 1 : 0);
        var last = Math.Max(0, (counts?.Sum() ?? column.Count) - 1);

        // A place within rounding of a rank is that rank, so that the knot is exactly a value.
        var places = Array.ConvertAll(shares, share => Math.Round(share * last, 8));
        double[] ranks = [.. places.SelectMany(place => new[] { Math.Floor(place), Math.Ceiling(place) })];
        var values = AtRanks(column.Numbers!, counts, column.Range, ranks);
        return Vectors.Of(places.Length, index =>
            values[2 * index] + ((places[index] - ranks[2 * index]) * (values[(2 * index) + 1] - values[2 * index])));
    }

    // A histogram finds each rank's bucket, and only those buckets are looked into. That takes a tenth of the time of a sort.
    private static double[] AtRanks(double[] values, double[]? counts, Bounds range, double[] ranks)
    {
        var width = range.Upper - range.Lower;
        if (width == 0)
        {
            return Array.ConvertAll(ranks, _ => range.Lower);
        }

        int BucketOf(double value) => double.ConvertToIntegerNative<int>((value - range.Lower) / width * Buckets);
        var below = new double[Buckets + 2];
        for (var row = 0; row < values.Length; row++)
        {
            below[BucketOf(values[row]) + 1] += counts?[row] ?? 1;
        }

        for (var bucket = 1; bucket < below.Length; bucket++)
        {
            below[bucket] += below[bucket - 1];
        }

        var homes = Array.ConvertAll(ranks, rank => Search.First(Buckets, bucket => below[bucket + 1] > Math.Min(rank, below[^1] - 0.5)));
        var members = new List<int>?[Buckets + 1];
        Array.ForEach(homes, home => members[home] ??= []);
        for (var row = 0; row < values.Length; row++)
        {
            members[BucketOf(values[row])]?.Add(row);
        }

        var found = new double[ranks.Length];
        foreach (var same in Enumerable.Range(0, ranks.Length).GroupBy(index => homes[index]))
        {
            int[] own = [.. members[same.Key]!];
            var inner = values.Pick(own);
            var (least, greatest) = Variable.Extremes(inner);
            var results = AtRanks(
                inner,
                counts?.Pick(own),
                new(least, greatest),
                [.. same.Select(index => ranks[index] - below[same.Key])]);
            foreach (var (index, result) in same.Zip(results))
            {
                found[index] = result;
            }
        }

        return found;
    }
}
