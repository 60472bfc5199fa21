using System.Reflection;
using System.Security.Cryptography;

namespace Survival.Functional.Oracle;

/// <summary>A verdict with all that is needed to repeat it, to be filed. It holds no date, so the same inputs give the same bytes.</summary>
public sealed record VerificationRecord
{
    private const int MostMismatches = 1000;

    private readonly Verification? checks;

    internal VerificationRecord(Verdict verdict, string summary, Verification? checks, ValueList<Notice> notices)
    {
        Verdict = verdict;
        Summary = summary;
        Notices = notices;
        this.checks = checks;
    }

    internal static string Version { get; } =
        typeof(VerificationRecord).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    internal Verdict Verdict { get; }

    internal string Summary { get; }

    internal ValueList<Notice> Notices { get; }

    internal ValueList<ColumnCheck> Columns => checks?.Columns ?? [];

    internal ValueList<Mismatch> Mismatches => [.. checks?.Mismatches.Take(MostMismatches) ?? []];

    /// <summary>The single facts, by name.</summary>
    internal (string Name, Cell Value)[] Facts =>
    [
        ("verdict", Verdict switch { Verdict.Passed => "passed", Verdict.PassedInPart => "passed in part", _ => "failed" }),
        ("summary", Summary),
        ("program", "Survival.Functional"),
        ("version", Version),
        ("layout", checks?.Layout.Name),
        ("tolerance", checks?.IsPrinted == true ? (Cell)"printed" : checks?.Settings.Tolerance),
        ("mismatch_count", checks?.Mismatches.Count),
    ];

    /// <summary>The lists, by name.</summary>
    internal (string Name, Table Rows)[] Sections =>
    [
        ("inputs", Table.From(["role", "name", "sha256"], Inputs)),
        ("options", Table.From(["option", "value"], Options)),
        ("conventions", Table.From(["source", "convention"], ConventionRows())),
        ("columns", Table.Of(
            Columns,
            ["column", "read_as", "checked", "unchecked", "mismatches", "largest_difference"],
            column => [column.Heading, column.ReadAs, column.Checked, column.Unchecked, column.Mismatches, column.LargestDifference])),
        ("mismatches", Mismatch.TableOf(Mismatches)),
        ("notices", Table.Of(Notices, ["code", "message"], notice => [notice.Code, notice.Message])),
    ];

    private ValueList<ValueList<Cell>> Inputs { get; init; } = [];

    private ValueList<ValueList<Cell>> Options { get; init; } = [];

    /// <summary>The record with the SHA-256 of one more input, which is read to its end.</summary>
    /// <param name="role">What the input is, such as <c>data</c> or <c>table</c>.</param>
    /// <param name="name">Its name.</param>
    /// <param name="content">Its bytes.</param>
    public VerificationRecord WithInput(string role, string name, Stream content) =>
        this with { Inputs = [.. Inputs, [role, name, Convert.ToHexStringLower(SHA256.HashData(content))]] };

    /// <summary>The record with one more of the options that were given.</summary>
    public VerificationRecord WithOption(string name, string value) => this with { Options = [.. Options, [name, value]] };

    /// <summary>The record as a JSON object.</summary>
    public string ToJson() => RecordFormats.Json(this);

    /// <summary>The record as a whole HTML page, with no scripts or outside files.</summary>
    public string ToHtml() => RecordFormats.Html(this);

    /// <summary>The record as JUnit XML, with a test for each column. One that was not checked is skipped.</summary>
    public string ToJUnit() => RecordFormats.JUnit(this);

    private IEnumerable<Cell[]> ConventionRows()
    {
        if (checks is null)
        {
            return [];
        }

        static IEnumerable<Cell[]> From(string source, IEnumerable<string> names) => names.Select(name => new Cell[] { source, name });
        return
        [
            .. From("asked", OurConventions.Asked(checks.Kind, checks.Settings)),
            .. From("layout", checks.Layout.Conventions),
            .. From("accepted", checks.AcceptedConventions),
            .. From("default", OurConventions.Of(checks.Kind)),
        ];
    }
}
