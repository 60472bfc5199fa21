namespace Survival.Functional.Data;

/// <summary>Looks for repeated subjects in the first rows, when a column has a usual name for them and the user named none.</summary>
internal sealed class SubjectWatch : Subjects
{
    public const int RowsWatched = 50_000;

    // Without marks between words, and the surest first.
    private static readonly string[] SubjectNames =
    [
        "usubjid", "subjid", "subjectid", "patientid", "caseid", "casesubmitterid", "bcrpatientbarcode", "participantid", "personid", "patid", "ptid", "patno", "mrn",
        "customerid", "userid", "accountid", "employeeid", "animalid", "unitid", "deviceid", "serialnumber", "serialno", "recordid", "submitterid", "pid", "id",
        "subject", "patient", "participant", "serial",
    ];

    private static readonly string[] EndpointNames = ["paramcd", "param", "endpoint", "etype", "eventtype", "parameter"];

    private readonly Occurrences withinGroups = new();
    private readonly Occurrences acrossGroups = new();
    private string? example;
    private int rowsLeft = RowsWatched;

    private SubjectWatch(RowReader reader, int column)
        : base(reader, column)
    {
    }

    public override bool IsActive => rowsLeft > 0;

    public static SubjectWatch? For(RowReader reader) =>
        Named(reader.ColumnNames, SubjectNames) is { } column && !reader.UsedColumns.Contains(column) ? new(reader, reader.Keep(column)) : null;

    public override bool Admits(double from, double to, string group)
    {
        if (rowsLeft > 0 && Reader.TextIfReadable(Column) is { } subject && !Reader.IsMissing(subject) && Overlapped(subject, new(from, to, 0, group)) is { } earlier)
        {
            (earlier.Detail == group ? withinGroups : acrossGroups).Add(Reader.Row);
            example = earlier.Detail == group && withinGroups.Count == 1 ? subject : example ?? subject;
        }

        if (rowsLeft > 0 && --rowsLeft == 0)
        {
            Forget();
        }

        return true;
    }

    public override void Finish()
    {
        if (Reader.HoldsCounts)
        {
            return;
        }

        var extent = IsActive ? "" : Invariant($" among the first {RowsWatched}");
        if (withinGroups.Count > 0)
        {
            Reader.Notices.Add(Repeated($"{withinGroups}{extent}, such as \"{CellText.Shortened(example!)}\""));
        }
        else
        {
            Reader.Note(acrossGroups, "subjects-in-several-groups",
                $"subjects in column \"{Reader.ColumnNames[Column]}\" are in more than one group, in {acrossGroups}{extent}; unless each group numbers its own, the groups are not independent, as tests assume");
        }
    }

    /// <summary>The notice that subjects repeat in the given rows.</summary>
    public Notice Repeated(string rows)
    {
        var (settings, names) = (Reader.Source.Settings, Reader.ColumnNames);
        var endpoints = Named(names, EndpointNames) is { } column ? $"if \"{names[column]}\" names several endpoints, choose one with {settings.Where} \"{names[column]}=…\"" : $"choose one row for each with {settings.Where}";
        return Reader.Source.Notice("repeated-subjects",
            $"subjects in column \"{names[Column]}\" repeat in {rows}, and each row counted as an item; {endpoints}, or, if the rows are copies, use {settings.Subject} {names[Column]} with {settings.CountOnce}");
    }

    private static int? Named(IReadOnlyList<string> names, string[] usual)
    {
        var (best, bestRank) = ((int?)null, usual.Length);
        for (var column = 0; column < names.Count; column++)
        {
            var plain = names[column].ToLowerInvariant().Replace("_", "", StringComparison.Ordinal).Replace(" ", "", StringComparison.Ordinal).Replace("-", "", StringComparison.Ordinal);
            var rank = Array.IndexOf(usual, plain.Replace(".", "", StringComparison.Ordinal)) is >= 0 and var whole ? whole : Array.IndexOf(usual, plain[(plain.LastIndexOf('.') + 1)..]);
            (best, bestRank) = rank >= 0 && rank < bestRank ? (column, rank) : (best, bestRank);
        }

        return best;
    }
}
