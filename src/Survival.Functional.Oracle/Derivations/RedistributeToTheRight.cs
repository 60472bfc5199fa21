using Fractions;

namespace Survival.Functional.Oracle;

/// <summary>Efron's algorithm: each item starts with an equal mass, and each censored item passes its own on to those after it.</summary>
public static class RedistributeToTheRight
{
    private const int MostRows = 2000;

    /// <summary>The masses after every step, and the curve that they make, in fractions.</summary>
    /// <remarks>A row's share follows its weight. An entry is a loss in reverse: those at risk share their mass with the entrants. More than 2,000 rows are refused, because the trace is a square table.</remarks>
    public static Redistribution Fit(IEnumerable<Observation> observations)
    {
        var sample = ExactSample.Of(observations);
        var items = sample.Items.Length <= MostRows ? sample.Items
            : throw Require.Refusal($"Redistribution keeps every row's mass at every step, so it takes at most {MostRows} rows; there are {sample.Items.Length}.");
        var weights = Array.ConvertAll(items, sample.WeightOf);
        var start = items.Min(item => item.Entry);
        var (isIn, isSpent, masses) = (Array.ConvertAll(items, item => item.Entry == start), new bool[items.Length], Array.ConvertAll(items, _ => Fraction.Zero));
        var steps = new List<RedistributionStep>();

        // All mass that no event has taken goes to the rows then at risk, by their weights. With nobody at risk it stays where it is.
        void Share(double? time, int firstTaker)
        {
            var takers = Enumerable.Range(firstTaker, items.Length - firstTaker).Where(row => isIn[row]).ToArray();
            if (takers.Length > 0)
            {
                var each = (1 - masses.Where((_, row) => isSpent[row]).Total(mass => mass)) / takers.Total(row => weights[row]);
                masses = [.. masses.Select((mass, row) => isSpent[row] ? mass : row >= firstTaker && isIn[row] ? each * weights[row] : Fraction.Zero)];
                steps.Add(new(time, [.. masses]));
            }
        }

        Share(null, 0);
        var entries = new Queue<double>(items.Select(item => item.Entry).Where(entry => entry > start).Distinct().Order());
        foreach (var (row, item) in items.Index())
        {
            while (entries.TryPeek(out var entry) && entry < item.Time)
            {
                isIn = Array.ConvertAll(items, other => other.Entry <= entry);
                Share(entries.Dequeue(), row);
            }

            isSpent[row] = item.IsEvent;
            if (!item.IsEvent)
            {
                Share(item.Time, row + 1);
            }
        }

        var left = Fraction.One;
        var deaths = items.Zip(masses).Where(row => row.First.IsEvent).GroupBy(row => row.First.Time, row => row.Second);
        return new([.. items], [.. steps], new(sample, deaths.Select(tied => new ExactStep(tied.Key, left -= tied.Total(mass => mass)))));
    }
}

/// <summary>The masses at one stage of a <see cref="Redistribution"/>.</summary>
/// <param name="Time">The time of the censoring or the entries that have just moved mass; <c>null</c> at the start.</param>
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

    /// <summary>The masses at the start, after each censored row that has a row at risk to its right, and after each time of late entry.</summary>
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
