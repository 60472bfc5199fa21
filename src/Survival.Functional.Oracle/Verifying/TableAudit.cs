namespace Survival.Functional.Oracle;

/// <summary>Sorts the data and the claimed rows into cases and groups, and has each judged against its key.</summary>
internal sealed class TableAudit
{
    // Fractions are used in a case or group of up to so many rows, and in all if the data have no more than the second.
    private const int FewInOne = 40;
    private const int FewInAll = 2000;

    private readonly Question question;
    private readonly Form form;
    private readonly ILookup<string, int> claims;
    private readonly ColumnAudit[] audits;
    private readonly List<Notice> notices = [];

    public TableAudit(Question question, Form form)
    {
        var (claimed, tolerance) = (question.Claimed, Require.NonNegative(question.Settings.Tolerance, "tolerance"));
        (this.question, this.form) = (question, form);
        audits = [.. form.Columns.Where(question.Has).Select(column => new ColumnAudit(column, claimed, tolerance, form.Relative))];
        if (audits.All(audit => audit.Column == "end"))
        {
            throw Require.Refusal($"The table has no column to compare; name at least one of them {string.Join(", ", form.Columns)}.");
        }

        var (cases, groups) = (claimed.Labels("case"), claimed.Labels("group"));
        claims = Enumerable.Range(0, claimed.Count).ToLookup(row => NameOf(cases?[row], groups?[row]));
        if (claimed.Names.Except([.. form.Keys, .. form.Columns, "case", "group", "test"]).ToArray() is { Length: > 0 } others)
        {
            notices.Add(new("unchecked-columns", $"Columns not checked: {string.Join(", ", others)}."));
        }
    }

    public Verification Of(IEnumerable<SampleRow> data)
    {
        var units = data.Select((row, index) => Checked(row, index)).GroupBy(row => NameOf(row.Case, row.Group)).ToArray();
        var total = units.Sum(unit => unit.Count());
        return Of(units.Select(unit =>
        {
            SampleRow[] rows = [.. unit.Where(row => ExactSample.IsEverAtRisk(row.Observation))];
            if (unit.Count(row => row.Observation.Weight > 0) - rows.Length is > 0 and var leftOut)
            {
                notices.Add(new("never-at-risk", Invariant($"{(units.Length > 1 ? unit.Key + ": " : "")}Rows left out, never at risk because the entry equals the time: {leftOut}.")));
            }

            return rows.Length > 0
                ? (unit.Key, form.KeyOf(rows, rows.Length <= FewInOne || total <= FewInAll, [.. claims[unit.Key]]))
                : throw Require.Refusal($"Group {unit.Key}: no observation with a weight above 0 was ever at risk.");
        }));
    }

    public Verification Of(IEnumerable<(string Name, AnswerKey Key)> units)
    {
        var (rows, absent, order) = (new List<KeyedRow>(), new List<Mismatch>(), new Dictionary<string, int>());
        foreach (var (name, key) in units.ToArray())
        {
            order[name] = order.Count;
            foreach (var row in claims[name].Select(row => new KeyedRow(row, name, key)))
            {
                if (key.At(row.Row, Conventions.None) is not { } figures)
                {
                    absent.Add(new(name, key.PlaceOf(row.Row), form.Keys is [var first, ..] ? first : "group", "unknown row") { Line = question.Claimed.Line(row.Row) });
                    continue;
                }

                rows.Add(row);
                foreach (var audit in audits)
                {
                    audit.Judge(row, figures);
                }
            }

            absent.AddRange(Missing(name, key));
        }

        var unknown = claims.Where(group => !order.ContainsKey(group.Key)).Select(group =>
            new Mismatch(group.Key, new(question.Claimed.Numbers("time")?[group.First()]), "group", "unknown group") { Line = question.Claimed.Line(group.First()) });
        Mismatch[] mismatches = order.Count > 0 ? [.. unknown, .. absent, .. audits.SelectMany(audit => audit.Mismatches(rows))] : throw ExactSample.Emptiness();
        AddDoubts(mismatches.Length, rows.Count, order.Keys.Count(name => !claims.Contains(name)));
        return new(
            [.. mismatches.OrderBy(mismatch => order.GetValueOrDefault(mismatch.Group, -1)).ThenBy(mismatch => mismatch.Place.Time)],
            rows.Count,
            [.. audits.Select(audit => audit.Column)],
            (audits.Sum(audit => audit.Cells.Exact), audits.Sum(audit => audit.Cells.Enclosed)),
            notices);
    }

    private static SampleRow Checked(SampleRow row, int index)
    {
        row.Observation.Validate(index);
        return row;
    }

    private string NameOf(string? @case, string? group) => (@case, form.IsByGroup ? group : null) switch
    {
        (null, var only) => only ?? Grouped.Everyone,
        (var only, null or Grouped.Everyone) => only,
        var (first, second) => $"{first}, {second}",
    };

    private IEnumerable<Mismatch> Missing(string name, AnswerKey key)
    {
        var listed = claims[name].Select(key.PlaceOf).ToHashSet();
        if (key.Required.Where(place => !listed.Contains(place)).ToArray() is not { Length: > 0 } missing)
        {
            return [];
        }

        var precision = PrintedPrecision.Of(listed.Select(place => place.Time).OfType<double>());
        double[] strays = [.. listed.Except(key.Required).Select(place => place.Time).OfType<double>().Where(time => !key.IsObserved(time)).Order()];
        bool WasRounded(double time) =>
            Search.First(strays.Length, index => strays[index] + precision.ErrorIn(strays[index]) >= time) is var stray
            && stray < strays.Length && strays[stray] - precision.ErrorIn(strays[stray]) <= time;

        return missing.Select(place => new Mismatch(name, place, form.Keys is [var first, ..] ? first : "group", "missing row")
        {
            Expected = place.Time,
            Convention = place.Time is { } time && WasRounded(time) ? Conventions.Rounding : null,
        });
    }

    // A table fails on any proved mismatch, but passes only if every cell was proved right.
    private void AddDoubts(int mismatches, int rows, int absentGroups)
    {
        if (audits.FirstOrDefault(audit => audit.Undecided is not null) is { Undecided: { } row } open)
        {
            var doubt = Invariant($"line {question.Claimed.Line(row.Row)}, column \"{open.Column}\": ")
                + (row.Key.Obstacle ?? "the enclosure of the right value is too wide for a verdict at this tolerance");
            notices.Add(mismatches > 0 ? new("undecided", $"Some cells have no verdict, as on {doubt}.") : throw new InvalidInputException($"The table cannot be compared on {doubt}."));
        }

        if (mismatches == 0 && rows == 0)
        {
            throw new InvalidInputException("There is nothing to compare: the table has no rows.");
        }

        if (absentGroups > 0)
        {
            notices.Add(new("group-without-rows", Invariant($"Groups with no row in the table: {absentGroups}. That is a mismatch only if they need one.")));
        }

        if (audits.Sum(audit => audit.Cells.Open) is > 0 and var empty)
        {
            notices.Add(new("undefined-accepted", Invariant($"Empty cells accepted because the formula divides 0 by 0 there, as where S is 0 or 1: {empty}.")));
        }
    }
}
