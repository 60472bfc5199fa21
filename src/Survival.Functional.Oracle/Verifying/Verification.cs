namespace Survival.Functional.Oracle;

/// <summary>What the oracle says of a table or a program.</summary>
public enum Verdict
{
    /// <summary>A cell, a label or a row is wrong.</summary>
    Failed,

    /// <summary>All that was checked is right, but some columns were not checked.</summary>
    PassedInPart,

    /// <summary>Every cell was checked, and is right.</summary>
    Passed,
}

/// <summary>What was done with one column of a claimed table.</summary>
/// <param name="Heading">Its name in the table.</param>
/// <param name="ReadAs">The column of ours that it stands for; <c>null</c> if it is unknown.</param>
/// <param name="Checked">How many of its cells have a verdict.</param>
/// <param name="Unchecked">How many have none.</param>
/// <param name="Mismatches">How many cells are wrong or missing.</param>
/// <param name="LargestDifference">The largest distance of a number from its right value; <c>null</c> if no two numbers were compared.</param>
public sealed record ColumnCheck(string Heading, string? ReadAs, int Checked, int Unchecked, int Mismatches, double? LargestDifference);

/// <summary>The verdict on another program's table. Equal by value.</summary>
public sealed record Verification : SurvivalResult
{
    private readonly ValueList<string> compared;
    private readonly ValueList<Notice> doubts;

    internal Verification(
        Question question, Judgement judgement, ValueList<Mismatch> mismatches, ValueList<ColumnCheck> columns, IEnumerable<Notice> doubts)
    {
        Mismatches = mismatches;
        Columns = columns;
        Layout = question.Claimed.Reading!;
        Settings = question.Settings;
        AcceptedConventions = [.. judgement.Accepted, .. question.AcceptsRounding ? [Conventions.Rounding] : Array.Empty<string>()];
        Kind = question.Kind;
        IsPrinted = question.IsPrinted;
        Rows = judgement.Rows.Count;
        compared = [.. judgement.Audits.Select(audit => audit.Column)];
        ExactCells = judgement.Audits.Sum(audit => audit.Exact);
        EnclosedCells = judgement.Audits.Sum(audit => audit.Enclosed);
        this.doubts =
        [
            .. doubts,
            .. mismatches.Where(mismatch => mismatch.Convention is not null).GroupBy(mismatch => mismatch.Convention).Select(Explained),
            new("arithmetic", Invariant(
                $"Arithmetic: {ExactCells} cells were compared with exact fractions, and {EnclosedCells} with enclosing intervals of higher precision.")),
        ];
    }

    /// <summary>Whether every cell that was checked is right and no row is missing. <see cref="Verdict"/> also tells whether all were checked.</summary>
    public bool Passed => Mismatches.Count == 0;

    /// <summary>The verdict. A known convention is a mismatch unless it was accepted.</summary>
    public Verdict Verdict => !Passed ? Verdict.Failed : Unchecked.Any() ? Verdict.PassedInPart : Verdict.Passed;

    /// <summary>What was done with each column, in the table's order.</summary>
    public ValueList<ColumnCheck> Columns { get; private init; }

    /// <summary>The layout in which the table was read.</summary>
    public LayoutReading Layout { get; }

    /// <summary>Those of <see cref="VerifySettings.Accepted"/> under which the table was judged.</summary>
    public ValueList<string> AcceptedConventions { get; private init; }

    /// <summary>How many cells were compared with a fraction.</summary>
    public long ExactCells { get; }

    /// <summary>How many were compared with an interval that is proved to hold the right value, because that is irrational or its fraction too long.</summary>
    public long EnclosedCells { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => [.. ScopeNotices(), .. doubts];

    internal ValueList<Mismatch> Mismatches { get; }

    internal TableKind Kind { get; }

    internal VerifySettings Settings { get; }

    internal bool IsPrinted { get; }

    internal IEnumerable<string> Unchecked =>
        Columns.Where(column => column.ReadAs is null).Select(column => column.Heading is "" ? "(no name)" : column.Heading);

    internal override string Headline => TextRenderer.Printable(
        Opening
        + Invariant($". Rows compared: {Rows}, in the columns {string.Join(", ", compared)}.")
        + (Layout.IsOurs ? "" : $" Layout: {Layout.Name}.")
        + (AcceptedConventions.Count == 0 ? "" : $" Accepted: {string.Join("; ", AcceptedConventions)}.")
        + (Unchecked.Any() ? $" Not checked: {string.Join(", ", Unchecked)}." : "")
        + (EnclosedCells > ExactCells ? " Proved by enclosing intervals." : ""));

    private int Rows { get; }

    private string Opening => Verdict switch
    {
        Verdict.Passed => "Passed",
        Verdict.PassedInPart => "Passed in part",
        _ => Invariant($"Failed. Mismatches: {Mismatches.Count}, unexplained: {Mismatches.Count(mismatch => mismatch.Convention is null)}"),
    };

    /// <summary>A row per mismatch.</summary>
    public override Table ToTable() => Mismatch.TableOf(Mismatches);

    /// <summary>The record of this verdict, to which the inputs and options can be added.</summary>
    public VerificationRecord ToRecord() => new(Verdict, Headline, this, Notices);

    /// <summary>The first of some passes, with the columns and the accepted conventions of all.</summary>
    internal static Verification Together(List<Verification> passes) => passes[0] with
    {
        AcceptedConventions = [.. passes.SelectMany(pass => pass.AcceptedConventions).Distinct()],
        Columns =
        [
            .. passes.SelectMany(pass => pass.Columns).GroupBy(column => (column.Heading, column.ReadAs)).Select(same => same.First() with
            {
                Checked = same.Sum(column => column.Checked),
                Unchecked = same.Sum(column => column.Unchecked),
                LargestDifference = same.Max(column => column.LargestDifference),
            }),
        ],
    };

    private static Notice Explained(IGrouping<string?, Mismatch> explained)
    {
        var columns = string.Join(", ", explained.Select(mismatch => mismatch.Column).Distinct());
        return new("known-convention", Invariant($"Mismatches in {columns} explained by a known convention, {explained.Key}: {explained.Count()}."));
    }

    private IEnumerable<Notice> ScopeNotices()
    {
        if (!Layout.IsOurs)
        {
            var hasScale = compared.Contains("median_lower") || (compared.Contains("survival") && compared.Contains("lower"));
            string[] traits = [.. hasScale ? [Conventions.NameOf(Settings.Confidence.Scale)] : Array.Empty<string>(), .. Layout.Conventions];
            yield return new("layout", $"Layout: {Layout.Name}{(traits.Length > 0 ? ", with " : "")}{string.Join("; ", traits)}.");
        }

        if (AcceptedConventions.Count > 0)
        {
            yield return new("convention-accepted", $"Accepted in place of our own convention: {string.Join("; ", AcceptedConventions)}.");
        }

        if (Unchecked.Any())
        {
            yield return new("unchecked-columns", $"Columns not checked: {string.Join(", ", Unchecked)}.");
        }
    }
}
