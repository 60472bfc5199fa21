namespace Survival.Functional;

/// <summary>Efron's test of two censored samples (Breslow and Crowley, section 8).</summary>
public static class Efron
{
    /// <summary>Compares two tables as far as both curves are defined, with 95% limits.</summary>
    public static EfronTest Test(EventTable first, EventTable second) => Test(Pair(first, second));

    /// <summary>Compares two tables up to a limit, with 95% limits.</summary>
    public static EfronTest Test(EventTable first, EventTable second, double limit) => Test(Pair(first, second), limit);

    /// <summary>Compares two groups as far as both curves are defined, with 95% limits.</summary>
    public static EfronTest Test(Grouped<EventTable> groups) => Test(groups, Confidence.Default);

    /// <summary>Compares two groups as far as both curves are defined, with plain limits at the given level.</summary>
    public static EfronTest Test(Grouped<EventTable> groups, Confidence confidence)
    {
        var curves = TwoCurves(groups, confidence);
        return new(curves, Math.Min(curves.Groups.Min(group => group.Value.ObservedTo), curves.Groups.Max(group => group.Value.LastTime)));
    }

    /// <summary>Compares two groups up to a limit, with 95% limits.</summary>
    public static EfronTest Test(Grouped<EventTable> groups, double limit) => Test(groups, limit, Confidence.Default);

    /// <summary>Compares two groups up to a limit, with plain limits at the given level.</summary>
    public static EfronTest Test(Grouped<EventTable> groups, double limit, Confidence confidence) => new(
        TwoCurves(groups, confidence).Map(curve =>
        {
            curve.RequireObservedTo(limit);
            return curve;
        }),
        limit);

    private static Grouped<EventTable> Pair(EventTable first, EventTable second) => Grouped.From<EventTable>([new("first", first), new("second", second)]);

    private static Grouped<SurvivalCurve> TwoCurves(Grouped<EventTable> groups, Confidence confidence) => Grouped.RequireAny(groups).Groups.Count == 2
        ? KaplanMeier.Fit(groups, confidence)
        : throw Require.Refusal($"Efron's test compares 2 groups, not {groups.Groups.Count}.");
}
