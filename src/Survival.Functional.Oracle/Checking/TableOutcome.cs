namespace Survival.Functional.Oracle;

/// <summary>The verdict on a program that makes whole tables: a pass, or the smallest failing sample that was found. Equal by value.</summary>
public sealed record TableOutcome : SurvivalResult
{
    private readonly Table sampleTable;
    private readonly Verification? checks;

    internal TableOutcome(TableKind kind, int samples, TableFailure? failure, Table sampleTable, Verification? checks, IEnumerable<Notice> notices)
    {
        Kind = kind;
        Samples = samples;
        Sample = failure?.Sample;
        Error = failure?.Error;
        Notices = [.. notices];
        this.sampleTable = sampleTable;
        this.checks = checks;
    }

    /// <summary>What was checked.</summary>
    public TableKind Kind { get; }

    /// <summary>How many samples were compared, not counting those made by shrinking.</summary>
    public int Samples { get; }

    /// <summary>The failing sample; <c>null</c> after a pass.</summary>
    public ValueList<SampleRow>? Sample { get; }

    /// <summary>Its mismatches, with any convention that explains them; <c>null</c> after a pass or an exception.</summary>
    public Verification? Verification => Passed ? null : checks;

    /// <summary>What went wrong, if the program threw, crashed or hung.</summary>
    public string? Error { get; }

    /// <summary>Whether all that was checked is right in every table.</summary>
    public bool Passed => Sample is null;

    /// <summary>The verdict, which also tells whether every column was checked.</summary>
    public Verdict Verdict => Passed ? checks!.Verdict : Verdict.Failed;

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => TextRenderer.Printable(Verdict switch
    {
        Verdict.Passed => Invariant($"{Kind} passed on {Samples} samples"),
        Verdict.PassedInPart => Invariant($"{Kind} passed in part on {Samples} samples; not checked: {string.Join(", ", checks!.Unchecked)}"),
        _ => $"{Kind} failed on {string.Join(' ', Sample!)}: {Error ?? checks!.Mismatches[0].ToString()}",
    });

    /// <summary>The mismatches on the failing sample; none after a pass or an exception.</summary>
    public override Table ToTable() => Mismatch.TableOf(Verification?.Mismatches ?? []);

    /// <summary>The failing sample as the program was given it; no rows after a pass.</summary>
    public Table ToSampleTable() => sampleTable;

    /// <summary>The record of this verdict. After a pass its columns are those of all the samples together.</summary>
    public VerificationRecord ToRecord() => new(Verdict, Headline, checks, Notices);
}
