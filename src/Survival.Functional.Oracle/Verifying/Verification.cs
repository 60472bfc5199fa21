namespace Survival.Functional.Oracle;

/// <summary>A cell that differs from the exact value, or a row that is missing or out of place.</summary>
internal sealed record Mismatch(string Group, double Time, string Column, double? Expected, string? Exact, double? Actual, long? Line, string? Convention)
{
    public string Problem { get; private init; } = Expected is null ? "should be undefined" : Actual is null ? "undefined" : "differs";

    public static Mismatch OfMissingRow(string group, double time, string? convention) =>
        new(group, time, "time", time, null, null, null, convention) { Problem = "missing row" };

    public static Mismatch OfUnknownGroup(ClaimedRow row) => new(row.Group, row.Time, "group", null, null, null, row.Line, null) { Problem = "unknown group" };
}

/// <summary>The verdict on another program's table.</summary>
public sealed record Verification : SurvivalResult
{
    private readonly int rows;
    private readonly ValueList<string> columns;

    internal Verification(ValueList<Mismatch> mismatches, int rows, ValueList<string> columns, ValueList<Notice> notices)
    {
        Mismatches = mismatches;
        this.rows = rows;
        this.columns = columns;
        Notices = [.. notices, .. mismatches.Where(mismatch => mismatch.Convention is not null).GroupBy(mismatch => mismatch.Convention).Select(Explained)];
    }

    /// <summary>Whether every cell was right and no row was missing. A known convention is still a mismatch.</summary>
    public bool Passed => Mismatches.Count == 0;

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal ValueList<Mismatch> Mismatches { get; }

    internal override string Headline =>
        (Mismatches.Count == 0 ? "Passed" : Invariant($"Failed. Mismatches: {Mismatches.Count}, unexplained: {Mismatches.Count(mismatch => mismatch.Convention is null)}"))
        + Invariant($". Rows compared: {rows}, in the columns {string.Join(", ", columns)}.");

    /// <summary>A row per mismatch.</summary>
    public override Table ToTable() => Table.Of(
        Mismatches,
        ["group", "time", "column", "problem", "expected", "exact", "actual", "difference", "line", "convention"],
        row => [row.Group, row.Time, row.Column, row.Problem, row.Expected, row.Exact, row.Actual, row.Actual - row.Expected, row.Line, row.Convention]);

    private static Notice Explained(IGrouping<string?, Mismatch> explained) => new("known-convention", Invariant(
        $"Mismatches in {string.Join(", ", explained.Select(mismatch => mismatch.Column).Distinct())} explained by a known convention, {explained.Key}: {explained.Count()}."));
}
