namespace Survival.Functional;

public sealed partial record MilestoneComparison
{
    /// <summary>One estimate by itself, for the tables and the chart of a comparison.</summary>
    public static MilestoneComparison From(MilestoneEstimate estimate) => new([estimate ?? throw new ArgumentNullException(nameof(estimate))], []);

    /// <summary>The class probabilities by each distribution-free method for recalled ages.</summary>
    public Table ToClassTable() => ByMethod(
        estimate => estimate.Classes?.ToTable(),
        "A table of classes needs recalled ages and one of the methods uncorrected, corrected, mle and mle-exact.");

    /// <summary>The quantiles by each fitted model, with Fieller's limits too.</summary>
    public Table ToQuantileTable(IEnumerable<double> probabilities)
    {
        var wanted = ValueList.From(probabilities);
        return ByMethod(
            estimate => estimate.Normal?.ToQuantileTable(wanted),
            "A table of quantiles needs an estimate by one of the methods probit, log-probit and normal-recall.");
    }

    private Table ByMethod(Func<MilestoneEstimate, Table?> tableOf, string ifNone)
    {
        (string, Table)[] parts = [.. from estimate in Estimates let table = tableOf(estimate) where table is not null select (estimate.Method.Name(), table)];
        return parts.Length > 0 ? Table.Stack("method", parts) : throw new InvalidInputException(ifNone);
    }
}
