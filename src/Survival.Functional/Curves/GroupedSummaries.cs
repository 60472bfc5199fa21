namespace Survival.Functional;

/// <summary>Summaries with one limit for all groups, so that their restricted means can be compared.</summary>
public static class GroupedSummaries
{
    /// <summary>Each curve's summary, up to the earliest of the groups' last times.</summary>
    public static Grouped<CurveSummary> Summaries(this Grouped<SurvivalCurve> curves) =>
        curves.Summaries(Grouped.RequireAny(curves).Groups.Min(group => group.Value.LastTime));

    /// <summary>Each curve's summary, with its mean restricted to the limit.</summary>
    public static Grouped<CurveSummary> Summaries(this Grouped<SurvivalCurve> curves, double limit)
    {
        Require.NonNegative(limit, "limit tau of the restricted mean");
        return Grouped.RequireAny(curves).Map(curve => curve.Summary(limit));
    }
}
