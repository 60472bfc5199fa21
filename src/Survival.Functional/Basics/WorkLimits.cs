namespace Survival.Functional;

/// <summary>Sizes above real use, past which work is refused before it starts. The manual's table of limits is checked against these.</summary>
internal static class WorkLimits
{
    /// <summary>A rank test inverts a matrix of groups by groups.</summary>
    public const int GroupsInRankTest = 2000;

    public const int GroupsInGrayTest = 500;

    /// <summary>As many as 500 groups have.</summary>
    public const int Pairs = 124_750;

    public const int Causes = 10_000;

    /// <summary>Groups times causes.</summary>
    public const int IncidenceCurves = 200_000;

    public const int ChartSeries = 200;

    /// <summary>Refuses a count above its limit. The things are a plural, such as "groups in Gray's test".</summary>
    public static void Check(long count, int limit, string things)
    {
        if (count > limit)
        {
            throw Require.Refusal($"There are {count} {things}, more than the limit of {limit}; check that no column of identifiers or measurements was taken for labels.");
        }
    }
}
