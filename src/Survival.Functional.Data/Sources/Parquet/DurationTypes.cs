using System.Runtime.CompilerServices;
using System.Text.Json;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;

namespace Survival.Functional.Data;

/// <summary>Finds a Parquet file's durations in the schemas that Arrow and Spark save beside the file's own.</summary>
internal static class DurationTypes
{
    /// <summary>The ticks that one count is worth, by the column's name.</summary>
    public static Dictionary<string, double> In(IReadOnlyDictionary<string, string> metadata)
    {
        var found = new Dictionary<string, double>();
        try
        {
            if (metadata.TryGetValue("org.apache.spark.sql.parquet.row.metadata", out var spark))
            {
                AddSparks(spark, found);
            }

            if (metadata.TryGetValue("ARROW:schema", out var arrow))
            {
                AddArrows(arrow, found);
            }
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // The schema is only a hint, and may have types that are newer than the library.
        }

        return found;
    }

    // Not inlined, so that each library loads only for a file that needs it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddArrows(string schema, Dictionary<string, double> found)
    {
        using var reader = new ArrowStreamReader(Convert.FromBase64String(schema));
        foreach (var field in reader.Schema.FieldsList)
        {
            if (field.DataType is DurationType duration)
            {
                found[field.Name] = TimeSpan.TicksPerSecond / Math.Pow(1000, (int)duration.Unit);
            }
        }
    }

    // Whichever fields an interval's type names, Spark stores months or microseconds.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddSparks(string schema, Dictionary<string, double> found)
    {
        using var document = JsonDocument.Parse(schema);
        foreach (var field in document.RootElement.GetProperty("fields").EnumerateArray())
        {
            if (field.GetProperty("type") is { ValueKind: JsonValueKind.String } type && type.GetString()!.Split(' ') is ["interval", var first, ..])
            {
                found[field.GetProperty("name").GetString()!] = first is "year" or "month" ? TimeUnit.Months.Ticks() : TimeSpan.TicksPerMicrosecond;
            }
        }
    }
}
