namespace Survival.Functional.Data;

/// <summary>Reads outcomes with their covariates, strata and offset, and gives each column its role.</summary>
internal sealed class CovariateRows
{
    private readonly RowReader reader;
    private readonly ObservationColumns columns;
    private readonly CovariateColumns settings;
    private readonly OutcomeCells outcomes;
    private readonly GroupCovariate? group;
    private readonly OrderedDictionary<int, CovariateCells> cells = [];
    private readonly Term[][] products;
    private readonly CovariateCells[] strata;
    private readonly CovariateCells? offset;

    public CovariateRows(RowReader reader, ObservationColumns columns, CovariateColumns settings)
    {
        this.reader = reader;
        this.columns = columns;
        this.settings = settings;
        outcomes = new(reader, columns, settings);
        group = GroupCovariate.Of(reader, columns, outcomes.Groups);

        var longest = reader.ColumnNames.Append(CovariateColumns.Period).Max(name => name.Length);
        var names = new ColumnNames(NameOf, longest, name => reader.NoColumn(name, ""));
        Term[] terms = [.. settings.Covariates.SelectMany(entry => TermParser.Parse(entry, names)), .. settings.Terms];
        var strataNames = settings.Strata is { } listed ? Parts(listed) : [];
        products = Products.Of(terms, Free([.. strataNames, settings.Offset, reader.Source.Subject]));
        products = group?.Among(products) ?? products;
        Array.ForEach([.. products.SelectMany(product => product)], Register);

        Array.ForEach(settings.Model?.Inputs ?? [], RegisterForModel);

        strata = Array.ConvertAll(strataNames, Cells);
        offset = settings.Offset is { } added ? Cells(added) : null;
        offset?.IsNumber = true;
        var categories = settings.Categorical.SelectMany(Parts)
            .Where(name => Derived(name) is null)
            .Select(name => InUse(name, "Categorical"));
        Array.ForEach([.. strata, .. categories], column => column.MakeCategory());
        Array.ForEach([.. settings.References], reference => CategoryOf(reference));
    }

    public RegressionSample Read()
    {
        var groups = group is null ? null : new List<string>();
        var clusters = columns.Cluster is null ? null : new List<string>();
        var all = cells.Values.ToArray();
        foreach (var (name, cluster) in outcomes.Read([.. cells.Keys]))
        {
            groups?.Add(name);
            clusters?.Add(cluster!);
            foreach (var column in all)
            {
                column.Read();
            }
        }

        var sample = RegressionSample.Of(outcomes.Finish(settings.Cause is not null));
        sample = sample.AddingAll(Array.ConvertAll(all, column => column.Finish()));
        sample = group?.AddTo(sample, groups!) ?? sample;

        // The clusters may be a covariate's column too, so theirs needs a name that no other has.
        var clusterName = columns.Cluster is { } typed && sample.Variables.Any(variable => variable.Name == typed)
            ? typed + " (cluster)"
            : columns.Cluster;
        sample = clusterName is null ? sample : sample.Adding(new(clusterName, null, Categories.Of(clusters!))).WithClusters(clusterName);
        sample = outcomes.Followed(sample);
        sample = settings.Cause is { } cause
            ? sample.WithCause(StatusWords.Code(cause) is { } code ? Invariant($"{code}") : cause)
            : sample;
        sample = settings.SplitAt.Count > 0 ? sample.SplitAt(settings.SplitAt, CovariateColumns.Period) : sample;
        sample = offset is null ? sample : sample.WithOffset(offset.Name);
        sample = strata.Aggregate(sample, (sofar, column) => sofar.WithStrata(column.Name));
        sample = sample.WithCovariates().WithFactors(products);
        return settings.References.Aggregate(sample, WithReference);
    }

    private RegressionSample WithReference(RegressionSample sample, ReferenceLevel reference)
    {
        var name = CategoryOf(reference);
        return sample[name].Numbers is null
            ? sample.WithReference(name, CellText.Label(reference.Level))
            : throw reader.Source.Refusal(
                $"\"{name}\" is a number, so it has no reference level; name it with {reader.Source.Settings["CovariateColumns.Categorical"]}");
    }

    // A cut goes by its own name, or by that of what it parts.
    private string CategoryOf(ReferenceLevel reference) =>
        products.SelectMany(product => product)
            .OfType<CutTerm>()
            .FirstOrDefault(cut => cut.Name == reference.Column || cut.Stem == reference.Column)?.Name
        ?? Derived(reference.Column)
        ?? InUse(reference.Column, "References").Name;

    // The columns that "." stands for.
    private string[] Free(string?[] taken)
    {
        var used = reader.UsedColumns.Concat(taken.OfType<string>().Select(reader.Find).OfType<int>()).ToHashSet();
        return [.. reader.ColumnNames.Where((name, column) => name.Length > 0 && !used.Contains(column))];
    }

    // A model's columns go by the names that it knows, however the source spells them.
    private void RegisterForModel(Factor factor)
    {
        var term = factor.Term ?? Term.Column(factor.Name);
        foreach (var input in term.Inputs.Where(input => input.Source != group?.Name))
        {
            reader.Column(input.Source, $"; the model needs {settings.Model!.Columns}");
            var own = Cells(input.Source);
            own.Name = input.Source;
            if (input is NumberInText)
            {
                own.MakeQuantity();
            }
            else if (term is JoinedLevels || (factor.Term is null && factor.Levels is not null))
            {
                own.MakeCategory();
            }
            else
            {
                own.IsNumber = true;
            }
        }
    }

    private void Register(Term factor)
    {
        foreach (var input in factor.Inputs.Where(input => Derived(input.Source) is null))
        {
            var own = Cells(input.Source);
            if (own.Name != input.Source)
            {
                throw reader.Source.Refusal($"a term names the column \"{input.Source}\", which is spelt \"{own.Name}\"");
            }

            if (input is NumberInText)
            {
                own.MakeQuantity();
            }
            else if (!ColumnValue.IsPlain(factor))
            {
                own.IsNumber = true;
            }
        }
    }

    // A column's whole name wins over a list.
    private string[] Parts(string text) => reader.Find(text) is null ? text.Split(',', StringSplitOptions.TrimEntries) : [text];

    private string? NameOf(string typed) => Derived(typed) ?? (reader.Find(typed) is { } column ? reader.ColumnNames[column] : null);

    // The name of the groups or the periods, if that is what is meant.
    private string? Derived(string name) =>
        string.Equals(name, group?.Name, StringComparison.OrdinalIgnoreCase) ? group!.Name
        : settings.SplitAt.Count > 0 && name == CovariateColumns.Period ? name
        : null;

    private CovariateCells Cells(string name)
    {
        var column = reader.Column(name);
        return cells.TryGetValue(column, out var known) ? known : cells[column] = new(reader, column);
    }

    private CovariateCells InUse(string name, string setting) => reader.Find(name) is { } column && cells.TryGetValue(column, out var known)
        ? known
        : throw Require.Refusal(
            $"{reader.Source.Settings["CovariateColumns." + setting]} names \"{name}\", which is not among the covariates.");
}
