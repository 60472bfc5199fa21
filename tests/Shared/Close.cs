using System.Globalization;

namespace Survival.Functional.Tests;

/// <summary>Assertions on floating-point results.</summary>
internal static class Close
{
    /// <summary>Both undefined, or within the tolerance: relative for values above 1, absolute below.</summary>
    public static void To(double? expected, double? actual, double tolerance = 1e-12, string? what = null) => Assert.True(
        expected is { } value ? Math.Abs(value - (actual ?? double.NaN)) <= tolerance * Math.Max(1, Math.Abs(value)) : actual is null,
        string.Create(CultureInfo.InvariantCulture, $"{what ?? "Value"}: expected {Show(expected)} within {tolerance}, got {Show(actual)}."));

    private static string Show(double? value) => value?.ToString(CultureInfo.InvariantCulture) ?? "undefined";
}
