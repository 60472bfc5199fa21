namespace Survival.Functional.Oracle;

/// <summary>Every cell of a table, judged under one set of conventions.</summary>
internal sealed class Judgement
{
    // A convention must leave a cell this much closer than the right value does, or the tolerance alone may have made it fit.
    private const double Closer = 0.01;

    private readonly Question question;

    public Judgement(Question question, Form form, IEnumerable<KeyedRow> rows, string[] accepted)
    {
        this.question = question;
        Accepted = accepted;
        Conventions = question.Conventions.With(accepted);
        Audits = [.. form.Columns.Where(question.Has).Select(column => new ColumnAudit(column, question, form.Relative))];
        foreach (var row in rows)
        {
            if (row.Key.At(row.Row, Conventions) is not { } figures)
            {
                Unknown.Add(row);
                continue;
            }

            Rows.Add(row);
            foreach (var audit in Audits)
            {
                audit.Judge(row, figures);
            }
        }
    }

    /// <summary>The conventions beyond those of the layout.</summary>
    public string[] Accepted { get; }

    public ConventionSet Conventions { get; }

    public ColumnAudit[] Audits { get; }

    public List<KeyedRow> Rows { get; } = [];

    /// <summary>The rows that should not be there.</summary>
    public List<KeyedRow> Unknown { get; } = [];

    public int Faults => Unknown.Count + Audits.Sum(audit => audit.Wrong.Count + audit.Undecided.Count);

    public IEnumerable<Mismatch> Mismatches() => Audits.Where(audit => audit.Wrong.Count > 0).SelectMany(audit =>
    {
        var explanation = Explanation(audit);
        return audit.Wrong.Select(row => audit.MismatchOf(row, Conventions, question.Claimed.Line(row.Row)) with { Convention = explanation });
    });

    // Small fractions often coincide. So a convention is named only if it reproduces the whole column, and spoils no column that is right.
    private string? Explanation(ColumnAudit audit)
    {
        var key = audit.Wrong[0].Key;
        string[][] known = [.. key.KnownConventions.Select(name => new[] { name }), .. key.UsualPairs];
        if (Array.Find(known, names => Reproduces(audit, names, isRounded: false)) is { } found)
        {
            return string.Join(" and ", found);
        }

        return !question.IsPrinted && known.Prepend([]).FirstOrDefault(names => Reproduces(audit, names, isRounded: true)) is { } rounded
            ? string.Join(" and ", rounded.Append(Oracle.Conventions.Rounding))
            : null;
    }

    private bool Reproduces(ColumnAudit audit, string[] names, bool isRounded)
    {
        var tried = Conventions.With(names);
        Answer? Under(ConventionSet conventions, ColumnAudit column, KeyedRow row) => row.Key.At(row.Row, conventions)?.Invoke(column.Column);
        bool Fits(ColumnAudit column, KeyedRow row) =>
            Under(tried, column, row) is { } answer && (column.Accepts(answer, row.Row) == true || (isRounded && column.IsRounded(answer, row.Row)));
        bool Mends(KeyedRow row) => Under(tried, audit, row) is { } answer && (isRounded
            ? audit.IsRounded(answer, row.Row)
            : audit.Accepts(answer, row.Row) == true && (question.IsPrinted || audit.IsRounded(answer, row.Row)
                || !(audit.Distance(answer, row.Row) > Closer * audit.Distance(Under(Conventions, audit, row)!.Value, row.Row))));

        return audit.Wrong.TrueForAll(Mends) && Audits
            .Where(column => column == audit || (names.Length > 0 && column.Wrong.Count + column.Undecided.Count == 0))
            .All(column => Rows.TrueForAll(row => Fits(column, row)));
    }
}
