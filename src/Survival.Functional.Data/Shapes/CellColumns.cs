namespace Survival.Functional.Data;

/// <summary>Columns read as they stand, such as another program's table of results. Immutable and equal by value.</summary>
public sealed record CellColumns : SurvivalResult
{
    internal CellColumns(ValueList<Group<ValueList<double?>>> numbers, ValueList<Group<ValueList<string>>> labels, ValueList<string> others, ValueList<long> lines) =>
        (Numbers, Labels, Others, Lines) = (numbers, labels, others, lines);

    /// <summary>The columns of numbers that were found, each under the name that was asked for.</summary>
    public ValueList<Group<ValueList<double?>>> Numbers { get; }

    /// <summary>The columns of labels that were found, each under the name that was asked for.</summary>
    public ValueList<Group<ValueList<string>>> Labels { get; }

    /// <summary>The names of the columns that were not read.</summary>
    public ValueList<string> Others { get; }

    /// <summary>Each row's line in the source, counted from 1.</summary>
    public ValueList<long> Lines { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => [];

    internal override string Headline => Rounded.Count(Lines.Count, "row");

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(
        ValueList.Computed(Lines.Count, row => row),
        [.. Labels.Select(column => column.Name), .. Numbers.Select(column => column.Name)],
        row => [.. Labels.Select(column => (Cell)column.Value[row]), .. Numbers.Select(column => (Cell)column.Value[row])]);

    internal static Func<CellColumns> Bind(RowReader reader, ValueList<string> numberNames, ValueList<string> labelNames)
    {
        (string Name, int Column)[] Found(ValueList<string> names) =>
            [.. names.Distinct().Select(name => (name, Column: reader.OptionalColumn(name) ?? -1)).Where(found => found.Column >= 0)];

        var (numbers, labels) = (Found(numberNames), Found(labelNames));
        return () =>
        {
            var (values, texts, lines) = (Array.ConvertAll(numbers, _ => new List<double>()), Array.ConvertAll(labels, _ => new List<string>()), new List<long>());
            var columns = Array.ConvertAll(labels, label => new GroupColumn(reader, label.Column, "label", int.MaxValue));
            while (reader.Read())
            {
                lines.Add(reader.Line);
                for (var index = 0; index < numbers.Length; index++)
                {
                    values[index].Add(Value(reader, numbers[index].Column));
                }

                for (var index = 0; index < labels.Length; index++)
                {
                    texts[index].Add(columns[index].Read());
                }
            }

            return new(
                [.. numbers.Zip(values, (found, column) => new Group<ValueList<double?>>(found.Name, ValueList.Computed(column.Count, row => Functional.Limits.Finite(column[row]))))],
                [.. labels.Zip(texts, (found, column) => new Group<ValueList<string>>(found.Name, [.. column]))],
                [.. reader.ColumnNames.Where((name, column) => name.Length > 0 && !reader.UsedColumns.Contains(column))],
                [.. lines]);
        };
    }

    // Programs write an undefined value in many ways.
    private static double Value(RowReader reader, int column) =>
        reader.IsMissing(column) || NumberText.Infinity(reader.Span(column)) is not null || reader.Span(column).TrimStart("-+").Equals("NaN", StringComparison.OrdinalIgnoreCase)
            ? double.NaN
            : reader.Number(column);
}
