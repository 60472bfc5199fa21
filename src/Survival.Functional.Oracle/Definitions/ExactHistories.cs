using Fractions;

namespace Survival.Functional.Oracle;

/// <summary>A fraction with its derivative in one direction.</summary>
internal readonly record struct Sloped(Fraction Value, Fraction Slope)
{
    public static Sloped Zero => Constant(Fraction.Zero);

    public static Sloped One => Constant(Fraction.One);

    public static Sloped operator +(Sloped first, Sloped second) => new(first.Value + second.Value, first.Slope + second.Slope);

    public static Sloped operator -(Sloped first, Sloped second) => new(first.Value - second.Value, first.Slope - second.Slope);

    public static Sloped operator *(Sloped first, Sloped second) =>
        new(first.Value * second.Value, (first.Slope * second.Value) + (first.Value * second.Slope));

    public static Sloped operator /(Sloped first, Sloped second) =>
        new(first.Value / second.Value, ((first.Slope * second.Value) - (first.Value * second.Slope)) / (second.Value * second.Value));

    public static Sloped Constant(Fraction value) => new(value, Fraction.Zero);
}

/// <summary>A row with its entry and its state settled. An entry of −1 includes time 0.</summary>
internal sealed record ExactSpell(string Subject, string Unit, double Entry, double Time, string From, string? Event, Fraction Weight)
{
    public bool IsAtRisk(double time) => Entry < time && time <= Time;
}

/// <summary>The rows of histories, just as they are given, and the infinitesimal jackknife by its definition.</summary>
internal sealed class ExactHistories
{
    private readonly bool hasClusters;

    public ExactHistories(IEnumerable<HistoryRow> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        var all = rows.Where(row => row.Weight != 0).ToArray();
        hasClusters = Array.Exists(all, row => row.Cluster is not null);
        Spells = [.. all.GroupBy(row => row.Subject).SelectMany(Settled)];
        if (Spells.Length == 0)
        {
            throw new InvalidInputException("The sample is empty: no subject with a weight above 0 was ever at risk.");
        }
    }

    /// <summary>The total weight of the spells that pass a test.</summary>
    public delegate Sloped Weigher(Func<ExactSpell, bool> passes);

    public ExactSpell[] Spells { get; }

    public double LastTime => Spells.Max(spell => spell.Time);

    public IEnumerable<double> EventTimes => Spells.Where(spell => spell.Event is not null).Select(spell => spell.Time).Distinct().Order();

    /// <summary>A statistic, with the sum of its squared derivatives by the weight of each subject or cluster.</summary>
    public ExactEstimate Jackknifed(Func<Weigher, Sloped> statistic)
    {
        var value = Fraction.Zero;
        var variance = Fraction.Zero;
        foreach (var unit in Spells.GroupBy(spell => spell.Unit))
        {
            var result = statistic(passes => Spells.Where(passes).Aggregate(
                Sloped.Zero, (sum, spell) => sum + new Sloped(spell.Weight, spell.Unit == unit.Key ? spell.Weight : Fraction.Zero)));

            // A subject of weight w is w independent copies, each with a w-th of the slope.
            var copies = hasClusters ? Fraction.One : unit.First().Weight;
            variance += result.Slope * result.Slope / copies;
            value = result.Value;
        }

        return new(value, variance);
    }

    private static IEnumerable<ExactSpell> Settled(IEnumerable<HistoryRow> own)
    {
        var state = Histories.Start;
        double? reached = null;
        foreach (var row in own.OrderBy(row => row.Time).ThenBy(row => row.Entry))
        {
            var entry = row.Entry ?? reached ?? 0;
            if (!(entry >= (reached ?? 0) && entry <= row.Time && double.IsFinite(row.Time) && row.Weight is > 0 and <= double.MaxValue))
            {
                throw Require.Refusal($"The row {row} is impossible, or overlaps an earlier one.");
            }

            state = row.From ?? state;
            if (entry < row.Time || entry == (reached ?? 0))
            {
                yield return new(
                    row.Subject,
                    row.Cluster ?? row.Subject,
                    reached is null && entry == 0 ? -1 : entry,
                    row.Time,
                    state,
                    row.Event,
                    Rational.AsWritten(row.Weight));
            }

            state = row.Event ?? state;
            reached = row.Time;
        }
    }
}
