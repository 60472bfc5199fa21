namespace Survival.Functional.Oracle;

/// <summary>Checks another program's survival table against the exact values.</summary>
internal static class TableAudit
{
    public static Verification Verify(IEnumerable<GroupedObservation> data, ValueList<CheckedColumn> columns, ValueList<ClaimedRow> claimed, Confidence confidence, double tolerance)
    {
        Require.NonNegative(tolerance, "tolerance");
        var curves = new OrderedDictionary<string, ReferenceCurve>(
            data.GroupBy(row => row.Group, row => row.Observation).Select(group => KeyValuePair.Create(group.Key, Reference(group, confidence))));
        if (curves.Count == 0)
        {
            throw ExactSample.Emptiness();
        }

        var claims = claimed.ToLookup(row => row.Group);
        var placed = curves.ToDictionary(group => group.Key, group => Place(claims[group.Key], group.Value));
        var rows = placed.Values.SelectMany(group => group).ToArray();
        var audits = columns.Select((column, index) => new ColumnAudit(rows, column, index, tolerance)).ToArray();
        var timePrecision = PrintedPrecision.Of(claimed.Select(row => row.Time));

        Mismatch[] mismatches =
        [
            .. claims.Where(group => !curves.ContainsKey(group.Key)).Select(group => Mismatch.OfUnknownGroup(group.First())),
            .. curves.SelectMany(group => MissingRows(group.Key, group.Value.Sample, placed[group.Key], timePrecision)),
            .. audits.SelectMany(audit => audit.Mismatches()),
        ];
        if (mismatches.Length == 0 && rows.Length == 0)
        {
            throw new InvalidInputException("There is nothing to compare: the table has no rows.");
        }

        return new(
            [.. mismatches.OrderBy(mismatch => curves.IndexOf(mismatch.Group)).ThenBy(mismatch => mismatch.Time)],
            rows.Length,
            [.. columns.Select(column => column.Name)],
            [.. Doubts(curves, placed.Count(group => group.Value.Length == 0), audits.Sum(audit => audit.OpenCells))]);
    }

    private static ReferenceCurve Reference(IGrouping<string, Observation> group, Confidence confidence)
    {
        var sample = group.Any(ExactSample.IsEverAtRisk) ? ExactSample.Of(group) : throw Require.Refusal($"Group {group.Key}: no observation with a weight above 0 was ever at risk.");
        return new(sample, sample.AtRisk, confidence);
    }

    private static PlacedRow[] Place(IEnumerable<ClaimedRow> claims, ReferenceCurve curve)
    {
        var ordered = claims.Select(row => (Row: row, Time: curve.Recognise(row.Time))).OrderBy(claim => claim.Time).ToArray();
        return [.. ordered.Select((claim, index) => new PlacedRow(claim.Row, curve, claim.Time, index > 0 ? ordered[index - 1].Time : -1))];
    }

    private static IEnumerable<Mismatch> MissingRows(string group, ExactSample sample, PlacedRow[] rows, PrintedPrecision precision)
    {
        var listed = rows.Select(row => row.Time).ToHashSet();
        var strays = listed.Except(sample.Times).Order().ToArray();
        bool WasRounded(double time) =>
            Search.First(strays.Length, index => strays[index] + precision.ErrorIn(strays[index]) >= time) is var stray
            && stray < strays.Length && strays[stray] - precision.ErrorIn(strays[stray]) <= time;

        return sample.Times.Where(time => sample.Deaths(time).IsPositive && !listed.Contains(time))
            .Select(time => Mismatch.OfMissingRow(group, time, WasRounded(time) ? Convention.Rounding : null));
    }

    private static IEnumerable<Notice> Doubts(OrderedDictionary<string, ReferenceCurve> curves, int absentGroups, int openCells)
    {
        foreach (var (group, curve) in curves)
        {
            foreach (var notice in curve.Sample.Notices)
            {
                yield return curves.Count > 1 ? notice with { Message = $"{group}: {notice.Message}" } : notice;
            }
        }

        if (absentGroups > 0)
        {
            yield return new("group-without-rows", Invariant($"Groups with no row in the table: {absentGroups}. That is a mismatch only if they have events."));
        }

        if (openCells > 0)
        {
            yield return new("undefined-accepted", Invariant($"Empty cells accepted because S is 0 or 1 there and the formula divides 0 by 0: {openCells}."));
        }
    }
}
