using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace Survival.Functional.Data;

/// <summary>Saves event tables as versioned JSON and loads them again, exactly, so that sites or jobs can exchange and merge them.</summary>
public static class TallyFile
{
    internal const string Format = "survival-tally";
    internal const int Version = 1;

    /// <summary>The JSON of one table, as a group named <c>all</c>.</summary>
    public static string ToJson(EventTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        return ToJson(Grouped.From([new Group<EventTable>(Grouped.Everyone, table)]));
    }

    /// <summary>The JSON of each group's table.</summary>
    public static string ToJson(Grouped<EventTable> tables)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        Write(tables, writer);
        return writer.ToString();
    }

    /// <summary>Writes the JSON of each group's table, a row to a line. Equal tables give equal text.</summary>
    public static void Write(Grouped<EventTable> tables, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(tables);
        ArgumentNullException.ThrowIfNull(writer);
        if (tables.Groups.Any(group => group.Value.Spells?.Any(spell => !double.IsFinite(spell.SquaredWeight)) == true))
        {
            throw new InvalidInputException("The squared weights are more than a floating-point number can hold; scale the weights down.");
        }

        if (tables.Groups.Any(group => group.Value.Members is not null))
        {
            throw new InvalidInputException("A saved tally has no place for clusters, and without them its variances would be wrong; keep the rows themselves.");
        }

        var encoder = JavaScriptEncoder.Create(UnicodeRanges.All);
        writer.Write(Invariant($"{{\n  \"format\": \"{Format}\",\n  \"version\": {Version},\n  \"groups\": ["));
        foreach (var (index, (name, table)) in tables.Groups.Index())
        {
            writer.Write(Invariant($"{(index > 0 ? "," : "")}\n    {{\n      \"name\": \"{encoder.Encode(name)}\",\n      \"never_at_risk\": {table.NeverAtRisk}"));
            var tally = table.Tally;
            WriteRows(writer, "rows", Enumerable.Range(0, tally.Count).Select(row => Invariant($"{tally.Times[row]}, {tally.Events[row]}, {tally.Censored[row]}, {tally.Entered[row]}")));
            if (table.Spells is { } spells)
            {
                WriteRows(writer, "spells", spells.Select(spell => Invariant($"{spell.Time}, {spell.Entry}, {(spell.IsEvent ? 1 : 0)}, {spell.Weight}, {spell.SquaredWeight}")));
            }

            SavedCensus.Write(writer, table.Census);
            writer.Write("\n    }");
        }

        var hasOrder = !GroupNames.AreInUsualOrder([.. tables.Groups.Select(group => group.Name)]);
        writer.Write(hasOrder ? "\n  ],\n  \"ordered\": true\n}\n" : "\n  ]\n}\n");
    }

    /// <summary>Loads the tables from their JSON. One that is cut short, newer or impossible is refused.</summary>
    public static Grouped<EventTable> FromJson(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return TallyReader.Read(new DataSource("The JSON"), Encoding.UTF8.GetBytes(json.TrimStart('\ufeff')));
    }

    private static void WriteRows(TextWriter writer, string name, IEnumerable<string> rows)
    {
        writer.Write($",\n      \"{name}\": [");
        foreach (var (index, row) in rows.Index())
        {
            writer.Write($"{(index > 0 ? "," : "")}\n        [{row}]");
        }

        writer.Write("\n      ]");
    }
}
