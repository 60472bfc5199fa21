namespace Survival.Functional.Oracle;

/// <summary>Sorts the data and the claimed rows into cases and groups, and has each judged against its key.</summary>
internal sealed class TableAudit
{
    // Fractions are used in a case or group of up to so many rows, and in all if the data have no more than the second.
    private const int FewInOne = 40;
    private const int FewInAll = 2000;

    // A table that is right in these alone has shown nothing of its estimator.
    private static readonly string[] NoEstimates =
    [
        "at_risk", "events", "censored", "entered", "n", "records", "most_at_risk", "first_at_risk", "observed", "df", "parameters",
        "end", "tau", "time", "extrapolated", "null_value", "person_time",
    ];

    private readonly Question question;
    private readonly Form form;
    private readonly ILookup<string, int> claims;
    private readonly List<Notice> notices = [];

    public TableAudit(Question question, Form form)
    {
        this.question = question;
        this.form = form;
        var cases = question.Claimed.Labels("case");
        var groups = question.Claimed.Labels("group");
        claims = Enumerable.Range(0, question.Claimed.Count).ToLookup(row => NameOf(cases?[row], groups?[row]));
    }

    public Verification Of(IEnumerable<SampleRow> data) => Of(Keys(data));

    /// <summary>The key of each case or group.</summary>
    public IEnumerable<(string Name, AnswerKey Key)> Keys(IEnumerable<SampleRow> data)
    {
        var units = data.Select(Checked).GroupBy(row => NameOf(row.Case, row.Group)).ToArray();
        var total = units.Sum(unit => unit.Count());
        foreach (var unit in units)
        {
            SampleRow[] rows = [.. unit.Where(row => ExactSample.IsEverAtRisk(row.Observation))];
            if (unit.Count(row => row.Observation.Weight > 0) - rows.Length is > 0 and var leftOut)
            {
                var prefix = units.Length > 1 ? unit.Key + ": " : "";
                notices.Add(new("never-at-risk", Invariant($"{prefix}Rows left out, never at risk because the entry equals the time: {leftOut}.")));
            }

            yield return rows.Length > 0
                ? (unit.Key, form.KeyOf(rows, rows.Length <= FewInOne || total <= FewInAll, [.. claims[unit.Key]]))
                : throw Require.Refusal($"Group {unit.Key}: no observation with a weight above 0 was ever at risk.");
        }
    }

    public Verification Of(IEnumerable<(string Name, AnswerKey Key)> keys)
    {
        if (!form.Columns.Any(column => column != "end" && question.Has(column)))
        {
            throw Lacking("The table has no column to compare");
        }

        var units = keys.ToArray() is { Length: > 0 } some ? some : throw ExactSample.Emptiness();
        var order = units.Index().ToDictionary(unit => unit.Item.Name, unit => unit.Index);
        var judgement = Judge(units);
        var rows = new RowAudit(question, form);
        Mismatch[] mismatches =
        [
            .. claims.Where(group => !order.ContainsKey(group.Key)).Select(UnknownGroup),
            .. judgement.Unknown.Select(row => rows.Fault(row, "unknown row")),
            .. units.SelectMany(unit => rows.Of(unit.Name, unit.Key, claims[unit.Name])),
            .. judgement.Mismatches(),
        ];
        AddDoubts(judgement, mismatches.Length, order.Keys.Count(name => !claims.Contains(name)));
        return new(
            question,
            judgement,
            [.. mismatches.OrderBy(mismatch => order.GetValueOrDefault(mismatch.Group, -1)).ThenBy(mismatch => mismatch.Place.Time)],
            [.. question.Claimed.Cells.Select(column => CheckOf(column, judgement, mismatches))],
            notices);
    }

    private static SampleRow Checked(SampleRow row, int index)
    {
        row.Observation.Validate(index);
        return row;
    }

    // The whole table must follow one choice of the accepted conventions: a column cannot take one that the next leaves.
    private Judgement Judge((string Name, AnswerKey Key)[] units)
    {
        var rows = units.SelectMany(unit => claims[unit.Name].Select(row => new KeyedRow(row, unit.Name, unit.Key)));
        var accepted = AcceptedConventions.Named(question.Settings.Accepted, [.. units[0].Key.KnownConventions, Conventions.Rounding]);
        Judgement? best = null;
        foreach (var choice in AcceptedConventions.Choices([.. accepted.Except([Conventions.Rounding])]).TakeWhile(_ => best?.Faults != 0))
        {
            var tried = new Judgement(question, form, rows, choice);
            best = best is null || tried.Faults < best.Faults ? tried : best;
        }

        return best!;
    }

    private Mismatch UnknownGroup(IGrouping<string, int> rows) =>
        new(rows.Key, new(question.Claimed.Numbers("time")?[rows.First()]), "group", "unknown group") { Line = question.Claimed.Line(rows.First()) };

    private ColumnCheck CheckOf(ClaimedColumn column, Judgement judgement, Mismatch[] mismatches)
    {
        var audit = Array.Find(judgement.Audits, audit => audit.Column == column.Name);
        var isLabel = column.Name == "case" || (column.Name == "group" && form.IsByGroup) || form.Keys.Concat(form.Labels).Contains(column.Name);
        if (audit is null && !isLabel)
        {
            return new(column.Heading, null, Checked: 0, Unchecked: column.Count, Mismatches: 0, LargestDifference: null);
        }

        var compared = audit is null ? column.Count : judgement.Rows.Count - audit.Undecided.Count;
        var wrong = mismatches.Count(mismatch => mismatch.Column == column.Name);
        return new(column.Heading, column.Name, compared, column.Count - compared, wrong, audit?.LargestDifference);
    }

    private string NameOf(string? @case, string? group) => (@case, form.IsByGroup ? group : null) switch
    {
        (null, var only) => only ?? Grouped.Everyone,
        (var only, null or Grouped.Everyone) => only,
        var (first, second) => $"{first}, {second}",
    };

    private InvalidInputException Lacking(string what) => Require.Refusal(
        $"{what}; name or map (--column THEIRS=OURS) at least one of its columns as {string.Join(", ", form.Columns.Except(NoEstimates))}.");

    // A table fails on any proved mismatch, but passes only if every cell was proved right.
    private void AddDoubts(Judgement judgement, int mismatches, int absentGroups)
    {
        if (Array.Find(judgement.Audits, audit => audit.Undecided.Count > 0) is { Undecided: [var row, ..] } open)
        {
            var doubt = Invariant($"line {question.Claimed.Line(row.Row)}, column \"{open.Cells.Heading}\": ")
                + (row.Key.Obstacle ?? "the enclosure of the right value is too wide for a verdict at this tolerance");
            notices.Add(mismatches > 0
                ? new("undecided", $"Some cells have no verdict, as on {doubt}.")
                : throw new InvalidInputException($"The table cannot be compared on {doubt}."));
        }

        if (mismatches == 0 && judgement.Rows.Count == 0)
        {
            throw new InvalidInputException("There is nothing to compare: the table has no rows.");
        }

        if (mismatches == 0 && judgement.Audits.All(audit => NoEstimates.Contains(audit.Column)))
        {
            throw Lacking("The table's counts are right, but it has no estimate to compare");
        }

        Count("group-without-rows", absentGroups, "Groups with no row in the table: {0}. That is a mismatch only if they need one.");
        Count(
            "undefined-accepted",
            judgement.Audits.Sum(audit => audit.Open),
            "Empty cells accepted because the formula divides 0 by 0 there, as where S is 0 or 1: {0}.");
        Count("bounds", judgement.Audits.Sum(audit => audit.Cells.Bounds.Count), "Cells that give only a bound, and were checked as that: {0}.");
    }

    private void Count(string code, long count, string message)
    {
        if (count > 0)
        {
            notices.Add(new(code, message.Replace("{0}", Invariant($"{count}"), StringComparison.Ordinal)));
        }
    }
}
