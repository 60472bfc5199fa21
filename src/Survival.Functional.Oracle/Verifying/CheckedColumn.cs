namespace Survival.Functional.Oracle;

/// <summary>A column of <c>survival km</c> that can be verified.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Value">Its value in a row.</param>
/// <param name="Exact">That value written exactly, where it can be.</param>
internal sealed record CheckedColumn(string Name, Func<Figures, double?> Value, Func<ExactRow, string?> Exact)
{
    public static ValueList<CheckedColumn> All { get; } =
    [
        new("at_risk", row => row.AtRisk, row => row.AtRisk.ShortText()),
        new("events", row => row.Events, row => row.Deaths.ShortText()),
        new("censored", row => row.Censored, row => row.Losses.ShortText()),
        new("survival", row => row.Survival, row => row.Survival.ShortText()),
        new("std_err", row => row.StandardError, row => row.Survival.ShortText() is null ? null : Root(row.SurvivalVariance.ShortText())) { IsOpenWhere = row => row.Survival == 0 },
        new("lower", row => row.Lower, _ => null) { IsOpenWhere = row => row.Survival is 0 or 1 },
        new("upper", row => row.Upper, _ => null) { IsOpenWhere = row => row.Survival is 0 or 1 },
        new("cum_hazard", row => row.Hazard, row => row.Hazard.ShortText()),
        new("cum_hazard_std_err", row => row.HazardError, row => Root(row.HazardVariance.ShortText())),
    ];

    /// <summary>Where the formula divides 0 by 0, so that both an empty cell and its limit, which is S itself, are right.</summary>
    public Func<Figures, bool> IsOpenWhere { get; private init; } = _ => false;

    public bool Agrees(Figures expected, double? actual, double tolerance) => IsOpenWhere(expected)
        ? actual is null || IsNear(Value(expected) ?? expected.Survival, actual, tolerance)
        : IsNear(Value(expected), actual, tolerance);

    // The second term is for large counts printed with 15 digits.
    private static bool IsNear(double? expected, double? actual, double tolerance) =>
        expected is { } value ? Math.Abs(value - (actual ?? double.NaN)) <= tolerance + (1e-14 * Math.Abs(value)) : actual is null;

    private static string? Root(string? square) => square is null or "0" ? square : $"sqrt({square})";
}
