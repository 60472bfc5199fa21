namespace Survival.Functional.Oracle;

/// <summary>Writes the right table from the keys that would judge one, so that it owes nothing to the core.</summary>
internal static class ExpectedTable
{
    /// <summary>The nearest doubles, and the same cells as fractions where those are short.</summary>
    public static (Table Nearest, Table Exact) Of(SampleRow[][] samples, SuiteTable table)
    {
        var rows = samples.SelectMany((sample, index) => Rows(sample, table).Select(row => (Case: (Cell)(index + 1), row.Labels, row.Answers))).ToArray();
        var keys = KeyColumns(samples[0], table);
        Table Written(Func<Answer, Cell> cell) => Table.From(
            ["case", .. keys, .. table.Columns], rows.Select(row => (Cell[])[row.Case, .. row.Labels, .. row.Answers.Select(cell)]));
        return (Written(Nearest), Written(answer => answer.Text));
    }

    private static Cell Nearest(Answer answer) => answer.Value switch
    {
        null => default(Cell),
        { Fraction: null, Enclosure: var near } when !(near.Radius <= 1e-12 * Math.Max(1, Math.Abs(near.High))) =>
            throw new InvalidInputException("A value of the suite could not be proved; try another seed."),
        { Sign: null } => 0,
        { } value => value.Nearest,
    };

    private static string[] KeyColumns(SampleRow[] sample, SuiteTable table) =>
        [.. table.IsByGroup && sample[0].Group is not null ? ["group"] : Array.Empty<string>(), .. table.Keys];

    // The keys first say which rows there must be, and then answer a table of just those rows.
    private static IEnumerable<(Cell[] Labels, Answer[] Answers)> Rows(SampleRow[] sample, SuiteTable table)
    {
        var columns = KeyColumns(sample, table);
        Dictionary<string, AnswerKey> KeysFor(Cell[][] labels)
        {
            var question = Question.Of(table.Kind, ClaimedTable.From(Table.From(columns, labels)), table.Settings);
            return new TableAudit(question, table.Kind.FormOf(question)).Keys(sample).ToDictionary();
        }

        Cell Label(string column, string group, Place place) =>
            column is "time" or "start" ? place.Time : column == "group" && table.IsByGroup ? group : place.Item;
        var places = KeysFor([]).OrderBy(unit => unit.Key, StringComparer.Ordinal)
            .SelectMany(unit => unit.Value.Required.Select(place =>
                (Group: unit.Key, Labels: Array.ConvertAll(columns, column => Label(column, unit.Key, place)))))
            .ToArray();
        var keys = KeysFor([.. places.Select(place => place.Labels)]);
        return places.Select((place, row) => (place.Labels, table.Columns.Select(keys[place.Group].At(row, ConventionSet.Ours)!.Invoke).ToArray()));
    }
}
