namespace Survival.Functional.Oracle;

/// <summary>Checks another program's table against values that are proved, in fractions or by enclosing intervals.</summary>
/// <remarks>Weights are frequencies. A table that cannot be compared is refused with the reason, and never passed.</remarks>
public static partial class Verifier
{
    /// <summary>The table with our names for its columns, and its layout. Every verification starts with this.</summary>
    /// <exception cref="InvalidInputException">Two layouts fit the table and read it differently.</exception>
    public static ClaimedTable Recognise(TableKind kind, ClaimedTable claimed, VerifySettings settings)
    {
        ArgumentNullException.ThrowIfNull(kind);
        ArgumentNullException.ThrowIfNull(claimed);
        ArgumentNullException.ThrowIfNull(settings);
        return claimed.Reading is null ? LayoutSearch.Read(kind, claimed, settings) : claimed;
    }

    /// <summary>Verifies a table of any kind against the rows of the data.</summary>
    public static Verification Verify(IEnumerable<SampleRow> data, TableKind kind, ClaimedTable claimed, VerifySettings settings)
    {
        ArgumentNullException.ThrowIfNull(data);
        claimed = Recognise(kind, claimed, settings);
        if (!claimed.Reading!.IsOurs && claimed.Find("group") is not null)
        {
            data = [.. data];
            var groups = data.Select(row => row.Group ?? Grouped.Everyone).ToHashSet();
            claimed = claimed.Relabelled("group", label => Spelling.Among(groups, label) ?? label);
        }

        var question = Question.Of(kind, claimed, settings);
        return new TableAudit(question, kind.FormOf(question)).Of(data);
    }

    /// <summary>Verifies a life table against published counts, each with the name of its group.</summary>
    public static Verification VerifyLifeTable(IEnumerable<Group<IntervalCounts>> counts, ClaimedTable claimed, VerifySettings settings)
    {
        ArgumentNullException.ThrowIfNull(counts);
        var question = Question.Of(TableKind.LifeTable, claimed, settings);
        var keys = counts.GroupBy(row => row.Name, row => row.Value).Select(group => (group.Key, LifeTableKey.Of(question, [.. group])));
        return new TableAudit(question, LifeTableKey.Form(question)).Of(keys);
    }
}
