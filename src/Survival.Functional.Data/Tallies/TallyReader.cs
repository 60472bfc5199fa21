using System.Text;
using System.Text.Json;

namespace Survival.Functional.Data;

/// <summary>Loads a saved tally. It may come from anywhere, so all that a table takes for granted is checked.</summary>
internal sealed class TallyReader(DataSource source, string group)
{
    // Spells and rows add up the same fractional weights in different orders.
    private const double Rounding = 1e-9;

    public static Grouped<EventTable> Read(DataSource source, Content content)
    {
        using var held = content.Text.Bytes.Held(source);
        if (content.Text.IsUtf8)
        {
            return Read(source, held.GetBuffer().AsMemory(0, (int)held.Length));
        }

        try
        {
            // Windows PowerShell saves redirected output as UTF-16.
            using var text = content.Text.Open(held);
            return Read(source, Encoding.UTF8.GetBytes(text.ReadToEnd()));
        }
        catch (DecoderFallbackException damage)
        {
            throw source.Damaged("saved tally", damage);
        }
    }

    public static Grouped<EventTable> Read(DataSource source, ReadOnlyMemory<byte> json)
    {
        try
        {
            using var document = JsonDocument.Parse(json, new() { AllowDuplicateProperties = false });
            return Tables(source, document.RootElement);
        }
        catch (Exception damage) when (damage is JsonException or InvalidOperationException)
        {
            var place = damage is JsonException { LineNumber: { } line } ? Invariant($" at line {line + 1}") : "";
            throw new InvalidInputException($"{source.Name}: the saved tally is damaged or cut short{place}; copy or save it again.", damage);
        }
    }

    private static Grouped<EventTable> Tables(DataSource source, JsonElement root)
    {
        if (Member(root, "format", JsonValueKind.String)?.GetString() != TallyFile.Format)
        {
            throw source.Refusal($"it is JSON but not a saved tally, which has \"format\": \"{TallyFile.Format}\"; save rows of data as CSV");
        }

        var version = Member(root, "version", JsonValueKind.Number)?.GetDouble();
        if (version != TallyFile.Version)
        {
            throw version > TallyFile.Version
                ? source.Refusal($"the tally has format version {version}, but this release reads only up to {TallyFile.Version}; update Survival.Functional")
                : source.Refusal($"the tally has no valid \"version\"");
        }

        var groups = new Dictionary<string, EventTable>();
        foreach (var element in (Member(root, "groups", JsonValueKind.Array) ?? throw source.Refusal($"the tally has no list of \"groups\"")).EnumerateArray())
        {
            var name = Member(element, "name", JsonValueKind.String)?.GetString() ?? throw source.Refusal($"group {groups.Count + 1} has no \"name\"");
            if (groups.Count == source.Options.Limits.Groups || !groups.TryAdd(name, new TallyReader(source, name).Table(element)))
            {
                throw groups.ContainsKey(name)
                    ? source.Refusal($"the group \"{CellText.Shortened(name)}\" occurs twice")
                    : source.Refusal($"there are more groups than the limit of {groups.Count}");
            }
        }

        return Grouped.From(groups.Select(pair => new Group<EventTable>(pair.Key, pair.Value)), Member(root, "ordered", JsonValueKind.True) is null ? [] : [.. groups.Keys]);
    }

    private static JsonElement? Member(JsonElement parent, string name, JsonValueKind kind) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var member) && member.ValueKind == kind ? member : null;

    private static double? Count(JsonElement? element) =>
        element is { ValueKind: JsonValueKind.Number } number && number.TryGetDouble(out var value) && Require.IsNonNegative(value) ? value + 0.0 : null;

    private static bool Agree(double first, double second) => Math.Abs(first - second) <= Rounding * Math.Max(first, second);

    private EventTable Table(JsonElement element)
    {
        var neverAtRisk = Count(Member(element, "never_at_risk", JsonValueKind.Number)) ?? throw Refusal($"\"never_at_risk\" must be a number, not negative");
        var rows = Member(element, "rows", JsonValueKind.Array) ?? throw Refusal($"there is no list of \"rows\"");
        var writer = new TallyWriter(rows.GetArrayLength());
        var previous = -1.0;
        foreach (var row in Rows(rows, "row", 4))
        {
            if (row[0] <= previous || (row[0] == 0 && row[3] > 0))
            {
                throw row[0] <= previous ? Refusal($"the time {row[0]} follows {previous}; times must increase") : Refusal($"items enter late at time 0");
            }

            writer.Add(previous = row[0], row[1], row[2], row[3]);
        }

        var spells = element.TryGetProperty("spells", out var listed) ? Spells(listed) : null;
        var table = new EventTable(writer.ToTally(), neverAtRisk, spells);
        if (table.ImpossibleTime() is { } time)
        {
            throw Refusal($"more items enter at or after {time} than leave later");
        }

        // Too few entries to show beside the rounding of the other counts, with no exit after them.
        if (table.Count > 0 && table.Tally.Entered[table.Count - 1] > 0)
        {
            throw Refusal($"items enter at the last time and never leave");
        }

        if (spells is not null && !AddUpTo(spells, table.Tally))
        {
            throw Refusal($"the spells do not add up to the rows");
        }

        return element.TryGetProperty(SavedCensus.Name, out var subjects)
            ? table.With(
                SavedCensus.Read(subjects, table, list => Rows(list, "continued spell", 2))
                    ?? throw Refusal($"\"{SavedCensus.Name}\" does not fit the rows"))
            : table;
    }

    private Spell[]? Spells(JsonElement listed)
    {
        var spells = new List<Spell>();
        foreach (var row in Rows(listed.ValueKind == JsonValueKind.Array ? listed : throw Refusal($"\"spells\" is not a list"), "spell", 5))
        {
            var spell = new Spell(row[0], row[1], row[2] == 1, row[3], row[4]);
            var isPossible = row[2] is 0 or 1 && spell.Weight > 0 && (spell.Entry < spell.Time || spell.Entry == 0)
                && spell.SquaredWeight <= (spell.Weight * spell.Weight * (1 + Rounding)) + double.Epsilon;
            var isInOrder = spells is not [.., var last] || (last.Time, last.Entry, last.IsEvent).CompareTo((spell.Time, spell.Entry, spell.IsEvent)) < 0;
            spells.Add(isPossible && isInOrder ? spell : throw Refusal($"spell {spells.Count + 1} is {(isPossible ? "out of order" : "impossible")}"));
        }

        return spells.Count > 0 ? [.. spells] : null;
    }

    private static bool AddUpTo(Spell[] spells, Tally tally)
    {
        var implied = EventTable.FromSpells(spells, 0).Tally;
        return implied.Count == tally.Count && Enumerable.Range(0, tally.Count).All(row =>
            implied.Times[row] == tally.Times[row] && Agree(implied.Events[row], tally.Events[row])
            && Agree(implied.Censored[row], tally.Censored[row]) && Agree(implied.Entered[row], tally.Entered[row]));
    }

    /// <summary>Each inner list's numbers, in one array that is used again.</summary>
    private IEnumerable<double[]> Rows(JsonElement list, string kind, int width)
    {
        var numbers = new double[width];
        foreach (var (index, row) in list.EnumerateArray().Index())
        {
            var isList = row.ValueKind == JsonValueKind.Array && row.GetArrayLength() == width;
            for (var column = 0; column < width; column++)
            {
                numbers[column] = (isList ? Count(row[column]) : null) ?? throw Refusal($"{kind} {index + 1} must be {width} finite numbers, none negative");
            }

            yield return numbers;
        }
    }

    private InvalidInputException Refusal(FormattableString reason) => new($"{source.Name}, group \"{CellText.Shortened(group)}\": {Invariant(reason)}.");
}
