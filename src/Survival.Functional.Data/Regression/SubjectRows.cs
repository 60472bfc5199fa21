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

    public static Func<T> Bind<T>(
        RowReader reader,
        Predictor predictor,
        PredictionColumns settings,
        Func<IEnumerable<PredictionRow>, T> use)
    {
        var rows = new SubjectRows(reader, predictor);
        var fixedTime = settings.Given is { } text && reader.Find(text) is null ? NumberText.Parse(text, '.') : null;
        var given = fixedTime is null ? reader.ColumnIfNamed(settings.Given) : null;
        var weight = reader.ColumnIfNamed(settings.Weight);
        var id = reader.Source.Subject is { } name ? reader.Find(name) : null;
        int[] needed = [.. rows.columns, .. new[] { given, weight }.OfType<int>()];

        // Looking for repeated subjects takes memory for each, so it is done only if they are to be counted once.
        bool IsWanted() => reader.Source.Repeats != RepeatedRows.CountOnce || reader.Admits(0, 0, Grouped.Everyone);
        IEnumerable<PredictionRow> All()
        {
            while (reader.Read())
            {
                if (!reader.SkipsMissing(needed) && IsWanted())
                {
                    yield return new(rows.Current())
                    {
                        Line = reader.Row.IsCounted ? null : reader.Line,
                        Id = id is { } key ? reader.Text(key) : null,
                        Given = given is { } time ? reader.NonNegative(time) : fixedTime,
                        Count = weight is { } count ? reader.NonNegative(count) : 1,
                    };
                }
            }
        }

        return () => use(All());
    }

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
