namespace Survival.Functional.Oracle;

/// <summary>Finds the rows that are missing, repeated, out of place or wrongly labelled.</summary>
internal sealed class RowAudit(Question question, Form form)
{
    private string KeyColumn => form.Keys is [var first, ..] ? first : "group";

    public Mismatch Fault(KeyedRow row, string problem) =>
        new(row.Group, row.Key.PlaceOf(row.Row), KeyColumn, problem) { Line = question.Claimed.Line(row.Row) };

    /// <summary>The faults of one case or group.</summary>
    public List<Mismatch> Of(string name, AnswerKey key, IEnumerable<int> rows)
    {
        var faults = new List<Mismatch>();
        var listed = new HashSet<Place>();
        var labels = form.Labels.Where(question.Has).ToArray();
        var variants = new HashSet<(Place, string)>();
        foreach (var row in rows)
        {
            var place = key.PlaceOf(row);
            var isNew = listed.Add(place);
            if (!(key.VariantOf(row) is { } variant ? variants.Add((place, variant)) : isNew))
            {
                faults.Add(Fault(new(row, name, key), "repeated row"));
            }

            foreach (var column in labels)
            {
                if (key.LabelInstead(row, column, question.Labels(column)[row]) is { } right)
                {
                    faults.Add(Fault(new(row, name, key), "wrong label") with { Column = column, Exact = right });
                }
            }
        }

        faults.AddRange(Missing(name, key, listed));
        return faults;
    }

    private IEnumerable<Mismatch> Missing(string name, AnswerKey key, HashSet<Place> listed)
    {
        if (key.Required.Where(place => !listed.Contains(place)).ToArray() is not { Length: > 0 } missing)
        {
            return [];
        }

        var precision = PrintedPrecision.Of(listed.Select(place => place.Time).OfType<double>());
        double[] strays = [.. listed.Except(key.Required).Select(place => place.Time).OfType<double>().Where(time => !key.IsObserved(time)).Order()];
        bool WasRounded(double time) =>
            Search.First(strays.Length, index => strays[index] + precision.ErrorIn(strays[index]) >= time) is var stray
            && stray < strays.Length && strays[stray] - precision.ErrorIn(strays[stray]) <= time;

        return missing.Select(place => new Mismatch(name, place, KeyColumn, "missing row")
        {
            Expected = place.Time,
            Convention = place.Time is { } time && WasRounded(time) ? Conventions.Rounding : null,
        });
    }
}
