namespace Survival.Functional.Oracle;

/// <summary>A cell that differs from the right value, or a row that is missing or out of place.</summary>
internal sealed record Mismatch(string Group, Place Place, string Column, string Problem)
{
    public double? Expected { get; init; }

    public string? Exact { get; init; }

    public double? Actual { get; init; }

    public long? Line { get; init; }

    public string? Convention { get; init; }

    public override string ToString() => Invariant($"{Column}{(Place.Item is null ? "" : " of " + Place.Item)}{(Place.Time is null ? "" : Invariant($" at {Place.Time}"))}: ")
        + ((Expected ?? Actual) is null || Line is null ? Problem : Invariant($"expected {Exact ?? (object?)Expected ?? "undefined"}, got {(object?)Actual ?? "undefined"}"))
        + (Convention is null ? "" : $" ({Convention})");
}

/// <summary>The verdict on another program's table. Equal by value.</summary>
public sealed record Verification : SurvivalResult
{
    private readonly int rows;
    private readonly ValueList<string> columns;

    internal Verification(ValueList<Mismatch> mismatches, int rows, ValueList<string> columns, (long Exact, long Enclosed) cells, IEnumerable<Notice> notices)
    {
        (Mismatches, this.rows, this.columns, (ExactCells, EnclosedCells)) = (mismatches, rows, columns, cells);
        Notices =
        [
            .. notices,
            .. mismatches.Where(mismatch => mismatch.Convention is not null).GroupBy(mismatch => mismatch.Convention).Select(Explained),
            new("arithmetic", Invariant($"Arithmetic: {ExactCells} cells were compared with exact fractions, and {EnclosedCells} with enclosing intervals of higher precision.")),
        ];
    }

    /// <summary>Whether every cell was right and no row was missing. A known convention is still a mismatch.</summary>
    public bool Passed => Mismatches.Count == 0;

    /// <summary>How many cells were compared with a fraction.</summary>
    public long ExactCells { get; }

    /// <summary>How many were compared with an interval that is proved to hold the right value, because that is irrational or its fraction too long.</summary>
    public long EnclosedCells { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal ValueList<Mismatch> Mismatches { get; }

    internal override string Headline =>
        (Passed ? "Passed" : Invariant($"Failed. Mismatches: {Mismatches.Count}, unexplained: {Mismatches.Count(mismatch => mismatch.Convention is null)}"))
        + Invariant($". Rows compared: {rows}, in the columns {string.Join(", ", columns)}.")
        + (EnclosedCells > ExactCells ? " Proved by enclosing intervals." : "");

    /// <summary>A row per mismatch.</summary>
    public override Table ToTable() => TableOf(Mismatches);

    internal static Table TableOf(ValueList<Mismatch> mismatches) => Table.Of(
        mismatches,
        ["group", "time", "column", "problem", "expected", "exact", "actual", "difference", "line", "convention", "item"],
        row => [row.Group, row.Place.Time, row.Column, row.Problem, row.Expected, row.Exact, row.Actual, row.Actual - row.Expected, row.Line, row.Convention, row.Place.Item]);

    private static Notice Explained(IGrouping<string?, Mismatch> explained) => new("known-convention", Invariant(
        $"Mismatches in {string.Join(", ", explained.Select(mismatch => mismatch.Column).Distinct())} explained by a known convention, {explained.Key}: {explained.Count()}."));
}
