namespace Survival.Functional;

/// <summary>
/// Replaces columns that lie far from 0 and nearly repeat one another, as a year's powers do, by what each adds to those before.
/// </summary>
/// <remarks>
/// The model is the same, but its information keeps its digits. The columns, less their centres, are L times the mixed ones.
/// </remarks>
/// <param name="Terms">The terms that are mixed, in the order in which they are.</param>
/// <param name="Centre">What each is measured from.</param>
/// <param name="Slopes">The rows of L below its diagonal of ones.</param>
internal sealed record Mixing(int[] Terms, double[] Centre, double[][] Slopes)
{
    private const int RowsLookedAt = 4096;

    // A column that adds less than this share of its spread is worth mixing. One that adds less than this of its size adds only rounding.
    private const double Little = 1e-3;
    private const double Rounding = 1e-12;

    /// <summary>The mixing, by Gram and Schmidt's method on some of the rows; <c>null</c> if none is needed.</summary>
    /// <param name="columns">The terms' columns.</param>
    /// <param name="outcomes">Their rows.</param>
    /// <param name="last">Terms to mix after the others, so that leaving out the mixed columns leaves out just those terms.</param>
    public static Mixing? Of(TermColumn[] columns, Outcomes outcomes, int[] last)
    {
        var count = Math.Min(outcomes.Count, RowsLookedAt);
        int[] rows = [.. Enumerable.Range(0, count).Select(part => Segment.Part(outcomes.Count, part, count).Start).Where(outcomes.IsUsed)];
        var mixed = new List<(int Term, double Centre, double[] Slopes, double[] Added)>();
        var isNeeded = false;
        foreach (var term in Enumerable.Range(0, columns.Length).Where(term => IsRemote(columns[term], rows)).OrderBy(last.Contains))
        {
            var centre = rows.Average(row => columns[term][row]);
            var rest = Array.ConvertAll(rows, row => columns[term][row] - centre);
            var spread = Math.Sqrt(rest.Dot(rest));
            var slopes = new double[mixed.Count];
            foreach (var (index, earlier) in mixed.Index())
            {
                slopes[index] = rest.Dot(earlier.Added) / earlier.Added.Dot(earlier.Added);
                rest.Add(-slopes[index], earlier.Added);
            }

            var added = Math.Sqrt(rest.Dot(rest));
            if (added > Rounding * Math.Abs(centre) * Math.Sqrt(rows.Length))
            {
                mixed.Add((term, centre, slopes, rest));
                isNeeded |= added < Little * spread;
            }
        }

        return isNeeded
            ? new([.. mixed.Select(each => each.Term)], [.. mixed.Select(each => each.Centre)], [.. mixed.Select(each => each.Slopes)])
            : null;
    }

    /// <summary>Mixes a row's values in place.</summary>
    public void Apply(Span<double> values)
    {
        for (var index = 0; index < Terms.Length; index++)
        {
            values[Terms[index]] -= Centre[index];
        }

        Solve(values);
    }

    /// <summary>L⁻¹x: the same for a difference of rows. It also turns a contrast of the coefficients into one of the parameters.</summary>
    public double[] OfDifference(double[] difference)
    {
        var mixed = difference.Copy();
        Solve(mixed);
        return mixed;
    }

    /// <summary>The row of L: a term as a combination of the mixed columns.</summary>
    public double[] Parts(int term, int count)
    {
        var row = Vectors.Unit(count, term);
        var index = Array.IndexOf(Terms, term);
        for (var earlier = 0; earlier < index; earlier++)
        {
            row[Terms[earlier]] = Slopes[index][earlier];
        }

        return row;
    }

    public TermColumn[] Apply(TermColumn[] columns, int rows)
    {
        var mixed = columns.Copy();
        for (var index = 0; index < Terms.Length; index++)
        {
            var own = columns[Terms[index]];
            var centre = Centre[index];
            var values = Vectors.Of(rows, row => own[row] - centre);
            for (var earlier = 0; earlier < index; earlier++)
            {
                values.Add(-Slopes[index][earlier], mixed[Terms[earlier]].Numbers);
            }

            mixed[Terms[index]] = TermColumn.Of("a mixed term", values);
        }

        return mixed;
    }

    private void Solve(Span<double> values)
    {
        for (var index = 0; index < Terms.Length; index++)
        {
            for (var earlier = 0; earlier < index; earlier++)
            {
                values[Terms[index]] -= Slopes[index][earlier] * values[Terms[earlier]];
            }
        }
    }

    // Whether every value is within half of the first.
    private static bool IsRemote(TermColumn column, int[] rows) =>
        rows.Length > 0 && Array.TrueForAll(rows, row => Math.Abs(column[row] - column[rows[0]]) < Math.Abs(column[rows[0]]) / 2);
}
