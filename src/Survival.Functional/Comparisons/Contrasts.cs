namespace Survival.Functional;

/// <summary>Differences and ratios between groups, which say how much survival differs and need no proportional hazards.</summary>
/// <remarks>A time past the end of a group's curve is refused, and the refusal gives the largest usable one. Sampling weights and clusters, also across groups, get robust errors.</remarks>
public static class Contrasts
{
    /// <summary>Each group's mean restricted to a limit against the first group's, with 95% limits.</summary>
    public static GroupContrasts RestrictedMean(Grouped<EventTable> groups, double limit) => RestrictedMean(groups, limit, Confidence.Default);

    /// <summary>Each group's restricted mean against the first group's, at the given level.</summary>
    public static GroupContrasts RestrictedMean(Grouped<EventTable> groups, double limit, Confidence confidence) =>
        RestrictedMean(groups, limit, FirstName(groups), confidence);

    /// <summary>Each group's restricted mean against that of the named group, at the given level.</summary>
    public static GroupContrasts RestrictedMean(Grouped<EventTable> groups, double limit, string reference, Confidence confidence) =>
        new(CurvesTo(groups, limit, "limit", confidence), reference, limit, ("rmst", "Restricted mean to"), curve => (curve.RestrictedMean(limit)!.Mean, curve.MeanByCluster(limit)));

    /// <summary>Each group's survival at a time against the first group's, with 95% limits.</summary>
    public static GroupContrasts SurvivalAt(Grouped<EventTable> groups, double time) => SurvivalAt(groups, time, Confidence.Default);

    /// <summary>Each group's survival at a time against the first group's, at the given level.</summary>
    public static GroupContrasts SurvivalAt(Grouped<EventTable> groups, double time, Confidence confidence) =>
        SurvivalAt(groups, time, FirstName(groups), confidence);

    /// <summary>Each group's survival at a time against that of the named group, at the given level.</summary>
    public static GroupContrasts SurvivalAt(Grouped<EventTable> groups, double time, string reference, Confidence confidence) =>
        new(CurvesTo(groups, time, "time", confidence), reference, time, ("survival", "Survival at"), curve => (curve.EstimateAt(time)!, curve.SurvivalByCluster(time)), largest: 1);

    private static string FirstName(Grouped<EventTable> groups) => Grouped.RequireAny(groups).Groups[0].Name;

    private static Grouped<SurvivalCurve> CurvesTo(Grouped<EventTable> groups, double time, string name, Confidence confidence)
    {
        Require.NonNegative(time, name);
        var curves = KaplanMeier.Fit(Strata.RequireSeveral(groups), confidence);
        return curves.Groups.Where(group => group.Value.At(time) is null).MinBy(group => group.Value.LastTime) is { } shortest
            ? throw Require.Refusal($"The {name} {time} is past the follow-up of group {shortest.Name}; the largest usable {name} is {shortest.Value.LastTime}.")
            : curves;
    }
}
