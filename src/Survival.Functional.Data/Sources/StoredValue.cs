using System.Globalization;
using System.Numerics;

namespace Survival.Functional.Data;

/// <summary>The values that workbooks and databases store, as the text and numbers that a CSV file of them would have.</summary>
internal static class StoredValue
{
    public static string Text(object? value) => value switch
    {
        null or DBNull => "",
        string text => text,
        bool flag => flag ? "true" : "false",
        DateTime moment => moment.ToString(moment.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
        DateTimeOffset moment => Text(moment.UtcDateTime),
        DateOnly day => day.ToString("O", CultureInfo.InvariantCulture),
        decimal number => number.ToString("0.############################", CultureInfo.InvariantCulture),
        byte[] bytes => Convert.ToHexString(bytes),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>The bytes as text, if they are UTF-8 without control characters.</summary>
    public static string? AsText(ReadOnlySpan<byte> bytes) =>
        System.Text.Unicode.Utf8.IsValid(bytes) && !bytes.TrimEnd((byte)0).ContainsAnyInRange((byte)0, (byte)8) ? System.Text.Encoding.UTF8.GetString(bytes) : null;

    /// <summary>The value, if it is a date or a duration.</summary>
    public static object? Temporal(object? value) => value is DateTime or DateOnly or DateTimeOffset or TimeSpan ? value : null;

    /// <summary>The finite number, if the value is one. A single-precision 0.1 is the 0.1 that its owner sees, not 0.100000001.</summary>
    public static double? Number(object? value) => Limits.Finite(value switch
    {
        double number => number,
        int or long or short or byte or sbyte or ushort or uint or ulong => Convert.ToDouble(value, CultureInfo.InvariantCulture),
        float or decimal or BigInteger => double.Parse(Text(value), CultureInfo.InvariantCulture),
        _ => (double?)null,
    });
}
