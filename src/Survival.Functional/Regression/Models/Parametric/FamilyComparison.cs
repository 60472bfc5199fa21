namespace Survival.Functional;

/// <summary>One kind of table for several families, from the lowest AIC to the highest. Equal by value.</summary>
public sealed record FamilyComparison : SurvivalResult
{
    private readonly Table table;

    internal FamilyComparison(string headline, Table table, ValueList<Notice> notices)
    {
        Headline = headline;
        this.table = table;
        Notices = notices;
    }

    /// <summary>The notices of the fits, and one for each family that has no rows.</summary>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline { get; }

    /// <summary>The families' rows, each after its <c>distribution</c>.</summary>
    public override Table ToTable() => table;
}
