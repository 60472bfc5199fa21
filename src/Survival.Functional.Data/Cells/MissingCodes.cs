namespace Survival.Functional.Data;

/// <summary>The texts that mean a missing value. One that is a number means it however it is written or stored: 999 is also 999.0.</summary>
internal sealed class MissingCodes
{
    /// <summary>How R, SAS, Stata, pandas, SQL dumps and cancer registries write a missing value.</summary>
    private static readonly string[] Usual =
        ["NA", "na", "N/A", "n/a", ".", "NaN", "nan", "NaT", "<NA>", "NULL", "null", "\\N", "[Not Available]", "[Not Applicable]", "[Unknown]"];

    private readonly string[] texts;

    public MissingCodes(ValueList<string>? given)
    {
        AreUsual = given is null;
        texts = given is null ? Usual : [.. given.Select(text => text.Trim())];
        Numbers = given is null ? [] : [.. texts.Select(text => text.Contains(',') ? null : StatusWords.Code(text)).OfType<double>()];
    }

    public bool AreUsual { get; }

    public double[] Numbers { get; }

    public bool Has(double number) => Numbers.Length > 0 && Numbers.Contains(number);

    public bool Has(ReadOnlySpan<char> text)
    {
        // None of the usual texts starts with a digit.
        if (text.IsEmpty || (AreUsual && char.IsAsciiDigit(text[0])))
        {
            return text.IsEmpty;
        }

        return Lists(text) || CellText.IsError(text) || (Numbers.Length > 0 && IsCode(text));
    }

    public bool Lists(ReadOnlySpan<char> text)
    {
        foreach (var listed in texts)
        {
            if (text.SequenceEqual(listed))
            {
                return true;
            }
        }

        return false;
    }

    // 999,000 may be a number of its own.
    private bool IsCode(ReadOnlySpan<char> text) => StatusWords.Code(text) is { } number && Has(number) && text is not [.., ',', _, _, _];
}
