namespace Survival.Functional.Oracle;

/// <summary>A claimed row with the key that answers it.</summary>
internal readonly record struct KeyedRow(int Row, string Group, AnswerKey Key);

/// <summary>Judges one column over the whole table, and looks for a convention that explains its mismatches.</summary>
internal sealed class ColumnAudit(string column, ClaimedTable claimed, double tolerance, double relative)
{
    // In a long table a convention is first tried on this many of the wrong cells.
    private const int Trial = 200;

    private readonly double[] actual = claimed.Numbers(column)!;
    private readonly List<KeyedRow> wrong = [];

    public string Column => column;

    public (long Exact, long Enclosed, long Open) Cells { get; private set; }

    /// <summary>The first row whose enclosure was too wide for a verdict.</summary>
    public KeyedRow? Undecided { get; private set; }

    public void Judge(KeyedRow row, Figures figures)
    {
        var answer = figures(column);
        var verdict = answer.Accepts(actual[row.Row], tolerance, relative);
        var isOpen = answer.MayBeEmpty && !double.IsFinite(actual[row.Row]);
        Cells = (Cells.Exact + (answer.IsFraction ? 1 : 0), Cells.Enclosed + (answer is { Value: not null, IsFraction: false } ? 1 : 0), Cells.Open + (isOpen ? 1 : 0));
        Undecided ??= verdict is null ? row : null;
        if (verdict == false)
        {
            wrong.Add(row);
        }
    }

    public IEnumerable<Mismatch> Mismatches(IReadOnlyList<KeyedRow> all)
    {
        var explanation = wrong.Count > 0 ? BestExplanation(all) : null;
        return wrong.Select(row =>
        {
            var (answer, value) = (row.Key.At(row.Row, Conventions.None)!(column), Limits.Finite(actual[row.Row]));
            var expected = Limits.Finite(answer.Value?.Nearest);
            return new Mismatch(row.Group, row.Key.PlaceOf(row.Row), column, expected is null ? "should be undefined" : value is null ? "undefined" : "differs")
            {
                Expected = expected,
                Exact = answer.Text,
                Actual = value,
                Line = claimed.Line(row.Row),
                Convention = explanation?.Fits(row) == true ? explanation.Name : null,
            };
        });
    }

    // Small fractions often coincide. So a convention is named only if it fits every cell that is right and most that are wrong.
    private Explanation? BestExplanation(IReadOnlyList<KeyedRow> all)
    {
        var (precision, isWrong) = (PrintedPrecision.Of(actual.Where(double.IsFinite)), wrong.Select(row => row.Row).ToHashSet());
        bool Fits(KeyedRow row, string convention, double more) => row.Key.At(row.Row, convention)?.Invoke(column).Accepts(actual[row.Row], tolerance + more, relative) == true;
        Explanation Plain(string convention) => new(convention, row => Fits(row, convention, 0));
        Explanation Rounded(string convention) => new(
            convention == Conventions.None ? Conventions.Rounding : $"{convention} and {Conventions.Rounding}", row => Fits(row, convention, precision.ErrorIn(Limits.Finite(actual[row.Row]))));

        var (known, trial) = (wrong[0].Key.KnownConventions.ToArray(), wrong.Where((_, index) => index % (1 + (wrong.Count / Trial)) == 0).ToArray());
        var (best, most) = (default(Explanation), wrong.Count / 2);
        Explanation[] candidates = [.. known.Select(Plain), Rounded(Conventions.None), .. known.Select(Rounded)];
        foreach (var candidate in candidates.TakeWhile(_ => most < wrong.Count).Where(candidate => 4 * trial.Count(candidate.Fits) > trial.Length))
        {
            if (all.Where(row => !isWrong.Contains(row.Row)).All(candidate.Fits) && wrong.Count(candidate.Fits) is var explained && explained > most)
            {
                (best, most) = (candidate, explained);
            }
        }

        return best;
    }

    private sealed record Explanation(string Name, Func<KeyedRow, bool> Fits);
}
