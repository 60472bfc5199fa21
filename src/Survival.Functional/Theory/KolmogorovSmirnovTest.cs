namespace Survival.Functional;

/// <summary>Tests whether censored lifetimes come from a given distribution (Breslow and Crowley, section 8). Equal by value.</summary>
/// <remarks>
/// The statistic is sup √N |Ŝ − S| / (Ŝ (1 + NU)), with U Greenwood's sum: the weight of the Hall–Wellner band, which makes the limit a
/// Brownian bridge. Without censoring it is the classical √N D. A distribution fitted to the same data makes the p-value too large.
/// </remarks>
public sealed partial record KolmogorovSmirnovTest : SurvivalResult
{
    internal KolmogorovSmirnovTest(SurvivalCurve curve, TimeDistribution hypothesis, double limit)
    {
        var size = curve.EventTable.Size;
        var (divisor, fraction, largest, where) = (1.0, 0.0, 0.0, 0.0);
        void Consider(double time, double gap) => (largest, where) = Math.Abs(gap) / divisor > largest ? (Math.Abs(gap) / divisor, time) : (largest, where);

        var last = curve.EventTable.LastRowUpTo(limit);
        for (var row = 0; row <= last; row++)
        {
            var (at, before, after) = (curve.Rows[row], curve.SurvivalIn(row - 1), curve.SurvivalIn(row));
            if (at.Events > 0 && before > 0)
            {
                Consider(at.Time, before - hypothesis.Before(at.Time));

                // Where the curve drops to 0, Ŝ(1 + NU) is 0 · ∞, and tends to NŜ(t−)/n.
                var spread = size * curve.LogVarianceIn(row);
                (divisor, fraction) = after > 0 ? (after * (1 + spread), spread / (1 + spread)) : (size * before / at.AtRisk, 1);
                Consider(at.Time, after - hypothesis.At(at.Time));
            }
        }

        Consider(limit, curve.SurvivalIn(last) - hypothesis.At(limit));
        Limit = limit;
        Statistic = Math.Sqrt(size) * largest;
        Time = where;
        PValue = fraction > 0 ? BrownianBridge.TailProbability(Statistic, 0, fraction) : null;
        Notices = PValue is null ? [.. curve.Notices, new("no-events", "There are no events up to the limit, so the test has no variance to judge by.")] : curve.Notices;
        if (hypothesis.FittedTo?.Invoke() is { } fitted && Includes(fitted, curve.EventTable))
        {
            Notices = [.. Notices, new("fitted-to-same-data", "The distribution was fitted to these same data, so the p-value is too large; a poor fit may pass.")];
        }
    }

    /// <summary>The end of the range compared.</summary>
    public double Limit { get; }

    /// <summary>The greatest weighted distance between the curve and the distribution.</summary>
    public double Statistic { get; }

    /// <summary>The time at which, or just before which, the distance is greatest.</summary>
    public double Time { get; }

    /// <summary>The large-sample two-sided p-value; <c>null</c> if there are no events in the range.</summary>
    public double? PValue { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline =>
        $"Kolmogorov–Smirnov test up to {Rounded.Text(Limit)}: statistic {Rounded.Text(Statistic)} at {Rounded.Text(Time)}, {Rounded.PValue(PValue)}";

    /// <inheritdoc/>
    public override Table ToTable() =>
        Table.Of([this], ["test", "statistic", "p_value", "time", "tau"], test => ["kolmogorov-smirnov", test.Statistic, test.PValue, test.Time, test.Limit]);

    // Whether the tested items are all among those of the fit, as a group of them is. Sums of fractional weights may round apart.
    private static bool Includes(EventTable whole, EventTable part) => part.Rows.Where(at => at.Events + at.Censored > 0).All(at =>
        whole.LastRowUpTo(at.Time) is >= 0 and var row && whole.Row(row) is var same && same.Time == at.Time
        && at.Events <= same.Events * (1 + 1e-9) && at.Censored <= same.Censored * (1 + 1e-9));
}
