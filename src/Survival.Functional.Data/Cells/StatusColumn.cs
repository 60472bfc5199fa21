using System.Runtime.CompilerServices;

namespace Survival.Functional.Data;

/// <summary>Reads whether each row ended with the event, from an event column or a censoring column.</summary>
internal sealed class StatusColumn
{
    private const int CodesShown = 12;
    private const int CodesKept = 1000;
    private const int RowsSearchedForCodes = 10_000;

    private readonly RowReader reader;
    private readonly SettingNames settings;
    private readonly ValueList<string> eventValues;
    private readonly bool marksCensoring;
    private readonly Dictionary<string, bool> known = [];

    // By character code: 0 until seen, then 1 for censored and 2 for an event.
    private readonly byte[] knownCharacters = new byte[128];
    private bool hasEvent;

    public StatusColumn(RowReader reader, ObservationColumns columns)
    {
        this.reader = reader;
        settings = reader.Source.Settings;
        eventValues = columns.EventValues;
        marksCensoring = columns.Censored is not null;
        if (marksCensoring && (eventValues.Count > 0 || columns.Event != ObservationColumns.Default.Event))
        {
            throw Require.Refusal($"{settings.Censored} stands in for {settings.Event} and {settings.EventValues}; use one or the other.");
        }

        Column = reader.Column(columns.Censored ?? columns.Event, Advice(settings));
    }

    public int Column { get; }

    private string Name => reader.ColumnNames[Column];

    /// <summary>How the refusal ends when the column is not found.</summary>
    public static string Advice(SettingNames settings) => $"; name the status with {settings.Event}, or with {settings.Censored} if 1 means censored";

    /// <summary>Reads a status of one character that an earlier row had.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryKnown(out bool isEvent)
    {
        var state = reader.Raw(Column) is [var letter] && letter < knownCharacters.Length ? knownCharacters[letter] : 0;
        isEvent = state == 2;
        return state != 0;
    }

    public bool Read()
    {
        var text = reader.Span(Column);
        return known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var isEvent) ? isEvent : Learn(text.ToString());
    }

    private bool Learn(string code)
    {
        var isEvent = eventValues.Count > 0 ? eventValues.Any(value => Matches(value, code)) : Interpret(code);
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

    /// <summary>Adds the notices about the column as a whole.</summary>
    public void Finish()
    {
        if (eventValues.Count == 0)
        {
            if (!marksCensoring && SoundsLikeCensoring(Name) && known.Keys.Any(code => StatusWords.Of(code) is Status.Yes or Status.No))
            {
                Note("event-named-censored", $"1 or yes in column \"{Name}\" was taken as the event; if it means censored, use {settings.Censored}");
            }

            return;
        }

        var others = known.Where(pair => !pair.Value).Select(pair => pair.Key).Order(StringComparer.Ordinal).ToArray();
        if (!hasEvent && others.Length > 0)
        {
            Note("event-value-absent", $"no row has {string.Join(" or ", eventValues)} in column \"{Name}\", so all are censored; it has {CellText.Listed(others, CodesShown)}; check {settings.EventValues}");
        }
        else if (others.Length > 1)
        {
            Note("several-censoring-codes", $"{CellText.Listed(others, CodesShown)} in column \"{Name}\" were all taken as censored; list any that are events with {settings.EventValues}");
        }
    }

    private static bool SoundsLikeCensoring(string name) =>
        name.ToLowerInvariant() is var lower && !lower.Contains("uncens", StringComparison.Ordinal)
        && (lower is "survived" or "cens" || lower.Contains("censor", StringComparison.Ordinal) || lower.Contains("cnsr", StringComparison.Ordinal) || lower.Contains("alive", StringComparison.Ordinal));

    private static bool Matches(string value, string code) =>
        CellText.Label(value).Equals(CellText.Label(code), StringComparison.OrdinalIgnoreCase)
        || (StatusWords.Code(value) is { } number && number == StatusWords.Code(code.Split(':')[0]));

    private bool Interpret(string code) => StatusWords.Of(code) switch
    {
        Status.Event => true,
        Status.Censored => false,
        Status.Yes => !marksCensoring,
        Status.No => marksCensoring,

        // Clinical trials' CNSR numbers the reasons for censoring 1, 2, 3…
        _ when marksCensoring && Name.Equals("CNSR", StringComparison.OrdinalIgnoreCase) && StatusWords.Code(code) is > 1 and var reason && double.IsInteger(reason) => false,
        _ => throw Unknown(code),
    };

    private InvalidInputException Unknown(string code)
    {
        var later = reader.Upcoming(Column).Take(RowsSearchedForCodes).Where(text => !reader.IsMissing(text));
        var codes = known.Keys.Append(code).Concat(later).Distinct().Order(StringComparer.Ordinal).ToArray();
        var remedy = marksCensoring ? $"{settings.Event} and {settings.EventValues}" : settings.EventValues;
        return reader.Refusal(Column, $"is not a status that speaks for itself; the column has the codes {CellText.Listed(codes, CodesShown)}, so say which is the event with {remedy}");
    }

    private void Note(string code, FormattableString message) => reader.Notices.Add(reader.Source.Notice(code, message));
}
