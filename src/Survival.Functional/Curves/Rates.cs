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
        var (events, tail) = (rows.Events.Total, (1 - confidence.Level) / 2);
        if (!double.IsFinite(timeAtRisk) || Limits.Finite(events / timeAtRisk) is not { } rate)
        {
            return null;
        }

        if (rows.Table.Weighting == Weighting.Frequency)
        {
            var (lower, upper) = (events > 0 ? GammaQuantile(events, tail, -confidence.Z) : 0, GammaQuantile(events + 1, 1 - tail, confidence.Z));
            return new(rate, Limits.Finite(Math.Sqrt(events) / timeAtRisk), Limits.Finite(lower / timeAtRisk), Limits.Finite(upper / timeAtRisk));
        }

        var variance = Jackknife.Variance(rows.Table.Items.Select(item =>
            (item.Cluster, item.Scale, (item.Spell.IsEvent == (rows.Outcome == Outcome.Events) ? 1 : 0) - (rate * (item.Spell.Time - item.Spell.Entry)))));
        return events > 0 ? Limits.Positive(rate, Math.Sqrt(variance) / timeAtRisk, confidence) : new(0, 0, 0, null);
    }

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
