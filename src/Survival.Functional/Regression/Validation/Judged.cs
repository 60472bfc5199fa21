namespace Survival.Functional;

/// <summary>A figure, with each place's pull on it: the slope in the logarithm of the place's weight.</summary>
internal readonly record struct Pulled(double Value, double[] Pulls);

/// <summary>Predictions beside what was known at a horizon, by place. Every measure is a function of this.</summary>
internal sealed class Judged
{
    public Judged(FollowUp followUp, double[] byRow, double horizon)
    {
        FollowUp = followUp;
        Horizon = horizon;
        Predictions = byRow.Pick(followUp.Rows);
        Ended = followUp.CountUpTo(horizon);
        Inverses = followUp.InverseChances(horizon);
    }

    public FollowUp FollowUp { get; }

    public double Horizon { get; }

    public double[] Predictions { get; }

    /// <summary>The number of places whose follow-up had ended by the horizon.</summary>
    public int Ended { get; }

    /// <summary>Each place's weight for censoring.</summary>
    public double[] Inverses { get; }

    public int Count => Predictions.Length;

    /// <summary>The places from the lowest prediction to the highest.</summary>
    public int[] Order => field ??= Sorted();

    /// <summary>Each place's rank among the distinct predictions.</summary>
    public int[] Ranks => field ??= Ranked();

    public int RankCount => Ranks[Order[^1]] + 1;

    public bool IsCase(int place) => place < Ended && FollowUp.Exits[place] == Exit.Event;

    /// <summary>The place's own weight times that for censoring.</summary>
    public double WeightOf(int place) => FollowUp.Weights[place] * Inverses[place];

    /// <summary>A weighted mean, over everyone, of a value that is known only for cases and controls.</summary>
    public Pulled MeanOf(Func<int, double> value)
    {
        var parts = Vectors.Of(Count, place => WeightOf(place) * value(place) / FollowUp.Total);
        var mean = parts.Sum();
        return Through(mean, parts.Plus(-mean / FollowUp.Total, FollowUp.Weights), parts);
    }

    /// <summary>The share with the event by the horizon. It equals the product-limit or Aalen–Johansen estimate.</summary>
    public Pulled Observed() => MeanOf(place => IsCase(place) ? 1 : 0);

    public Pulled Through(double value, double[] pulls, double[] ofInverses) =>
        new(value, FollowUp.WithCensoring(pulls, ofInverses, Horizon));

    // The tally's sort takes no sign, so the negative scores are turned round after it.
    private int[] Sorted()
    {
        if (Variable.Extremes(Predictions).Least >= 0)
        {
            return TimeOrder.Of(Predictions);
        }

        var bySize = TimeOrder.Of(Array.ConvertAll(Predictions, Math.Abs));
        return [.. bySize.Where(place => Predictions[place] < 0).Reverse(), .. bySize.Where(place => Predictions[place] >= 0)];
    }

    private int[] Ranked()
    {
        var ranks = LargeArray.Of<int>(Count);
        var order = Order;
        var sorted = Predictions.Pick(order);
        for (int index = 0, rank = 0; index < order.Length; index++)
        {
            rank += index > 0 && sorted[index] != sorted[index - 1] ? 1 : 0;
            ranks[order[index]] = rank;
        }

        return ranks;
    }
}
