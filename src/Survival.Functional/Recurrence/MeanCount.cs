namespace Survival.Functional;

/// <summary>
/// The mean number of events, Σ S(t−) d/n (Ghosh and Lin 2000). Without a terminal event S is 1, and it is Lawless and Nadeau's (1995).
/// </summary>
/// <param name="Survival">The share without a terminal event.</param>
/// <param name="Mean">The mean number of counted events.</param>
internal readonly record struct MeanCount(double Survival, double Mean)
{
    public static MeanCount Start => new(Survival: 1, Mean: 0);

    public MeanCount Step(Moment at, int origin)
    {
        var events = EventRoles.Counted(at, origin);
        return new(
            Survival: Survival * EventRoles.Surviving(at, origin),
            Mean: events > 0 ? Mean + (Survival * events / at[origin].AtRisk) : Mean);
    }
}

/// <summary>The fold that keeps the mean and its robust variance after each time.</summary>
internal sealed class MeanCounts(OrderedStays stays, double start) : IStreamFold<MeanCounts>
{
    // The places in the jackknife's vector.
    private const int SurvivalPlace = 0;
    private const int MeanPlace = 1;

    private readonly RunningJackknife jackknife = new(2, stays, static (_, role) =>
        new(SurvivalPlace, To: EventRoles.Counts(role) ? MeanPlace : Flow.Nowhere, Leaves: EventRoles.Ends(role), Rate: 0));

    public MeanCount Last { get; private set; } = MeanCount.Start;

    public Course Course { get; } = new(start);

    public List<double> Means { get; } = [0];

    public List<double> Variances { get; } = [0];

    public MeanCounts Step(Moment at)
    {
        jackknife.Step(at, [Last.Survival, Last.Mean]);
        Last = Last.Step(at, origin: 0);
        Course.Add(at[0], EventRoles.Counted(at, origin: 0));
        Means.Add(Last.Mean);
        Variances.Add(jackknife.Variance(MeanPlace));
        return this;
    }
}
