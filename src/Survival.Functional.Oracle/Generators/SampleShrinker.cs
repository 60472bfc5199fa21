namespace Survival.Functional.Oracle;

/// <summary>The simpler neighbours of a sample, the boldest first.</summary>
/// <remarks>Each has fewer rows, fewer censorings, fewer numbers that are not whole, or a smaller whole number, so shrinking ends.</remarks>
internal static class SampleShrinker
{
    public static IEnumerable<DraftRow[]> Simpler(DraftRow[] rows) =>
        Shorter(rows).Concat(Ranked(rows)).Concat(WithOneRowSimpler(rows)).Concat(WithOneTimeEarlier(rows)).Concat(InOrder(rows))
            .Where(candidate => !candidate.SequenceEqual(rows));

    private static IEnumerable<DraftRow[]> Shorter(DraftRow[] rows)
    {
        for (var length = rows.Length / 2; length > 0; length /= 2)
        {
            for (var start = 0; start + length <= rows.Length; start += length)
            {
                yield return [.. rows[..start], .. rows[(start + length)..]];
            }
        }

        // Some faults survive only if two rows go together, such as one that needs an even count.
        for (var first = 0; first < rows.Length; first++)
        {
            for (var second = first + 1; second < rows.Length; second++)
            {
                yield return [.. rows.Where((_, index) => index != first && index != second)];
            }
        }
    }

    private static IEnumerable<DraftRow[]> Ranked(DraftRow[] rows)
    {
        var times = DistinctTimes(rows);
        yield return Array.ConvertAll(rows, row => row.MapTimes(time => Array.BinarySearch(times, time)));
    }

    private static IEnumerable<DraftRow[]> WithOneRowSimpler(DraftRow[] rows) =>
        rows.SelectMany((row, index) => Simpler(row).Select(simpler => (DraftRow[])[.. rows[..index], simpler, .. rows[(index + 1)..]]));

    // All rows at a time move together, which keeps the tie that a fault may need.
    private static IEnumerable<DraftRow[]> WithOneTimeEarlier(DraftRow[] rows) =>
        from time in DistinctTimes(rows).Skip(1)
        from earlier in Smaller(time)
        select Array.ConvertAll(rows, row => row.MapTimes(other => other == time ? earlier : other));

    private static IEnumerable<DraftRow[]> InOrder(DraftRow[] rows)
    {
        yield return [.. rows.OrderBy(row => row.Item.Time).ThenBy(row => !row.Item.IsEvent).ThenBy(row => row.Item.Entry).ThenBy(row => row.Item.Weight)];
    }

    private static IEnumerable<DraftRow> Simpler(DraftRow row)
    {
        var item = row.Item;
        Observation[] items =
        [
            item with { Entry = 0 },
            item with { IsEvent = true },
            .. Smaller(item.Weight).Select(weight => item with { Weight = weight }),
            .. Smaller(item.Time).Select(time => item with { Time = time }),
            .. Smaller(item.Entry).Select(entry => item with { Entry = entry }),
        ];
        var (group, cause, first, second) = row.Marks;
        (int, int, int, int)[] marks = [(group / 2, cause, first, second), (group, cause / 2, first, second), (group, cause, first / 2, second), (group, cause, first, second / 2)];
        return items.Select(simpler => row with { Item = simpler })
            .Concat(Smaller(row.Limit).Select(limit => row with { Limit = limit }))
            .Concat(marks.Select(simpler => row with { Marks = simpler }));
    }

    // Toward 1 and never to 0, because a time or a weight of 0 is a hard case of its own. The steps bisect.
    private static IEnumerable<double> Smaller(double number)
    {
        if (!double.IsInteger(number))
        {
            yield return 1;
            yield return Math.Ceiling(number);
        }
        else if (number > 1)
        {
            yield return 1;
            yield return Math.Floor(Math.Sqrt(number));
            for (var step = Math.Floor(number / 2); step >= Math.Max(1, Math.ScaleB(number, -34)); step = Math.Floor(step / 2))
            {
                yield return number - step;
            }
        }
    }

    private static double[] DistinctTimes(DraftRow[] rows) => [.. rows.SelectMany(row => row.Times).Append(0).Distinct().Order()];
}
