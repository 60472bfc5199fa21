namespace Survival.Functional;

/// <summary>Gray's (1988) test that groups have the same cumulative incidence, for each cause in turn.</summary>
/// <remarks>Times count by (1 − F(t−))^ρ, where F is the pooled incidence and ρ is 0 unless given. Late entry and a single group are refused.</remarks>
public static class Gray
{
    /// <summary>The test for each cause.</summary>
    public static GrayTest Test(Grouped<CauseTable> groups) => Test(groups, 0);

    /// <summary>The test for each cause. A larger <paramref name="rho"/> stresses early differences.</summary>
    public static GrayTest Test(Grouped<CauseTable> groups, double rho) => new(Strata.Of(groups), rho);

    /// <summary>The test within named strata, each of which holds its groups' tables.</summary>
    public static GrayTest Test(Grouped<Grouped<CauseTable>> strata) => Test(strata, 0);

    /// <summary>The test within named strata, with the given power for the weights.</summary>
    public static GrayTest Test(Grouped<Grouped<CauseTable>> strata, double rho) => new(Strata.Of(strata), rho);

    /// <summary>The test within strata, each of which holds its groups' tables.</summary>
    public static GrayTest Test(IEnumerable<Grouped<CauseTable>> strata) => Test(strata, 0);

    /// <summary>The test within strata, with the given power for the weights.</summary>
    public static GrayTest Test(IEnumerable<Grouped<CauseTable>> strata, double rho) => new(Strata.Of(strata), rho);
}
