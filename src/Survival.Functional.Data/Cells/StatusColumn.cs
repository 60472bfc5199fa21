using System.Runtime.CompilerServices;

namespace Survival.Functional.Data;

/// <summary>Reads whether each row ended with the event, from an event column or a censoring column, or from one column for each group.</summary>
internal sealed class StatusColumn
{
    private const int CodesShown = 12;
    private const int CodesKept = 1000;
    private const int RowsSearchedForCodes = 10_000;

    private readonly RowReader reader;
    private readonly SettingNames settings;
    private readonly int[] columns;
    private readonly EventCodes? eventCodes;
    private readonly bool marksCensoring;
    private readonly bool blankIsCensored;
    private readonly Dictionary<string, bool> known = [];

    // By character code: 0 until seen, then 1 for censored and 2 for an event.
    private readonly byte[] knownCharacters = new byte[128];
    private bool? hasFailures;
    private bool hasEvent;

    public StatusColumn(RowReader reader, ObservationColumns names)
    {
        (this.reader, settings) = (reader, reader.Source.Settings);
        (marksCensoring, blankIsCensored) = (names.Censored is not null, names.Status == StatusRule.BlankIsCensored);
        columns = names.GroupColumns.Count > 0 ? [.. names.GroupColumns.SelectMany(reader.Columns)] : [reader.Column(names.Censored ?? names.Event, Advice(settings))];
        Column = columns[0];
        eventCodes = names.HasEventValues ? new(reader, columns, names) : null;
        if (eventCodes is { AreNumbers: false })
        {
            reader.AsLabel(Column);
        }

        if (!marksCensoring)
        {
            reader.Dropped.Advise(Column, BlankAdvice(settings));
        }
    }

    public int Column { get; }

    public IReadOnlyList<int> Columns => columns;

    /// <summary>Whether a row without a value here is incomplete.</summary>
    public bool IsNeeded => !blankIsCensored;

    /// <summary>Whether a notice has said why there are no events.</summary>
    public bool ExplainedNoEvents { get; private set; }

    private string Name => reader.ColumnNames[Column];

    /// <summary>How the refusal ends when the column is not found.</summary>
    public static string Advice(SettingNames settings) =>
        $"; name the status with {settings.Event}, or with {settings.Censored} if 1 means censored, or, only if no row is censored, use {settings.AllEvents}";

    public static string BlankAdvice(SettingNames settings) => $"if an empty cell means censored, use {settings.BlankCensored}";

    /// <summary>Reads a status of one character that an earlier row had.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryKnown(out bool isEvent)
    {
        var state = reader.Raw(Column) is [var letter] && letter < knownCharacters.Length ? knownCharacters[letter] : 0;
        isEvent = state == 2;
        return state != 0;
    }

    public bool Read() => !(blankIsCensored && reader.IsLeftEmpty(Column, "censored")) && Read(Column);

    public bool Read(int column)
    {
        var text = reader.Span(column);
        return known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var isEvent) ? isEvent : Learn(column, text.ToString());
    }

    /// <summary>The status of a row that is being left out, which is not to be refused for it.</summary>
    public bool? Guess()
    {
        var code = reader.TextIfReadable(Column);
        return code is null ? null : reader.IsMissing(Column) ? (blankIsCensored ? false : null) : known.TryGetValue(code, out var isEvent) ? isEvent : eventCodes?.Has(code) ?? Interpret(code);
    }

    /// <summary>Adds the notices about the column as a whole.</summary>
    public void Finish()
    {
        string[] Codes(bool areEvents) => [.. known.Where(pair => pair.Value == areEvents).Select(pair => pair.Key).Order(StringComparer.Ordinal)];
        if (eventCodes is { AreCensored: true })
        {
            if (eventCodes.Absent(Codes(areEvents: false)) is { Length: > 0 } absent)
            {
                Note("censored-value-absent", $"no row has {CellText.Listed(absent, CodesShown)} in column \"{Name}\"; check {settings.CensoredValues}");
            }

            if (Codes(areEvents: true) is { Length: > 1 } events)
            {
                Note("several-event-codes", $"{CellText.Listed(events, CodesShown)} in column \"{Name}\" were all taken as events; list any that mean censored with {settings.CensoredValues}");
            }
        }
        else if (eventCodes is not null)
        {
            var others = Codes(areEvents: false);
            if (ExplainedNoEvents = !hasEvent && others.Length > 0)
            {
                Note("event-value-absent", $"no row has {eventCodes} in column \"{Name}\", so all are censored; it has {CellText.Listed(others, CodesShown)}; check {settings.EventValues}");
            }
            else if (others.Length > 1)
            {
                Note("several-censoring-codes", $"{CellText.Listed(others, CodesShown)} in column \"{Name}\" were all taken as censored; list any that are events with {settings.EventValues}");
            }
        }
        else if (known.Count > 0 && known.Keys.All(IsF) && hasFailures != true)
        {
            ExplainedNoEvents = !marksCensoring;
            Note("only-false", $"column \"{Name}\" has only F, which was taken as false; if it means failed, use {settings.EventValues} F");
        }
        else if (!marksCensoring && SoundsLikeCensoring(Name) && known.Keys.Any(code => StatusWords.Of(code) is Status.Yes or Status.No))
        {
            Note("event-named-censored", $"1 or yes in column \"{Name}\" was taken as the event; if it means censored, use {settings.Censored}");
        }
        else if (blankIsCensored && Codes(areEvents: true) is { Length: > 1 } events)
        {
            Note("several-event-codes", $"{CellText.Listed(events, CodesShown)} in column \"{Name}\" were all taken as the event; if only some are, list them with {settings.EventValues}");
        }
    }

    public static bool SoundsLikeCensoring(string name) =>
        name.ToLowerInvariant() is var lower && !lower.Contains("uncens", StringComparison.Ordinal)
        && (lower is "survived" or "cens" || lower.Contains("censor", StringComparison.Ordinal) || lower.Contains("cnsr", StringComparison.Ordinal) || lower.Contains("alive", StringComparison.Ordinal));

    private static bool IsF(string code) => code is "F" or "f";

    private static bool IsSuspension(string code) => code is "S" or "s" or "C" or "c";

    private bool Learn(int column, string code)
    {
        var isEvent = eventCodes?.Has(code) ?? Interpret(code) ?? throw Unknown(column, code);
        hasEvent |= isEvent;
        if (known.Count < CodesKept)
        {
            known[code] = isEvent;
        }

        if (code is [< '\x80' and var letter])
        {
            knownCharacters[letter] = isEvent ? (byte)2 : (byte)1;
        }

        return isEvent;
    }

    private bool? Interpret(string code) => (IsF(code) || IsSuspension(code)) && (hasFailures ??= HasFailures(code)) ? IsF(code) : StatusWords.Of(code) switch
    {
        Status.Event => true,
        Status.Censored => false,
        Status.Yes when hasFailures != true => !marksCensoring,
        Status.No when hasFailures != true => marksCensoring,

        // Clinical trials' CNSR numbers the reasons for censoring 1, 2, 3…
        _ when marksCensoring && Name.Equals("CNSR", StringComparison.OrdinalIgnoreCase) && StatusWords.Code(code) is > 1 and var reason && double.IsInteger(reason) => false,
        _ => blankIsCensored ? true : null,
    };

    // Engineers write F for failed, beside S for suspended or C for censored. Beside anything else F is false.
    private bool HasFailures(string code) => known.Count == 0
        && reader.Upcoming(columns).Take(RowsSearchedForCodes).FirstOrDefault(later => !reader.IsMissing(later) && (IsF(code) ? !IsF(later) : !IsSuspension(later))) is { } other
        && (IsF(code) ? IsSuspension(other) : IsF(other));

    private InvalidInputException Unknown(int column, string code)
    {
        var later = reader.Upcoming(columns).Take(RowsSearchedForCodes).Where(text => !reader.IsMissing(text));
        var codes = known.Keys.Append(code).Concat(later).Distinct().Order(StringComparer.Ordinal).ToArray();
        var remedy = marksCensoring ? $"{settings.Event} and {settings.EventValues}" : settings.EventValues;
        var asCounts = columns.Length == 1 && codes.All(text => NumberText.TryDigits(text, out _)) ? $", or, if these are counts, use {settings.EventCount} and {settings.CensoredCount}" : "";
        return reader.Refusal(column, $"is not a status that speaks for itself; the column has the codes {CellText.Listed(codes, CodesShown)}, so say which is the event with {remedy}{asCounts}");
    }

    private void Note(string code, FormattableString message) => reader.Notices.Add(reader.Source.Notice(code, message));
}
