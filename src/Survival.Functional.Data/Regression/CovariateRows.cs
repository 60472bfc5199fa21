namespace Survival.Functional.Data;

/// <summary>Reads outcomes with their covariates, strata and offset, and gives each column its role.</summary>
internal sealed class CovariateRows
{
    private readonly RowReader reader;
    private readonly ObservationColumns columns;
    private readonly CovariateColumns settings;
    private readonly OutcomeCells outcomes;
    private readonly OrderedDictionary<int, CovariateCells> cells = [];
    private readonly string[][] products;
    private readonly CovariateCells[] strata;
    private readonly CovariateCells? offset;
    private readonly string? group;

    public CovariateRows(RowReader reader, ObservationColumns columns, CovariateColumns settings)
    {
        (this.reader, this.columns, this.settings, outcomes) = (reader, columns, settings, new(reader, columns, settings));
        group = (outcomes.Groups.Columns, columns.Cut) switch
        {
            ([var only], null) => reader.ColumnNames[only],
            ([], _) when columns.GroupColumns.Count == 0 => null,
            _ => TalliedRows.GroupColumn,
        };
        products = [.. settings.Covariates.SelectMany(entry => Parts(entry, ',')).Select(covariate => Array.ConvertAll(Parts(covariate, ':'), name => Derived(name) ?? Cells(name).Name))];
        strata = settings.Strata is { } names ? Array.ConvertAll(Parts(names, ','), Cells) : [];
        offset = settings.Offset is { } added ? Cells(added) : null;
        offset?.IsNumber = true;

        var categories = settings.Categorical.SelectMany(entry => Parts(entry, ',')).Where(name => Derived(name) is null).Select(name => InUse(name, "Categorical"));
        Array.ForEach([.. strata, .. categories], column => column.MakeCategory());
        foreach (var reference in settings.References.Where(reference => Derived(reference.Column) is null))
        {
            InUse(reference.Column, "References");
        }
    }

    public RegressionSample Read()
    {
        var (groups, clusters, all) = (group is null ? null : new List<string>(), columns.Cluster is null ? null : new List<string>(), cells.Values.ToArray());
        foreach (var (name, cluster) in outcomes.Read([.. cells.Keys]))
        {
            groups?.Add(name);
            clusters?.Add(cluster!);
            foreach (var column in all)
            {
                column.Read();
            }
        }

        var sample = all.Aggregate(RegressionSample.Of(outcomes.Finish(settings.Cause is not null)), (sofar, column) => sofar.Adding(column.Finish()));
        if (group is not null)
        {
            var levels = Categories.Of(groups!);
            sample = sample.Adding(new(group, null, levels) { Leading = outcomes.Groups.OrderOf([.. levels.Levels]) });
        }

        // The clusters may be a covariate's column too, so theirs needs a name that no other has.
        var clusterName = columns.Cluster is { } typed && sample.Variables.Any(variable => variable.Name == typed) ? typed + " (cluster)" : columns.Cluster;
        sample = clusterName is null ? sample : sample.Adding(new(clusterName, null, Categories.Of(clusters!))).WithClusters(clusterName);
        sample = settings.Cause is { } cause ? sample.WithCause(StatusWords.Code(cause) is { } code ? Invariant($"{code}") : cause) : sample;
        sample = settings.SplitAt.Count > 0 ? sample.SplitAt(settings.SplitAt, CovariateColumns.Period) : sample;
        sample = strata.Aggregate(offset is null ? sample : sample.WithOffset(offset.Name), (sofar, column) => sofar.WithStrata(column.Name));
        sample = (group is null ? products : [[group], .. products.Where(product => product is not [var only] || only != group)]).Aggregate(sample.WithCovariates(), (sofar, product) => sofar.WithProduct(product));
        return settings.References.Aggregate(sample, WithReference);
    }

    private RegressionSample WithReference(RegressionSample sample, ReferenceLevel reference) =>
        (Derived(reference.Column) ?? InUse(reference.Column, "References").Name) is var name && sample[name].Numbers is null
            ? sample.WithReference(name, CellText.Label(reference.Level))
            : throw reader.Source.Refusal($"\"{name}\" is a number, so it has no reference level; name it with {reader.Source.Settings["CovariateColumns.Categorical"]}");

    // A column's whole name wins over a list or a product.
    private string[] Parts(string text, char separator) => reader.Find(text) is null ? text.Split(separator, StringSplitOptions.TrimEntries) : [text];

    // The name of the groups or the periods, if that is what is meant.
    private string? Derived(string name) => string.Equals(name, group, StringComparison.OrdinalIgnoreCase) ? group
        : settings.SplitAt.Count > 0 && name == CovariateColumns.Period ? name
        : null;

    private CovariateCells Cells(string name) => reader.Column(name) is var column && cells.TryGetValue(column, out var known) ? known : cells[column] = new(reader, column);

    private CovariateCells InUse(string name, string setting) => reader.Find(name) is { } column && cells.TryGetValue(column, out var known)
        ? known
        : throw Require.Refusal($"{reader.Source.Settings["CovariateColumns." + setting]} names \"{name}\", which is not among the covariates.");
}
