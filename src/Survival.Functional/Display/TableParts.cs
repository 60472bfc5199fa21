namespace Survival.Functional;

/// <summary>Writes tables that have the same columns as one. Each is asked for only when the one before has been written.</summary>
public static class TableParts
{
    /// <summary>Writes CSV, with one header.</summary>
    public static void WriteCsv(IEnumerable<Table> parts, TextWriter writer) =>
        CsvRenderer.Write(Alike(parts), writer ?? throw new ArgumentNullException(nameof(writer)));

    /// <summary>Writes one JSON array.</summary>
    public static void WriteJson(IEnumerable<Table> parts, TextWriter writer) =>
        JsonRenderer.Write(Alike(parts), writer ?? throw new ArgumentNullException(nameof(writer)));

    private static IEnumerable<Table> Alike(IEnumerable<Table> parts)
    {
        ArgumentNullException.ThrowIfNull(parts);
        ValueList<string>? columns = null;
        return parts.Select(part => part.Columns == (columns ??= part.Columns)
            ? part
            : throw Require.Refusal($"One part has the columns {columns}, and another {part.Columns}."));
    }
}
