using System.Text.Json;

namespace Survival.Functional.Data;

/// <summary>The member <c>subjects</c> of a saved tally: what a table knows of its subjects beyond the counts per time.</summary>
internal static class SavedCensus
{
    public const string Name = "subjects";

    public static void Write(TextWriter writer, Census census)
    {
        if (census == default)
        {
            return;
        }

        var people = census.People is { } count ? Invariant($"\"people\": {count}, ") : "";
        var continued = (census.Continued?.Rows ?? []).Select(row => Invariant($"[{row.Time}, {row.Censored}]"));
        writer.Write($",\n      \"{Name}\": {{ {people}");
        writer.Write(
            Invariant(
                $"\"further_spells\": {census.FurtherSpells}, \"visitors\": {census.Visitors}, \"visitor_weight\": {census.VisitorWeight}, "));
        writer.Write(
            Invariant(
                $"\"returned\": {census.Returned}, \"cut_short\": {census.CutShort}, \"continued\": [{string.Join(", ", continued)}] }}"));
    }

    /// <summary>The census of a table; <c>null</c> if no sample could give it.</summary>
    public static Census? Read(JsonElement saved, EventTable table, Func<JsonElement, IEnumerable<double[]>> pairsIn)
    {
        if (saved.ValueKind != JsonValueKind.Object || !saved.TryGetProperty("continued", out var listed) || listed.ValueKind != JsonValueKind.Array)
        {
            return null;
        }

        double Count(string name) =>
            saved.TryGetProperty(name, out var member) && member.ValueKind == JsonValueKind.Number && member.TryGetDouble(out var value)
                ? value
                : double.NaN;
        var hasPeople = saved.TryGetProperty("people", out _);
        var continued = EventTable.From(pairsIn(listed).Select(pair => new Observation(pair[0], false, weight: pair[1])));
        bool IsAmongCensored(RiskSet row) =>
            table.Tally.Find(row.Time) is >= 0 and var found && row.Censored <= table.Tally.Censored[found] * (1 + 1e-9);
        string[] names =
        [
            "further_spells", "visitors", "visitor_weight", "returned", "cut_short", .. hasPeople ? (string[])["people"] : [],
        ];
        var isPossible = names.Select(Count).All(Require.IsNonNegative)
            && Count("further_spells") <= table.Size
            && continued.Rows.All(IsAmongCensored);
        return !isPossible ? null : new()
        {
            People = hasPeople ? Count("people") : null,
            FurtherSpells = Count("further_spells"),
            Visitors = Count("visitors"),
            VisitorWeight = Count("visitor_weight"),
            Returned = (long)Count("returned"),
            CutShort = (long)Count("cut_short"),
            Continued = continued.Count > 0 ? continued : null,
        };
    }
}
