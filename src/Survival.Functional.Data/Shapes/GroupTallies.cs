namespace Survival.Functional.Data;

/// <summary>Tallies a stream of observations, each into the table of its group.</summary>
internal sealed class GroupTallies(Weighting weighting)
{
    // A builder holds tens of thousands of rows before it tallies them. Only so many groups may, or memory would follow the rows.
    private const int GroupsWithLongBatches = 32;
    private const int ShortBatch = 512;

    private readonly Weighting weighting = Require.Defined(weighting);
    private readonly Dictionary<string, Batch> batches = [];
    private readonly Dictionary<string, List<Spell>> summedSpells = [];
    private readonly Dictionary<string, double> people = [];
    private Batch? last;
    private long index;

    public void Add(string group, Observation observation)
    {
        var batch = last is not null && ReferenceEquals(last.Group, group) ? last : last = BatchOf(group);
        batch.Builder.Add(observation, index++);
        if (--batch.Room == 0)
        {
            var table = batch.Builder.Build();
            batch.Room = Math.Max(ShortBatch, table.Spells?.Length ?? table.Count);
        }
    }

    /// <summary>Adds items that a database has added up. A robust variance needs their squared weights too.</summary>
    public void AddTotal(string group, Observation total, double squaredWeight, double count)
    {
        Add(group, total);
        if (weighting == Weighting.Sampling)
        {
            people[group] = people.GetValueOrDefault(group) + count;
            summedSpells.TryAdd(group, []);
            summedSpells[group].Add(Spell.Of(total) with { SquaredWeight = squaredWeight });
        }
    }

    public Grouped<EventTable> Build() => Grouped.From(batches.Values.Select(batch => new Group<EventTable>(
        batch.Group,
        summedSpells.TryGetValue(batch.Group, out var spells)
            ? EventTable.FromSpells(spells, batch.Builder.Build().NeverAtRisk).With(new() { People = people[batch.Group] })
            : batch.Builder.Build())));

    private Batch BatchOf(string group)
    {
        if (!batches.TryGetValue(group ?? throw Require.Refusal($"Row {index + 1}: the group is null."), out var batch))
        {
            batch = new(group, new(weighting)) { Room = batches.Count < GroupsWithLongBatches ? long.MaxValue : ShortBatch };
            batches.Add(group, batch);
        }

        return batch;
    }

    private sealed class Batch(string group, EventTableBuilder builder)
    {
        public string Group { get; } = group;

        public EventTableBuilder Builder { get; } = builder;

        public long Room { get; set; }
    }
}
