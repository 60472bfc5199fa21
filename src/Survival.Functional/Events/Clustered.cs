namespace Survival.Functional;

/// <summary>A row with the name of its cluster, such as a family or a clinic. Clusters are independent of each other, and their rows need not be.</summary>
/// <typeparam name="T">The type of the row.</typeparam>
/// <param name="Cluster">The cluster's name. Names are compared exactly, also across groups and strata.</param>
/// <param name="Row">The row.</param>
public readonly record struct Clustered<T>(string Cluster, T Row)
{
    /// <summary>The name, unless the row with the given zero-based index has none.</summary>
    internal string Name(long index) => Cluster ?? throw Require.Refusal($"Row {index + 1}: the cluster is null.");
}
