using MathNet.Numerics;

namespace Survival.Functional;

/// <summary>Events per unit of time at risk, which is the hazard if that is constant.</summary>
internal static class Rates
{
    private const double ManyEvents = 1e6;

    /// <summary>The total time from entry to exit, as the area under the number at risk.</summary>
    public static double TimeAtRisk(EventTable table)
    {
        var (area, previous, rows) = (default(CompensatedSum), 0.0, table.Walk());
        for (var row = 0; row < table.Count; row++)
        {
            var at = rows.Next();
            area.Add(at.AtRisk * (at.Time - previous));
            previous = at.Time;
        }

        return area.Value;
    }

    /// <summary>The rate with Garwood's exact Poisson limits. Sampling weights count no events, so they get robust limits on the log scale.</summary>
    public static Estimate? Of(OutcomeRows rows, double timeAtRisk, Confidence confidence)
    {
        var events = rows.Total;
        if (rows.Table.Weighting == Weighting.Frequency)
        {
            return Poisson(events, timeAtRisk, confidence);
        }

        double EventsOf(Spell spell) => spell.IsEvent == (rows.Outcome == Outcome.Events) ? 1 : 0;
        return Robust(events, timeAtRisk, rows.Table.Items, spell => (EventsOf(spell), spell.Time - spell.Entry), confidence);
    }

    /// <summary>The rate with Garwood's exact limits; <c>null</c> without time at risk.</summary>
    public static Estimate? Poisson(double events, double timeAtRisk, Confidence confidence)
    {
        if (RateOf(events, timeAtRisk) is not { } rate)
        {
            return null;
        }

        var tail = (1 - confidence.Level) / 2;
        var lower = events > 0 ? GammaQuantile(events, tail, -confidence.Z) : 0;
        var upper = GammaQuantile(events + 1, 1 - tail, confidence.Z);
        return new(
            rate, Limits.Finite(Math.Sqrt(events) / timeAtRisk), Limits.Finite(lower / timeAtRisk), Limits.Finite(upper / timeAtRisk));
    }

    /// <summary>The rate with the jackknife's limits, from what each sampled item adds to the events and to the time at risk.</summary>
    public static Estimate? Robust(
        double events, double timeAtRisk, IEnumerable<SampledItem> items, Func<Spell, (
            double Events, double Time)> partOf, Confidence confidence)
    {
        if (RateOf(events, timeAtRisk) is not { } rate)
        {
            return null;
        }

        double Residual((double Events, double Time) part) => part.Events - (rate * part.Time);
        var variance = Jackknife.Variance(items.Select(item => (item.Cluster, item.Scale, Residual(partOf(item.Spell)))));
        return events > 0 ? Limits.Positive(rate, Math.Sqrt(variance) / timeAtRisk, confidence) : new(0, 0, 0, null);
    }

    private static double? RateOf(double events, double timeAtRisk) =>
        double.IsFinite(timeAtRisk) ? Limits.Finite(events / timeAtRisk) : null;

    // By bisection. Past a million events the Cornish–Fisher series is right to every digit, and the incomplete gamma function is not.
    private static double GammaQuantile(double shape, double probability, double z)
    {
        var root = Math.Sqrt(shape);
        if (shape > ManyEvents)
        {
            return shape + (z * root) + (((z * z) - 1) / 3) + (z * ((z * z) - 7) / (36 * root));
        }

        var (low, high) = (0.0, shape + (10 * root) + 50);
        for (var middle = high / 2; low < middle && middle < high && middle > 1e-300; middle = (low + high) / 2)
        {
            (low, high) = SpecialFunctions.GammaLowerRegularized(shape, middle) < probability ? (middle, high) : (low, middle);
        }

        return low;
    }
}
