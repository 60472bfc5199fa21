namespace Survival.Functional.Data;

/// <summary>The columns that joins add after a reader's own, and their cells for its current row.</summary>
internal sealed class JoinedColumns
{
    private readonly Match[] matches;
    private readonly Column[] columns;
    private readonly int first;

    // For a column whose name is also elsewhere: the source that it is taken from, and the other.
    private readonly Dictionary<int, (string Taken, string Other)> rivals = [];
    private string subject = "";

    public JoinedColumns(DataSource source, string[] ownNames)
    {
        first = ownNames.Length;
        matches = [.. source.Joined.Select(table => new Match(table))];
        columns = [.. matches.SelectMany(match => match.Table.Names.Select((_, index) => new Column(match, index)))];
        Names = [.. ownNames, .. source.Joined.SelectMany(table => table.Names)];

        string SourceOf(int column) => column < first ? source.Name : columns[column - first].Match.Table.Source.Name;
        var named = Enumerable.Range(0, Names.Length)
            .Where(column => Names[column].Length > 0)
            .GroupBy(column => Names[column], StringComparer.OrdinalIgnoreCase);
        foreach (var same in named.ToArray())
        {
            // Measurements are newer than a baseline of the same name. Otherwise the earlier source counts.
            var taken = same.OrderBy(column => !IsMeasured(column)).First();
            foreach (var other in same.Where(column => MatchOf(column) != MatchOf(taken)))
            {
                rivals[taken] = (SourceOf(taken), SourceOf(other));
                Names[other] = "";
            }
        }
    }

    /// <summary>The reader's own names and then the joined ones. One that another takes the place of is empty.</summary>
    public string[] Names { get; }

    public bool IsMeasured(int column) => MatchOf(column)?.Table.IsMeasured == true;

    public void Want(int column)
    {
        var wanted = columns[column - first];
        wanted.Place = wanted.Match.Table.Want(wanted.Index);
    }

    /// <summary>Moves to a subject. Its measurements are missing until <see cref="MoveToJustAfter"/>.</summary>
    public void MoveTo(string name)
    {
        subject = name;
        foreach (var match in matches)
        {
            match.Subject = match.Rows.Subjects.GetValueOrDefault(name, JoinedRows.None);
            var versions = match.Rows.VersionsOf(match.Subject);
            match.Version = match.Table.IsMeasured || versions.Start.Equals(versions.End) ? JoinedRows.None : versions.Start.Value;
        }
    }

    /// <summary>Counts the current subject as matched or not.</summary>
    public void Count()
    {
        foreach (var match in matches)
        {
            _ = match.Subject == JoinedRows.None ? subject.Length > 0 && match.Absent.Add(subject) : match.Met.Add(match.Subject);
        }
    }

    /// <summary>Takes the measurements that hold just after a time, and gives the time at which one of them next changes.</summary>
    public double MoveToJustAfter(double time, RowTimes clock)
    {
        var change = double.PositiveInfinity;
        foreach (var match in matches)
        {
            if (match.Table.IsMeasured)
            {
                var rows = match.Rows;
                var (start, count) = rows.VersionsOf(match.Subject).GetOffsetAndLength(int.MaxValue);
                double TimeOf(int index) => rows.HasDates ? clock.TimeAt(rows.TimeOf(start + index)) : rows.TimeOf(start + index);
                var passed = Search.First(count, index => TimeOf(index) > time);
                match.Version = passed > 0 ? start + passed - 1 : JoinedRows.None;
                change = passed < count ? Math.Min(change, TimeOf(passed)) : change;
            }
        }

        return change;
    }

    /// <summary>Asks a question with another subject standing in as the current one.</summary>
    public bool Visit(string name, Func<bool> question)
    {
        var current = subject;
        var versions = Array.ConvertAll(matches, match => match.Version);
        MoveTo(name);
        var answer = question();
        MoveTo(current);
        for (var index = 0; index < matches.Length; index++)
        {
            matches[index].Version = versions[index];
        }

        return answer;
    }

    public ReadOnlySpan<char> Text(int column) =>
        columns[column - first] is { Row: not JoinedRows.None and var row } own ? own.Cells.Text(row) : default;

    public object? Value(int column) =>
        columns[column - first] is { Row: not JoinedRows.None and var row } own ? own.Cells.Value(row) : null;

    public char? Separator(int column) => columns[column - first].Match.Table.Separator;

    /// <summary>Every text in the column, for what one value cannot settle.</summary>
    public IEnumerable<string> AllTexts(int column)
    {
        var own = columns[column - first];
        return Enumerable.Range(0, own.Match.Rows.Count).Select(row => own.Cells.Text(row).ToString());
    }

    /// <summary>The source and the place of the current cell; <c>null</c> if there is no such cell.</summary>
    public string? Where(int column) => columns[column - first] is { Row: not JoinedRows.None and var row, Match: var match }
        ? match.Table.Source.Name + (match.Rows.PlaceOf(row) is { } place ? ", " + place : "")
        : null;

    /// <summary>Why there is no current cell.</summary>
    public string Absence(int column)
    {
        var match = columns[column - first].Match;
        var lack = match.Subject == JoinedRows.None ? "no row" : match.Table.IsMeasured ? "no value yet" : "no value";
        return $"subject \"{CellText.Shortened(subject)}\" has {lack} in {match.Table.Source.Name}";
    }

    public IEnumerable<Notice> Notices(DataSource source, HashSet<int> kept)
    {
        foreach (var (column, (taken, other)) in rivals.Where(rival => kept.Contains(rival.Key)).OrderBy(rival => rival.Key))
        {
            yield return new("column-in-both", $"Column \"{Names[column]}\" was taken from {taken}, though {other} has one too.");
        }

        foreach (var notice in matches.SelectMany(match => match.Table.Notices.Concat(Unmatched(source, match))))
        {
            yield return notice;
        }
    }

    private static IEnumerable<Notice> Unmatched(DataSource source, Match match)
    {
        static string Some(IEnumerable<string> names) =>
            $"{Rounded.Count(names.Count(), "subject")} (such as \"{CellText.Shortened(names.Min(Comparer<string>.Create(GroupNames.Compare))!)}\")";
        var other = match.Table.Source.Name;
        string[] unused = [.. match.Rows.Subjects.Where(pair => !match.Met.Contains(pair.Value)).Select(pair => pair.Key)];
        if (match.Met.Count == 0 && match.Absent.Count > 0)
        {
            throw source.Refusal($"none of its {Some(match.Absent)} is among the {Some(unused)} of {other}; write their names alike");
        }

        if (match.Absent.Count > 0)
        {
            yield return source.Notice(
                "unmatched-subjects", $"{other} has no row for {Some(match.Absent)}, whose joined values are missing");
        }

        if (unused.Length > 0)
        {
            yield return source.Notice("unmatched-joined-subjects", $"it has no row for {Some(unused)} of {other}");
        }
    }

    private Match? MatchOf(int column) => column < first ? null : columns[column - first].Match;

    /// <summary>Where one joined table stands for the current row, and which subjects it has matched so far.</summary>
    private sealed class Match(JoinedTable table)
    {
        public JoinedTable Table => table;

        public JoinedRows Rows => table.Rows;

        public int Subject { get; set; } = JoinedRows.None;

        public int Version { get; set; } = JoinedRows.None;

        public HashSet<int> Met { get; } = [];

        public HashSet<string> Absent { get; } = [];
    }

    private sealed class Column(Match match, int index)
    {
        public Match Match => match;

        public int Index => index;

        /// <summary>Its place among the columns that are read.</summary>
        public int Place { get; set; } = JoinedRows.None;

        public int Row =>
            Place == JoinedRows.None || match.Version == JoinedRows.None ? JoinedRows.None : match.Rows.RowOf(match.Version, Place);

        public StoredCells Cells => match.Rows.Cells[Place];
    }
}
