namespace Survival.Functional.Data;

/// <summary>Reads the rows that a model is to predict for.</summary>
internal static class SubjectRows
{
    public static Func<RowList<Subject>> Bind(RowReader reader, Predictor predictor)
    {
        var (names, advice) = (predictor.Columns, $"; the model needs {predictor.Columns}");
        int[] columns = [.. names.Select(name => reader.Column(name, advice))];
        var categories = names.Select(name => predictor.Factors.FirstOrDefault(factor => factor.Name == name && factor.Levels is not null)).ToArray();
        var labels = columns.Select((column, index) => categories[index] is null ? null : new GroupColumn(reader, column, "level", int.MaxValue)).ToArray();
        Cell Value(int index) => categories[index] is not { } factor ? reader.Number(columns[index])
            : factor.Find(labels[index]!.Read()) is { } level ? factor.Levels![level]
            : throw reader.Refusal(columns[index], $"is not a level that the model was fitted to; those are {factor.Levels}");

        return () =>
        {
            var subjects = new List<Subject>();
            while (reader.Read())
            {
                if (!reader.SkipsMissing(columns) && reader.Admits(0, 0, Grouped.Everyone))
                {
                    subjects.Add(new(names.Select((name, index) => KeyValuePair.Create(name, Value(index)))));
                }
            }

            return new(subjects, new(names, subject => [.. names.Select(name => subject[name])]));
        };
    }
}
