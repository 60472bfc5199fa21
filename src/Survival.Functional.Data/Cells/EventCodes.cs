namespace Survival.Functional.Data;

/// <summary>The codes that the user says mean the event, or else those that mean censored.</summary>
internal sealed class EventCodes(RowReader reader, int[] columns, ObservationColumns settings)
{
    private const int RowsSearched = 10_000;

    private readonly string[] exact = [.. settings.EventValues, .. settings.EventLists.Concat(settings.CensoredValues).Where(list => !IsList(list)).Select(Unquoted)];
    private readonly string[] lists = [.. settings.EventLists.Concat(settings.CensoredValues).Where(IsList)];

    // For each list that has been met: whether it is one value.
    private readonly Dictionary<string, bool> isWhole = [];

    public bool AreNumbers => exact.Concat(lists.SelectMany(Parts)).All(value => StatusWords.Code(value) is not null);

    /// <summary>Whether the listed codes mean censored.</summary>
    public bool AreCensored => settings.CensoredValues.Count > 0;

    /// <summary>Whether the code means the event.</summary>
    public bool Has(string code) => AreCensored != (Array.Exists(exact, value => Matches(value, code)) || Array.Exists(lists, list => IsIn(list, code)));

    /// <summary>The listed codes that none of these is.</summary>
    public string[] Absent(string[] codes) =>
    [
        .. exact.Concat(lists.Where(list => !isWhole.GetValueOrDefault(list)).SelectMany(Parts)).Where(value => !codes.Any(code => Matches(value, code))),
    ];

    public override string ToString() => string.Join(" or ", exact.Concat(lists.SelectMany(Parts)));

    private static bool IsList(string text) => text.Contains(',') && text.Trim() is not ['"', .., '"'];

    private static string Unquoted(string text) => text.Trim() is ['"', .. var inside, '"'] ? inside : text.Trim();

    private static string[] Parts(string list) => list.Split(',', StringSplitOptions.TrimEntries);

    private static bool IsSameText(string value, string code) => CellText.Label(value).Equals(CellText.Label(code), StringComparison.OrdinalIgnoreCase);

    private static bool Matches(string value, string code) =>
        IsSameText(value, code) || (StatusWords.Code(value) is { } number && number == StatusWords.Code(code.Split(':')[0]));

    private bool IsIn(string list, string code)
    {
        if (IsSameText(list, code))
        {
            return isWhole.TryAdd(list, true) || isWhole[list] ? true : throw reader.Refusal(
                columns[0], "is the whole of a list whose parts were already taken as events; put double quotes around it if it is one value, or give each value by itself");
        }

        if (!Array.Exists(Parts(list), value => Matches(value, code)))
        {
            return false;
        }

        if (!isWhole.TryGetValue(list, out var whole))
        {
            isWhole[list] = whole = reader.Upcoming(columns).Take(RowsSearched).Any(later => IsSameText(list, later));
        }

        return !whole;
    }
}
