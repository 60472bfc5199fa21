using System.Runtime.InteropServices;

namespace Survival.Functional.Data;

/// <summary>The rows of a joined source, as each subject's versions: from a time on, the row that gives each column's value.</summary>
internal sealed class JoinedRows(RowReader reader, int key, int? time, int[] columns)
{
    /// <summary>In place of a subject, a version or a row that there is not.</summary>
    public const int None = -1;

    private readonly Dictionary<string, int> subjects = [];
    private readonly List<long> lines = [];
    private readonly List<int> firstVersions = [];
    private readonly List<double> versionTimes = [];
    private readonly List<int> versionRows = [];
    private string? lineWord;

    public StoredCells[] Cells { get; } = Array.ConvertAll(columns, _ => new StoredCells());

    public IReadOnlyDictionary<string, int> Subjects => subjects;

    /// <summary>Whether the times are the ticks of dates.</summary>
    public bool HasDates { get; private set; }

    public int Count => lines.Count;

    /// <summary>A subject's versions, in order of time.</summary>
    public Range VersionsOf(int subject) => subject == None ? default : firstVersions[subject]..firstVersions[subject + 1];

    public double TimeOf(int version) => versionTimes[version];

    public int RowOf(int version, int column) => version == None ? None : versionRows[(version * columns.Length) + column];

    public string? PlaceOf(int row) => lineWord is null ? null : Invariant($"{lineWord} {lines[row]}");

    public void ReadAll(ObservationColumns? outcome)
    {
        var limits = reader.Source.Options.Limits;
        var readTime = TimeReader(outcome);
        var keys = new List<(int Subject, double Time, int Row)>();
        int[] needed = time is { } column ? [key, column] : [key];
        var characters = 0L;
        while (reader.Read())
        {
            if (reader.SkipsMissing(needed))
            {
                continue;
            }

            if (keys.Count == limits.JoinedRows || characters > limits.Held / sizeof(char))
            {
                var limit = keys.Count == limits.JoinedRows ? Invariant($"{limits.JoinedRows} rows") : Invariant($"{limits.Held} bytes");
                throw reader.Source.Refusal(
                    $"a joined table is held in memory, and this one passes the limit of {limit}; choose rows with {reader.Source.Settings.Where}");
            }

            ref var subject = ref CollectionsMarshal.GetValueRefOrAddDefault(subjects, reader.Text(key), out var isKnown);
            subject = isKnown ? subject : subjects.Count - 1;
            keys.Add((subject, readTime(), keys.Count));
            lines.Add(reader.Line);
            lineWord = reader.Row.NumberedBy;
            for (var place = 0; place < columns.Length; place++)
            {
                characters += Cells[place].Add(reader, columns[place]);
            }
        }

        keys.Sort();
        FindVersions(keys);
    }

    // A measurement may be older than the start, so a time may be negative.
    private Func<double> TimeReader(ObservationColumns? outcome)
    {
        if (time is not { } column)
        {
            return () => double.NegativeInfinity;
        }

        var dates = new DateReader(reader, [column]);
        var durations = new TimeColumn(reader, column, outcome?.Dates?.Unit ?? outcome?.Unit);
        reader.DatesAdvice = $"; dates of measurements need {reader.Source.Settings.Dates}";
        return () =>
        {
            var isNumber = reader.Typed(column) is not null
                || (reader.Stored(column) is null && StatusWords.Code(reader.Span(column)) is not null);
            HasDates |= lines.Count == 0 && outcome?.Dates is not null && dates.IsDate(column);
            return HasDates ? dates.Read(column).Ticks : isNumber ? reader.Number(column) + 0.0 : durations.Read();
        };
    }

    private void FindVersions(List<(int Subject, double Time, int Row)> keys)
    {
        var current = new int[columns.Length];
        var earlier = new int[columns.Length];
        for (int start = 0, end; start < keys.Count; start = end)
        {
            var (subject, when, _) = keys[start];
            if (subject == firstVersions.Count)
            {
                firstVersions.Add(versionTimes.Count);
                Array.Fill(current, None);
            }

            for (end = start + 1; end < keys.Count && (keys[end].Subject, keys[end].Time) == (subject, when);)
            {
                end++;
            }

            var hasChanged = false;
            current.CopyTo(earlier, 0);
            for (var column = 0; column < columns.Length; column++)
            {
                current[column] = Agreed(CollectionsMarshal.AsSpan(keys)[start..end], column) is not None and var row
                    ? row
                    : earlier[column];
                hasChanged |= current[column] != earlier[column]
                    && (earlier[column] == None || !Cells[column].Agree(earlier[column], current[column]));
            }

            if (hasChanged)
            {
                versionTimes.Add(when);
                versionRows.AddRange(current);
            }
        }

        firstVersions.Add(versionTimes.Count);
    }

    /// <summary>The row with the value that all of one subject's rows at one time give, if any gives one.</summary>
    private int Agreed(ReadOnlySpan<(int Subject, double Time, int Row)> tied, int column)
    {
        var found = None;
        foreach (var (subject, when, row) in tied)
        {
            if (Cells[column].IsMissing(row))
            {
                continue;
            }

            found = found == None ? row : Cells[column].Agree(found, row) ? found : throw Disagreement(subject, when, column, found, row);
        }

        return found;
    }

    private InvalidInputException Disagreement(int subject, double when, int column, int first, int second)
    {
        var settings = reader.Source.Settings;
        string Value(int row) =>
            $"\"{CellText.Shortened(Cells[column].Text(row).ToString())}\"{(PlaceOf(row) is { } place ? " at " + place : "")}";
        var name = CellText.Shortened(subjects.First(pair => pair.Value == subject).Key);
        var moment = time is null ? "" : $" for {(HasDates ? GroupNames.Of(new DateTime((long)when)) : Invariant($"the time {when}"))}";
        var remedy = time is null
            ? $"choose one row for each subject with {settings.Where}, or name the times of measurement with {settings.JoinTime}"
            : "keep one";
        return reader.Source.Refusal(
            $"subject \"{name}\" has two values of \"{reader.ColumnNames[columns[column]]}\"{moment} that disagree, {Value(first)} and {Value(second)}; {remedy}");
    }
}
