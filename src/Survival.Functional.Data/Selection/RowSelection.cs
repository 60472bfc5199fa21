namespace Survival.Functional.Data;

/// <summary>Applies a source's filters to a reader's rows, and accounts for those that it leaves out.</summary>
internal sealed class RowSelection
{
    private const int ValuesShown = 12;

    private readonly RowReader reader;
    private readonly long[] missing;
    private readonly HashSet<string>[] seen;
    private long kept;

    public RowSelection(RowReader reader)
    {
        this.reader = reader;
        Tests = [.. reader.Source.Filters.Where(filter => !reader.Source.TestedEarlier.Contains(filter)).Select(filter => new ColumnTest(reader, filter))];
        (missing, seen) = (new long[Tests.Length], [.. Tests.Select(_ => new HashSet<string>())]);
    }

    public ColumnTest[] Tests { get; }

    public long LeftOut { get; private set; }

    /// <summary>Whether a filter is being applied. What it looks ahead at must not be filtered in turn.</summary>
    public bool IsTesting { get; private set; }

    private string Described => string.Join(" and ", reader.Source.Filters);

    /// <summary>Whether the current row passes every filter, counting it if not.</summary>
    public bool Keeps()
    {
        if (FirstFailed(isStrict: true) is not (>= 0 and var failed))
        {
            kept += reader.Row.Repeats;
            return true;
        }

        LeftOut += reader.Row.Repeats;
        missing[failed] += Tests[failed].IsMissing ? reader.Row.Repeats : 0;
        for (var test = 0; kept == 0 && test < Tests.Length; test++)
        {
            if (seen[test].Count <= ValuesShown && reader.TextIfReadable(Tests[test].Column) is { } text)
            {
                seen[test].Add(text.Length > 0 ? text : "(empty)");
            }
        }

        return false;
    }

    /// <summary>Whether a row that the reader is looking ahead at may pass.</summary>
    public bool MayKeep() => FirstFailed(isStrict: false) < 0;

    /// <summary>Refuses filters that kept nothing, and otherwise says what they left out.</summary>
    public void Finish(RowSource rows)
    {
        var source = reader.Source;
        LeftOut += rows.LeftOutEarlier(kept, LeftOut);
        if (kept == 0 && LeftOut > 0)
        {
            var values = Tests.Select((test, index) => $"column \"{reader.ColumnNames[test.Column]}\" has {CellText.Listed([.. seen[index].Order(Comparer<string>.Create(GroupNames.Compare))], ValuesShown)}");
            throw source.Refusal($"no row has {Described}; {string.Join("; ", values.Distinct())}");
        }

        var unknown = string.Concat(Tests.Index().Where(test => missing[test.Index] > 0)
            .Select(test => Invariant($"; {missing[test.Index]} of those had no value in \"{reader.ColumnNames[test.Item.Column]}\"")));
        if (LeftOut > 0)
        {
            reader.Notices.Add(source.Notice("filtered", $"kept {Rounded.Count(kept, "row")} with {Described}, and left out {LeftOut}{unknown}"));
        }

        foreach (var (label, value) in Tests.SelectMany(test => test.NearMisses.Take(1)))
        {
            reader.Notices.Add(source.Notice("filter-near-miss", $"\"{CellText.Shortened(label)}\" did not count as \"{CellText.Shortened(value)}\"; if they are one, list both in {source.Settings.Where}"));
        }

        // A misspelt value in a list, or after !=, would pass unseen. A database has already taken out what equals the latter.
        foreach (var test in Tests.Where(test => kept > 0 && test.Unmatched.Any() && (test.Filter.Test == FilterTest.Equal || !rows.IsCounted || LeftOut == 0)))
        {
            reader.Notices.Add(source.Notice("filter-value-absent", $"no row in question has {CellText.Listed([.. test.Unmatched], ValuesShown)} in column \"{reader.ColumnNames[test.Column]}\"; check {source.Settings.Where}"));
        }
    }

    // A cell that cannot be compared matters only in a row that no other filter leaves out.
    private int FirstFailed(bool isStrict)
    {
        IsTesting = true;
        var (failed, doubtful) = (-1, (ColumnTest?)null);
        for (var test = 0; test < Tests.Length && failed < 0; test++)
        {
            var passes = Tests[test].Passes();
            (failed, doubtful) = (passes == false ? test : -1, doubtful ?? (passes is null ? Tests[test] : null));
        }

        IsTesting = false;
        return failed < 0 && isStrict && doubtful is not null ? throw doubtful.NotComparable() : failed;
    }
}
