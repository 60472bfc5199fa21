namespace Survival.Functional.Oracle;

/// <summary>A claimed row with the key that answers it.</summary>
internal readonly record struct KeyedRow(int Row, string Group, AnswerKey Key);

/// <summary>Judges one column over the whole table.</summary>
internal sealed class ColumnAudit
{
    // Fifteen printed digits cannot show a difference below this share of a number.
    private const double Resolution = 1e-14;
    private const double LastBits = 1e-15;
    private const double LongSums = 1e-12;

    private readonly double[] actual;
    private readonly double tolerance;
    private readonly double relative;
    private readonly bool isPrinted;

    public ColumnAudit(string column, Question question, double relative)
    {
        Cells = question.Claimed.Find(column)!;
        actual = question.Claimed.Numbers(column)!;
        tolerance = question.Settings.Tolerance;
        isPrinted = question.IsPrinted;
        this.relative = relative;
        if (!isPrinted && Cells.Bounds.Count > 0 && Cells.Bounds.Keys.Min() is var row)
        {
            var place = Invariant($"The table's line {question.Claimed.Line(row)}, column \"{Cells.Heading}\"");
            throw Require.Refusal($"{place}: \"{Cells.Text(row)}\" is a bound, which only the printed tolerance checks (--tolerance printed).");
        }
    }

    public ClaimedColumn Cells { get; }

    public string Column => Cells.Name;

    public List<KeyedRow> Wrong { get; } = [];

    /// <summary>The rows whose enclosures were too wide for a verdict.</summary>
    public List<KeyedRow> Undecided { get; } = [];

    public long Exact { get; private set; }

    public long Enclosed { get; private set; }

    /// <summary>The empty cells that passed because the formula divides 0 by 0.</summary>
    public long Open { get; private set; }

    public double? LargestDifference { get; private set; }

    public void Judge(KeyedRow row, Figures figures)
    {
        var answer = figures(Column);
        var verdict = Accepts(answer, row.Row);
        Exact += answer.IsFraction ? 1 : 0;
        Enclosed += answer is { Value: not null, IsFraction: false } ? 1 : 0;
        Open += answer.MayBeEmpty && !double.IsFinite(actual[row.Row]) ? 1 : 0;
        (verdict switch { null => Undecided, false => Wrong, true => null })?.Add(row);
        if (verdict is not null && Distance(answer, row.Row) is { } distance && !(distance <= LargestDifference))
        {
            LargestDifference = distance;
        }
    }

    public bool? Accepts(Answer answer, int row)
    {
        if (Cells.Bounds.Count > 0 && Cells.Bounds.TryGetValue(row, out var side))
        {
            return answer.Value is not { } value ? false : (value - (Enclosure)actual[row]).Sign is { } sign ? sign != -side : null;
        }

        return answer.Accepts(actual[row], Allowance(answer, row));
    }

    /// <summary>Whether a cell is the answer, rounded as the rest of its column is.</summary>
    public bool IsRounded(Answer answer, int row) =>
        answer.Accepts(actual[row], Cells.Precision.ErrorIn(Limits.Finite(actual[row])) + (LastBits * answer.Size)) == true;

    /// <summary>How far a cell is from an answer, if both are numbers.</summary>
    public double? Distance(Answer answer, int row) => answer.Value is { } value && (Cells.Bounds.Count == 0 || !Cells.Bounds.ContainsKey(row))
        ? Limits.Finite(Math.Abs(value.Enclosure.High - actual[row]))
        : null;

    public Mismatch MismatchOf(KeyedRow row, ConventionSet conventions, long line)
    {
        var answer = row.Key.At(row.Row, conventions)!(Column);
        var value = Limits.Finite(actual[row.Row]);
        var expected = Limits.Finite(answer.Value?.Nearest);
        var problem = expected is null ? "should be undefined"
            : value is null ? "undefined"
            : Cells.Bounds.ContainsKey(row.Row) ? "outside the bound"
            : "differs";
        return new(row.Group, row.Key.PlaceOf(row.Row), Column, problem) { Expected = expected, Exact = answer.Text, Actual = value, Line = line };
    }

    // The tolerance itself, wherever floating point can be asked to meet it.
    private double Allowance(Answer answer, int row)
    {
        var size = answer.Size;
        return isPrinted ? Cells.Rounding(row) + (LongSums * size)
            : Resolution * size > tolerance ? tolerance + (size * (answer.IsRatio ? Math.Max(relative, tolerance) : relative))
            : Math.Max(tolerance + (LastBits * size), answer.IsRatio ? LongSums * size : 0);
    }
}
