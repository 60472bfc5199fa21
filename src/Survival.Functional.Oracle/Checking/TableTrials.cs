namespace Survival.Functional.Oracle;

/// <summary>A sample on which a program's table is wrong, or on which it threw.</summary>
internal sealed record TableFailure(DraftRow[] Draft, ValueList<SampleRow> Sample, Verification? Verification, string? Error)
{
    public bool IsHang { get; init; }
}

/// <summary>Judges a program's tables one sample at a time, and keeps count of what was checked.</summary>
internal sealed class TableTrials(TableKind kind, VerifySettings asked, CheckSettings settings)
{
    private readonly List<Verification> passes = [];
    private InvalidInputException? refusal;

    public StudyGenerator Studies { get; } = new(kind, settings);

    public ClaimedTable Recognise(ClaimedTable claimed) => Verifier.Recognise(kind, claimed, asked);

    /// <summary>The failure; <c>null</c> if the table is right or cannot be compared.</summary>
    public TableFailure? Judge(DraftRow[] draft, ClaimedTable claimed)
    {
        var rows = Studies.Rows(draft);
        try
        {
            var verification = Verifier.Verify(rows, kind, claimed, asked);
            if (!verification.Passed)
            {
                return new(draft, [.. rows], verification, null);
            }

            passes.Add(verification);
        }
        catch (InvalidInputException undecided)
        {
            refusal = undecided;
        }

        return null;
    }

    public TableFailure Thrown(DraftRow[] draft, string error) => new(draft, [.. Studies.Rows(draft)], null, error);

    public TableOutcome Outcome(int tried, TableFailure? failure)
    {
        if (failure is not null)
        {
            var table = Studies.ToTable([failure.Draft]);
            return new(kind, tried, failure, table, failure.Verification, failure.Verification?.Notices.Where(IsAboutTheTable) ?? []);
        }

        var skipped = tried - passes.Count;
        Notice[] doubts = skipped == 0 ? [] : [new("samples-skipped", Invariant(
            $"Samples on which the table could not be compared, and which are not counted: {skipped}. {refusal?.Message}"))];
        var all = passes.Count > 0 ? Verification.Together(passes) : throw refusal!;
        return new(kind, passes.Count, null, Table.From(["case", "time", "event"], []), all, [.. all.Notices.Where(IsAboutTheTable), .. doubts]);
    }

    private static bool IsAboutTheTable(Notice notice) => notice.Code is "layout" or "unchecked-columns" or "convention-accepted";
}
