using System.Runtime.InteropServices;

namespace Survival.Functional.Data;

/// <summary>Adds up each group's items that share a spell, a cluster and a cause, so that memory follows the distinct rows.</summary>
internal sealed class SampledTallies
{
    private readonly Dictionary<(string Group, SampledItem Item), (double Weight, double Squares)> totals = [];
    private readonly Dictionary<string, double> people = [];

    public void Add(string group, SampledItem item, double count)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(people, group, out _) += count;
        ref var total = ref CollectionsMarshal.GetValueRefOrAddDefault(totals, (group, item with { Spell = item.Spell with { Weight = 0, SquaredWeight = 0 } }), out _);
        total = (total.Weight + item.Spell.Weight, total.Squares + item.Spell.SquaredWeight);
    }

    public Grouped<T> Build<T>(Func<SampledItem[], Census, T> tableOf)
        where T : SurvivalResult => Grouped.From(totals.GroupBy(
            total => total.Key.Group,
            total => total.Key.Item with { Spell = total.Key.Item.Spell with { Weight = total.Value.Weight, SquaredWeight = total.Value.Squares } },
            (group, items) => new Group<T>(group, tableOf([.. items], new() { People = people[group] }))));
}
