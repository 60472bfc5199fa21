namespace Survival.Functional.Data;

/// <summary>A filter's value, with each thing that it may mean. The cell decides which applies.</summary>
internal sealed record FilterValue(string Text, double? Number, DateTime? Date, bool? Flag)
{
    // Longer identifiers do not fit a double, so they compare as text.
    private const int ExactDigits = 15;

    public bool IsOnlyText => Number is null && Date is null && Flag is null;

    public static FilterValue Of(string text, DateOrder order) => new(text, NumberIn(text), DateText.Parse(text)?.Unambiguous(order), FlagIn(text));

    public static bool? FlagIn(ReadOnlySpan<char> text) => bool.TryParse(text, out var flag) ? flag : null;

    private static double? NumberIn(string text) => text.Contains(',') || (text.Length > ExactDigits && text.All(char.IsAsciiDigit)) ? null : NumberText.Parse(text, '.');
}
