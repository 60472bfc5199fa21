using Fractions;

namespace Survival.Functional.Oracle;

/// <summary>Efron's algorithm: each item starts with an equal mass, and each censored item passes its own on to those after it.</summary>
public static class RedistributeToTheRight
{
    private const int MostRows = 2000;

    /// <summary>The masses after every step, and the curve that they make, in fractions.</summary>
    /// <remarks>A row's share follows its weight. Late entry is refused, and so are more than 2,000 rows, because the trace is a square table.</remarks>
    public static Redistribution Fit(IEnumerable<Observation> observations)
    {
        var sample = ExactSample.Of(observations).WithoutLateEntry("Redistribution to the right");
        var items = sample.Items.Length <= MostRows ? sample.Items
            : throw Require.Refusal($"Redistribution keeps every row's mass at every step, so it takes at most {MostRows} rows; there are {sample.Items.Length}.");
        var weights = Array.ConvertAll(items, sample.WeightOf);
        var masses = Array.ConvertAll(weights, weight => weight / sample.Size);
        var steps = new List<RedistributionStep> { new(null, [.. masses]) };

        // A censored last item has nobody to its right. It keeps its mass, which lies somewhere past the data.
        foreach (var giver in Enumerable.Range(0, items.Length - 1).Where(index => !items[index].IsEvent))
        {
            var share = masses[giver] / weights[(giver + 1)..].Total(weight => weight);
            masses[giver] = 0;
            for (var taker = giver + 1; taker < items.Length; taker++)
            {
                masses[taker] += share * weights[taker];
            }

            steps.Add(new(items[giver].Time, [.. masses]));
        }

        var left = Fraction.One;
        var deaths = items.Zip(masses).Where(row => row.First.IsEvent).GroupBy(row => row.First.Time, row => row.Second);
        return new([.. items], [.. steps], new(sample, deaths.Select(tied => new ExactStep(tied.Key, left -= tied.Total(mass => mass)))));
    }
}

/// <summary>The masses at one stage of a <see cref="Redistribution"/>.</summary>
/// <param name="Time">The time of the censored row that has just passed its mass on; <c>null</c> at the start.</param>
/// <param name="Masses">Each row's mass. They add up to 1.</param>
public sealed record RedistributionStep(double? Time, ValueList<Fraction> Masses);

/// <summary>The trace and the outcome of <see cref="RedistributeToTheRight"/>. Equal by value.</summary>
public sealed partial record Redistribution : SurvivalResult
{
    internal Redistribution(ValueList<Observation> items, ValueList<RedistributionStep> steps, ExactCurve curve)
    {
        Items = items;
        Steps = steps;
        Curve = curve;
    }

    /// <summary>The rows in order of time, with events before censorings.</summary>
    public ValueList<Observation> Items { get; }

    /// <summary>The masses at the start, and after each censored row that has a row to its right.</summary>
    public ValueList<RedistributionStep> Steps { get; }

    /// <summary>One less the final mass of the events up to each time.</summary>
    public ExactCurve Curve { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => Curve.Notices;

    internal override string Headline => Invariant($"Redistribution to the right; steps: {Steps.Count - 1}. {Curve.Headline}");

    /// <summary>A row per item and a column per step.</summary>
    public override Table ToTable() => Table.Of(
        ValueList.Computed(Items.Count, row => row),
        ["item", "start", .. Enumerable.Range(1, Steps.Count - 1).Select(step => Invariant($"step_{step}")), "survival"],
        row => [Items[row].ToString(), .. Steps.Select(step => (Cell)step.Masses[row].Text()), Curve.At(Items[row].Time)?.Text()]);
}
