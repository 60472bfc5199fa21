namespace Survival.Functional;

/// <summary>Sizes above real use, past which work is refused before it starts. The manual's table of limits is checked against these.</summary>
internal static class WorkLimits
{
    /// <summary>A rank test inverts a matrix of groups by groups.</summary>
    public const int GroupsInRankTest = 2000;

    public const int GroupsInGrayTest = 500;

    /// <summary>The jackknife costs groups² steps for each item.</summary>
    public const int GroupsInRobustTest = 200;

    /// <summary>Groups times distinct times, within a stratum.</summary>
    public const int TermsInRobustTest = 50_000_000;

    public const int Causes = 10_000;

    /// <summary>Groups times causes.</summary>
    public const int IncidenceCurves = 200_000;

    /// <summary>The jackknife of the states costs states² steps for each spell.</summary>
    public const int States = 100;

    /// <summary>States times spells, in one group: the size of its curves and of their jackknife.</summary>
    public const int TermsInStates = 50_000_000;

    /// <summary>Intervals times distinct items, under sampling weights.</summary>
    public const int TermsInRobustLifeTable = 500_000_000;

    /// <summary>Classes of recalled ages, under sampling weights.</summary>
    public const int ClassesInRobustSurvey = 500;

    /// <summary>Replicates times steps with mass, which the bootstrap of an interval-censored curve keeps.</summary>
    public const int BootstrapSteps = 50_000_000;

    public const int ChartSeries = 1000;

    public const int ChartPanels = 60;

    /// <summary>Refuses a count above its limit. The things are a plural, such as "groups in Gray's test".</summary>
    public static void Check(long count, int limit, string things)
    {
        if (count > limit)
        {
            throw Require.Refusal($"There are {count} {things}, more than the limit of {limit}; check that no column of identifiers or measurements was taken for labels.");
        }
    }
}
