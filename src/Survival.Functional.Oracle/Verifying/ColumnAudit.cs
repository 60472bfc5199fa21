namespace Survival.Functional.Oracle;

/// <summary>Compares one column over the whole file, and looks for a convention that explains its mismatches.</summary>
internal sealed class ColumnAudit(PlacedRow[] rows, CheckedColumn column, int index, double tolerance)
{
    public int OpenCells => rows.Count(row => column.IsOpenWhere(row.Expected) && Actual(row) is null && column.Value(row.Expected) is not null);

    public IEnumerable<Mismatch> Mismatches()
    {
        var byAgreement = rows.ToLookup(row => column.Agrees(row.Expected, Actual(row), tolerance));
        var (right, wrong) = (byAgreement[true].ToArray(), byAgreement[false].ToArray());
        var explanation = wrong.Length > 0 ? BestExplanation(right, wrong) : null;
        return wrong.Select(row => new Mismatch(
            row.Row.Group,
            row.Time,
            column.Name,
            column.Value(row.Expected),
            row.IsPastData ? null : column.Exact(row.Curve.RowAt(row.Time)),
            Actual(row),
            row.Row.Line,
            explanation?.Fits(row) == true ? explanation.Name : null));
    }

    // Small fractions often coincide. So a convention is named only if it fits every cell that is right and most that are wrong.
    private Explanation? BestExplanation(PlacedRow[] right, PlacedRow[] wrong)
    {
        var precision = PrintedPrecision.Of(rows.Select(Actual).OfType<double>());
        Explanation Plain(Convention convention) => new(convention.Name, row => column.Agrees(convention.Figures(row), Actual(row), tolerance));
        Explanation Rounded(Convention convention) => new(
            convention == Convention.Standard ? Convention.Rounding : $"{convention.Name} and {Convention.Rounding}",
            row => column.Agrees(convention.Figures(row), Actual(row), tolerance + precision.ErrorIn(Actual(row))));

        var (best, most) = (default(Explanation), wrong.Length / 2);
        Explanation[] candidates = [.. Convention.Known.Select(Plain), Rounded(Convention.Standard), .. Convention.Known.Select(Rounded)];
        foreach (var candidate in candidates.TakeWhile(_ => most < wrong.Length).Where(candidate => right.All(candidate.Fits)))
        {
            if (wrong.Count(candidate.Fits) is var explained && explained > most)
            {
                (best, most) = (candidate, explained);
            }
        }

        return best;
    }

    private double? Actual(PlacedRow row) => row.Row.Values[index];

    private sealed record Explanation(string Name, Func<PlacedRow, bool> Fits);
}
