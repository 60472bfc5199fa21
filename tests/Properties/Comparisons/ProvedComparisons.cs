using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public class ProvedComparisons
{
    private const SampleFeatures Excluded = Proved.Unusual | SampleFeatures.HugeWeights;

    private static readonly RankWeights[] All = [RankWeights.LogRank, RankWeights.GehanBreslow, RankWeights.TaroneWare, RankWeights.PetoPeto, RankWeights.FlemingHarrington(1, 0.5)];

    public static TheoryData<int> Choices => [.. Enumerable.Range(0, All.Length)];

    [Theory]
    [MemberData(nameof(Choices))]
    public void Every_cell_of_every_rank_test_is_the_oracles(int choice)
    {
        void Check(ComparisonTable table, Func<RankTest, Table> tableOf) =>
            Proved.Passes(TableKind.Comparison, new() { Weights = All[choice], Comparison = table }, rows => tableOf(LogRank.Test(rows.Groups(), All[choice])), Excluded, 25);

        Check(ComparisonTable.Test, test => test.ToTable());
        Check(ComparisonTable.Counts, test => test.ToGroupTable());
        Check(ComparisonTable.Pairwise, test => test.Pairwise().ToTable());
        Check(ComparisonTable.Trend, test => test.Trend().ToTable());
    }

    [Fact]
    public void And_of_every_contrast()
    {
        static double Shortest(SampleRow[] rows) => rows.Groups().Groups.Min(group => group.Value.LastTime!.Value);

        Proved.Passes(TableKind.Comparison, new() { Comparison = ComparisonTable.RestrictedMean }, rows => Contrasts.RestrictedMean(rows.Groups(), Shortest(rows)).ToTable(), Excluded);
        Proved.Passes(TableKind.Comparison, new() { Comparison = ComparisonTable.Survival }, rows => Contrasts.SurvivalAt(rows.Groups(), Shortest(rows)).ToTable(), Excluded);
    }
}
