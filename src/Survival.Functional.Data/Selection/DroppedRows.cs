namespace Survival.Functional.Data;

/// <summary>Accounts for the rows left out for a missing value, by column and by status, since losing those of one status biases a curve.</summary>
/// <remarks>Rows that end before they begin are counted apart.</remarks>
internal sealed class DroppedRows(RowReader reader)
{
    private const double NearlyAll = 0.8;

    private readonly Occurrences all = new();
    private readonly Occurrences invalid = new();
    private readonly Dictionary<int, long> byColumn = [];
    private readonly Dictionary<int, string> remedies = [];
    private long events;
    private long censored;

    public long Count => all.Count + invalid.Count;

    /// <summary>What the dropped rows have in common, to follow "every row".</summary>
    public string Cause => invalid.Count == 0 ? "has a missing value" : "was dropped";

    /// <summary>How many of the reader's rows were dropped, each of which may stand for several of a database's.</summary>
    public long Additions { get; private set; }

    /// <summary>Tells the current row's status, if it can be told.</summary>
    public Func<bool?>? StatusOfRow { get; set; }

    /// <summary>Tells how many rows of each status were kept.</summary>
    public Func<(long Events, long Censored)> Kept { get; set; } = () => (0, 0);

    /// <summary>Names a way to keep rows that lack this column. It is offered before dropping them.</summary>
    public void Advise(int column, string remedy) => remedies[column] = remedy;

    /// <summary>Counts the current row as dropped for its missing cell, or refuses it.</summary>
    public void Add(int column)
    {
        var settings = reader.Source.Settings;
        if (reader.Source.Options.Missing != MissingValues.Drop)
        {
            var asValue = reader.Span(column) is [var first, ..] && char.IsLetter(first) ? $", or, if it is a real value, list the missing ones with {settings.MissingTexts}" : "";
            var advice = remedies.TryGetValue(column, out var remedy) ? remedy + ", or else " : "";
            throw reader.Refusal(column, $"is a missing value; {advice}leave such rows out with {settings.DropMissing}{asValue}");
        }

        var (status, repeats) = (StatusOfRow?.Invoke(), reader.Row.Repeats);
        Additions++;
        all.Add(reader.Row);
        byColumn[column] = byColumn.GetValueOrDefault(column) + repeats;
        (events, censored) = (events + (status == true ? repeats : 0), censored + (status == false ? repeats : 0));
    }

    /// <summary>Counts the current row as dropped for ending before it begins, or refuses the cell for this reason.</summary>
    public void AddInvalid(int column, string reason)
    {
        if (reader.Source.Options.Invalid != InvalidRows.Drop)
        {
            throw reader.Refusal(column, $"{reason}; correct it, or leave such rows out with {reader.Source.Settings.DropInvalid}");
        }

        Additions++;
        invalid.Add(reader.Row);
    }

    public void Finish()
    {
        reader.Note(invalid, "dropped-invalid", $"dropped {invalid} whose times were out of order");
        if (all.Count == 0)
        {
            return;
        }

        var columns = byColumn.OrderByDescending(pair => pair.Value).ThenBy(pair => reader.ColumnNames[pair.Key], StringComparer.Ordinal).ToArray();
        var where = string.Join(", ", columns.Select(pair => Invariant($"{pair.Value} in \"{reader.ColumnNames[pair.Key]}\"")));
        var statuses = events + censored > 0 ? Invariant($"; {events} had the event and {censored} {(censored == 1 ? "was" : "were")} censored") : "";
        var bias = Bias(censored, Kept().Censored, "censored rows") ?? Bias(events, Kept().Events, "events");
        var advice = (bias is not null || events + censored < all.Count) && remedies.TryGetValue(columns[0].Key, out var remedy) ? "; " + remedy : "";
        reader.Notices.Add(reader.Source.Notice("dropped-missing", $"dropped {all} with a missing value: {where}{statuses}{bias}{advice}"));
    }

    private static string? Bias(long dropped, long kept, string noun) =>
        dropped > 0 && dropped >= NearlyAll * (dropped + kept) ? $"; that is {(kept == 0 ? "all" : "nearly all")} of the {noun}, which biases the curve" : null;
}
