using System.Runtime.InteropServices;

namespace Survival.Functional;

/// <summary>How often one transition happened.</summary>
/// <param name="From">The state that was left.</param>
/// <param name="To">The state that was entered.</param>
/// <param name="Count">The number of transitions, which is the sum of their weights.</param>
/// <param name="TimeAtRisk">The total time for which subjects were followed in the first state.</param>
public sealed record TransitionCount(string From, string To, double Count, double TimeAtRisk)
{
    /// <summary>Transitions per unit of time at risk; <c>null</c> if there was none.</summary>
    public double? Rate => Limits.Finite(Count / TimeAtRisk);
}

/// <summary>The transitions that occur, in the order of their states. Immutable and equal by value.</summary>
public sealed record TransitionTable : SurvivalResult
{
    internal TransitionTable(Histories histories)
    {
        var names = histories.States;
        var times = new CompensatedSum[names.Count];
        var counts = new Dictionary<(int From, int To), double>();
        foreach (var leg in histories.Legs.Where(leg => leg.Weight > 0))
        {
            times[leg.From].Add(leg.Weight * leg.Length);
            if (leg.IsEvent)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(counts, (leg.From, leg.Event), out _) += leg.Weight;
            }
        }

        Transitions =
        [
            .. from count in counts
               orderby count.Key
               select new TransitionCount(names[count.Key.From], names[count.Key.To], count.Value, times[count.Key.From].Value),
        ];
        Notices = histories.Notices;
        Headline = $"Transitions: {histories.SubjectsText}, {histories.CountText(Transitions.Sum(each => each.Count), "transition")}";
    }

    /// <summary>Each pair of states with a transition between them.</summary>
    public ValueList<TransitionCount> Transitions { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline { get; }

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(
        Transitions, ["from", "to", "count", "time_at_risk", "rate"], each => [each.From, each.To, each.Count, each.TimeAtRisk, each.Rate]);
}
