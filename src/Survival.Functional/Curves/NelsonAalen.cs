namespace Survival.Functional;

/// <summary>Which variance goes with the Nelson–Aalen estimate. Sampling weights always get the robust one.</summary>
public enum HazardVariance
{
    /// <summary>Σ d/n², as in R.</summary>
    Aalen,

    /// <summary>Greenwood's sum Σ d/(n(n − d)); undefined once everyone at risk has had the event.</summary>
    Greenwood,
}

/// <summary>The Nelson–Aalen estimate of the cumulative hazard, Σ d/n.</summary>
public static class NelsonAalen
{
    /// <summary>The cumulative hazard of the observations, with 95% limits.</summary>
    public static CumulativeHazardCurve Fit(IEnumerable<Observation> observations) => Fit(EventTable.From(observations));

    /// <summary>The cumulative hazard of the table, with 95% limits.</summary>
    public static CumulativeHazardCurve Fit(EventTable table) => Fit(table, Confidence.Default);

    /// <summary>The cumulative hazard of the table, with the given kind of limits.</summary>
    public static CumulativeHazardCurve Fit(EventTable table, Confidence confidence) => Fit(table, HazardVariance.Aalen, confidence);

    /// <summary>The cumulative hazard of the table, with the given variance and kind of limits.</summary>
    public static CumulativeHazardCurve Fit(EventTable table, HazardVariance variance, Confidence confidence)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(confidence);
        return new(new(table.RequireItems(), Outcome.Events), confidence, Require.Defined(variance));
    }

    /// <summary>Each group's cumulative hazard, with 95% limits.</summary>
    public static Grouped<CumulativeHazardCurve> Fit(Grouped<EventTable> groups) => Fit(groups, Confidence.Default);

    /// <summary>Each group's cumulative hazard, with the given kind of limits.</summary>
    public static Grouped<CumulativeHazardCurve> Fit(Grouped<EventTable> groups, Confidence confidence) =>
        Grouped.RequireAny(groups).Map(table => Fit(table, confidence));
}

/// <summary>The sums Σ d/n and Σ d/n².</summary>
internal readonly record struct HazardSum(double Hazard, double Variance) : IFold<HazardSum>
{
    public HazardSum Step(RiskSet at) => at.AtRisk == 0 ? this : new(
        Hazard + (at.Events / at.AtRisk),
        Variance + (at.Events / at.AtRisk / at.AtRisk));
}
