namespace Survival.Functional;

/// <summary>The Kolmogorov–Smirnov test of censored lifetimes against a given distribution.</summary>
public static class KolmogorovSmirnov
{
    /// <summary>The test over the whole range of the observations.</summary>
    public static KolmogorovSmirnovTest Test(IEnumerable<Observation> observations, TimeDistribution hypothesis) => Test(EventTable.From(observations), hypothesis);

    /// <summary>The test over the whole range of the table.</summary>
    public static KolmogorovSmirnovTest Test(EventTable table, TimeDistribution hypothesis)
    {
        ArgumentNullException.ThrowIfNull(table);
        return Test(table, hypothesis, table.LastTime ?? 0);
    }

    /// <summary>The test from 0 to a limit.</summary>
    public static KolmogorovSmirnovTest Test(EventTable table, TimeDistribution hypothesis, double limit)
    {
        ArgumentNullException.ThrowIfNull(hypothesis);
        var curve = KaplanMeier.Fit(table);
        return table.Weighting == Weighting.Frequency
            ? new(curve, hypothesis, curve.RequireObservedTo(limit))
            : throw new InvalidInputException("The Kolmogorov–Smirnov test counts items, which sampling weights do not; use frequency weights.");
    }
}
