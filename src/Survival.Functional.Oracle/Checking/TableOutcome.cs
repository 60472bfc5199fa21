namespace Survival.Functional.Oracle;

/// <summary>A sample on which a program's table is wrong, or on which it threw.</summary>
internal sealed record TableFailure(DraftRow[] Draft, ValueList<SampleRow> Sample, Verification? Verification, string? Error);

/// <summary>The verdict on a program that makes whole tables: a pass, or the smallest failing sample that was found. Equal by value.</summary>
public sealed record TableOutcome : SurvivalResult
{
    internal TableOutcome(TableKind kind, int samples, int skipped, TableFailure? failure, string? reason)
    {
        (Kind, Samples, Sample, Verification, Error) = (kind, samples - skipped, failure?.Sample, failure?.Verification, failure?.Error);
        Notices = skipped == 0 ? [] : [new("samples-skipped", Invariant($"Samples on which the table could not be compared, and which are not counted: {skipped}. {reason}"))];
    }

    /// <summary>What was checked.</summary>
    public TableKind Kind { get; }

    /// <summary>How many samples were compared, not counting those made by shrinking.</summary>
    public int Samples { get; }

    /// <summary>The failing sample; <c>null</c> after a pass.</summary>
    public ValueList<SampleRow>? Sample { get; }

    /// <summary>Its mismatches, with any convention that explains them; <c>null</c> after a pass or an exception.</summary>
    public Verification? Verification { get; }

    /// <summary>The type and message of the exception, if the program threw.</summary>
    public string? Error { get; }

    /// <summary>Whether every table was right.</summary>
    public bool Passed => Sample is null;

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => Sample is null
        ? Invariant($"{Kind} passed on {Samples} samples")
        : TextRenderer.Printable($"{Kind} failed on {string.Join(' ', Sample)}: {Error ?? Verification!.Mismatches[0].ToString()}");

    /// <summary>The mismatches on the failing sample; none after a pass or an exception.</summary>
    public override Table ToTable() => Verification.TableOf(Verification?.Mismatches ?? []);
}
