namespace Survival.Functional.Oracle;

/// <summary>A cell that differs from the right value, or a row that is missing or out of place.</summary>
internal sealed record Mismatch(string Group, Place Place, string Column, string Problem)
{
    public double? Expected { get; init; }

    /// <summary>The right value as a fraction, or the right label.</summary>
    public string? Exact { get; init; }

    public double? Actual { get; init; }

    public long? Line { get; init; }

    public string? Convention { get; init; }

    public static Table TableOf(ValueList<Mismatch> mismatches) => Table.Of(
        mismatches,
        ["group", "time", "column", "problem", "expected", "exact", "actual", "difference", "line", "convention", "item"],
        row =>
        [
            row.Group, row.Place.Time, row.Column, row.Problem, row.Expected, row.Exact, row.Actual, row.Actual - row.Expected,
            row.Line, row.Convention, row.Place.Item,
        ]);

    public override string ToString()
    {
        var item = Place.Item is null ? "" : " of " + Place.Item;
        var time = Place.Time is null ? "" : Invariant($" at {Place.Time}");
        var fault = (Expected ?? Actual) is null || Line is null
            ? Problem + (Exact is null ? "" : ", expected " + Exact)
            : Invariant($"expected {Exact ?? (object?)Expected ?? "undefined"}, got {(object?)Actual ?? "undefined"}");
        return $"{Column}{item}{time}: {fault}{(Convention is null ? "" : $" ({Convention})")}";
    }
}
