namespace Survival.Functional.Data;

/// <summary>Reads the rows that a model is to predict for.</summary>
internal sealed class SubjectRows
{
    private readonly RowReader reader;
    private readonly Factor[] computed;
    private readonly Func<Cell>[] values;
    private readonly int[] columns;

    private SubjectRows(RowReader reader, Predictor predictor)
    {
        this.reader = reader;

        // The groups themselves will do where the columns that made them are absent.
        bool IsGiven(Factor factor) =>
            factor.Term is null
            || (factor.Term.IsAlias && reader.Find(factor.Name) is not null && factor.Columns.Any(name => reader.Find(name) is null));
        computed = [.. predictor.Factors.Where(factor => !IsGiven(factor))];
        var needed = predictor.Factors.SelectMany(factor => IsGiven(factor) ? [factor.Name] : factor.Columns);
        Names = [.. needed.Concat(predictor.Offset is { } offset ? [offset] : []).Distinct()];
        columns = [.. Names.Select(name => reader.Column(name, $"; the model needs {predictor.Columns}"))];
        values = [.. Names.Select((name, index) => Reading(name, columns[index], predictor))];
    }

    private ValueList<string> Names { get; }

    public static Func<RowList<Subject>> Bind(RowReader reader, Predictor predictor) => new SubjectRows(reader, predictor).ReadAll;

    private RowList<Subject> ReadAll()
    {
        var subjects = new List<Subject>();
        while (reader.Read())
        {
            if (!reader.SkipsMissing(columns) && reader.Admits(0, 0, Grouped.Everyone))
            {
                subjects.Add(Current());
            }
        }

        var names = Names;
        return new(subjects, new(names, subject => [.. names.Select(name => subject[name])]));
    }

    private Subject Current()
    {
        var subject = new Subject(Names.Select((name, index) => KeyValuePair.Create(name, values[index]())));
        try
        {
            Array.ForEach(computed, factor => factor.ValueOf(subject));
            return subject;
        }
        catch (InvalidInputException refusal)
        {
            throw new InvalidInputException($"{reader.Where()}: {refusal.Message}", refusal);
        }
    }

    private Func<Cell> Reading(string name, int column, Predictor predictor)
    {
        if (computed.SelectMany(factor => factor.Term!.Inputs).Any(input => input is NumberInText && input.Source == name))
        {
            var quantities = new QuantityCells(reader, column);
            return () => quantities.Read();
        }

        var category = predictor.Factors.FirstOrDefault(factor => factor.Name == name && factor.Levels is not null);
        if (category is null && !computed.Any(factor => factor.Term is JoinedLevels && factor.Columns.Contains(name)))
        {
            return () => reader.Number(column);
        }

        var labels = new GroupColumn(reader, column, "level", int.MaxValue);
        return () => category is null ? labels.Read()
            : category.Find(labels.Read()) is { } level ? category.Levels![level]
            : throw reader.Refusal(column, $"is not a level that the model was fitted to; those are {category.Levels}");
    }
}
