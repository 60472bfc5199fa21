namespace Survival.Functional;

/// <summary>Events that a subject can have again and again, such as infections or repairs.</summary>
public static class Recurrent
{
    /// <summary>The mean number of events by each time, with 95% limits from the robust variance.</summary>
    public static MeanCountCurve Fit(Histories histories) => Fit(histories, RecurrentOptions.Default);

    /// <summary>The mean number of the chosen events, allowing for any terminal ones.</summary>
    public static MeanCountCurve Fit(Histories histories, RecurrentOptions options) => new(histories, options);

    /// <summary>Each group's mean number of events.</summary>
    public static Grouped<MeanCountCurve> Fit(Grouped<Histories> groups) => Fit(groups, RecurrentOptions.Default);

    /// <summary>Each group's mean number of the chosen events.</summary>
    public static Grouped<MeanCountCurve> Fit(Grouped<Histories> groups, RecurrentOptions options) =>
        Grouped.RequireAny(groups).Map(histories => Fit(histories, options));

    /// <summary>The robust score test that the groups have the same mean number of events.</summary>
    public static RecurrentTest Test(Grouped<Histories> groups) => Test(groups, RecurrentOptions.Default);

    /// <summary>
    /// The robust score test that the groups have the same mean number of the chosen events, allowing for any terminal ones.
    /// </summary>
    public static RecurrentTest Test(Grouped<Histories> groups, RecurrentOptions options) => new(Strata.RequireSeveral(groups), options);
}
