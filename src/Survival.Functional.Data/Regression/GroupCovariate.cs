namespace Survival.Functional.Data;

/// <summary>
/// The groups as a model's first covariate. It has its column's name, or is "group" if it comes from a cut or from several columns.
/// </summary>
internal sealed class GroupCovariate(RowReader reader, RowGroups groups, string name, bool isCut)
{
    public string Name => name;

    private string[] Sources => Array.ConvertAll(groups.Columns, column => reader.ColumnNames[column]);

    public static GroupCovariate? Of(RowReader reader, ObservationColumns columns, RowGroups groups) => (groups.Columns, columns.Cut) switch
    {
        ([var only], null) => new(reader, groups, reader.ColumnNames[only], isCut: false),
        ([], _) when columns.GroupColumns.Count == 0 => null,
        _ => new(reader, groups, TalliedRows.GroupColumn, columns.Cut is not null),
    };

    /// <summary>
    /// The covariates with the groups first. In a product a column that was cut means its groups, unless it is a number elsewhere.
    /// </summary>
    public Term[][] Among(Term[][] products)
    {
        var own = Term.Column(name);
        if (isCut && Term.Column(Sources[0]) is var source && products.Any(product => product.Length > 1 && product.Contains(source)))
        {
            var isNumber = products.Any(product => product is [var only] && only.Columns.Contains(Sources[0]));
            products = isNumber
                ? products
                : [.. products.Select(product => product.Select(factor => factor == source ? own : factor).ToArray())];
            Note("cut-in-product", isNumber
                ? $"\"{source}\" is also a covariate, so it is the uncut number in products too; write {name} for its groups"
                : $"in products \"{source}\" means its groups, which are named {name}");
        }

        if (!products.Any(product => product.SequenceEqual([own])) && products.Any(product => product.Contains(own)))
        {
            Note("group-in-product", $"\"{name}\" is a covariate by itself, as the groups always are, so the terms of its products are changes from that effect");
        }

        return [[own], .. products.Where(product => !product.SequenceEqual([own]))];
    }

    public RegressionSample AddTo(RegressionSample sample, List<string> labels)
    {
        var levels = Categories.Of(labels);
        var added = sample.Adding(new(name, null, levels) { Leading = groups.OrderOf([.. levels.Levels]) });
        return groups.Cuts is { } cuts ? added.WithOrigin(name, Term.Cut(Term.Column(Sources[0]), cuts))
            : Sources.Length > 1 ? added.WithOrigin(name, new JoinedLevels([.. Sources]))
            : added;
    }

    private void Note(string code, string message) => reader.Notices.Add(reader.Source.Notice(code, $"{message}"));
}
