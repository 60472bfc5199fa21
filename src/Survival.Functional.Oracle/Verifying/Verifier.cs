namespace Survival.Functional.Oracle;

/// <summary>Checks another program's table against values that are proved, in fractions or by enclosing intervals.</summary>
/// <remarks>Weights are frequencies. A table that cannot be compared is refused with the reason, and never passed.</remarks>
public static class Verifier
{
    /// <summary>Verifies a table of any kind against the rows of the data.</summary>
    public static Verification Verify(IEnumerable<SampleRow> data, TableKind kind, ClaimedTable claimed, VerifySettings settings)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(kind);
        var question = Ask(claimed, settings);
        return new TableAudit(question, kind.FormOf(question)).Of(data);
    }

    /// <summary>Verifies a life table against published counts, each with the name of its group.</summary>
    public static Verification VerifyLifeTable(IEnumerable<Group<IntervalCounts>> counts, ClaimedTable claimed, VerifySettings settings)
    {
        ArgumentNullException.ThrowIfNull(counts);
        var question = Ask(claimed, settings);
        return new TableAudit(question, LifeTableKey.Form(question)).Of(counts.GroupBy(row => row.Name, row => row.Value).Select(group => (group.Key, LifeTableKey.Of(question, [.. group]))));
    }

    /// <summary>Verifies a Cox model against a regression sample. If the table has a column <c>case</c>, the sample's column of that name divides it.</summary>
    public static Verification VerifyCox(RegressionSample sample, ClaimedTable claimed, VerifySettings settings)
    {
        ArgumentNullException.ThrowIfNull(sample);
        var contents = new SampleContents(sample);
        if (contents.HasIntervals)
        {
            throw new InvalidInputException("The table cannot be compared: the oracle has no Cox model with intervals.");
        }

        var coding = new TermCoding(contents, (_, _) => null);
        var rows = coding.Rows(Ask(claimed, settings).Has("case"));
        return Verify(rows, TableKind.Cox, claimed, settings with { Terms = [.. coding.Terms.Select(term => term.Name)] });
    }

    private static Question Ask(ClaimedTable claimed, VerifySettings settings)
    {
        ArgumentNullException.ThrowIfNull(claimed);
        ArgumentNullException.ThrowIfNull(settings);
        _ = (Require.Defined(settings.Comparison), Require.Defined(settings.Ties), Require.NonNegative(settings.Time ?? 0, "time"), Require.NonNegative(settings.Rho ?? 0, "power rho"));
        return new(claimed, settings);
    }
}
