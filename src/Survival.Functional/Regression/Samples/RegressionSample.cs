namespace Survival.Functional;

/// <summary>Outcomes with named columns, for every kind of regression. Immutable and equal by value.</summary>
/// <remarks>A column is a covariate until it is given another role, as by <see cref="WithStrata"/>.</remarks>
public partial record RegressionSample : SurvivalResult
{
    private Dictionary<string, Variable>? byName;

    internal RegressionSample(Outcomes outcomes, ValueList<Variable> variables, Roles roles)
    {
        Outcomes = outcomes;
        Variables = variables;
        Roles = roles;
    }

    /// <summary>The number of rows, whatever their weights.</summary>
    public int Count => Outcomes.Count;

    /// <summary>Whether any row that counts ends in the event.</summary>
    public bool HasEvents => Enumerable.Range(0, Count).Any(row => Outcomes.Events[row] && Outcomes.IsUsed(row));

    /// <summary>Each row's values, to predict for.</summary>
    public ValueList<Subject> Subjects =>
        ValueList.Computed(Count, row => new Subject(OwnVariables.Select(variable => KeyValuePair.Create(variable.Name, variable[row]))));

    /// <summary>The name of the column of clusters, if there is one.</summary>
    public string? Clusters => Roles.Cluster;

    /// <summary>The names of the covariates, in order.</summary>
    public ValueList<string> Covariates => [.. Roles.Covariates.Select(Roles.NameOf)];

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => [.. Outcomes.Histories?.Notices ?? []];

    internal override string Headline =>
        $"Regression sample: {Outcomes.SizeText}, {Outcomes.EventText}, covariates {Covariates}";

    internal Outcomes Outcomes { get; }

    internal ValueList<Variable> Variables { get; }

    internal Roles Roles { get; }

    internal TermData TermData => new(Outcomes, Own);

    /// <summary>The columns that were given, without those that terms made.</summary>
    internal IEnumerable<Variable> OwnVariables => Variables.Where(variable => !Roles.IsComputed(variable.Name));

    /// <summary>Each row's stratum; <c>null</c> if there are no strata.</summary>
    internal Categories? Strata =>
        Roles.Strata.Count > 0
            ? Roles.Strata.Select(name => this[name].Categories!).Aggregate((first, second) => first.Crossed(second))
            : null;

    internal double[]? Offsets => Roles.Offset is { } name ? this[name].Numbers : null;

    internal Variable this[string name] => (byName ??= Variables.ToDictionary(variable => variable.Name)).GetValueOrDefault(name ?? "")
        ?? throw Require.Refusal(
            $"The sample has no column \"{name}\"; its columns are {ValueList.From(Variables.Select(variable => variable.Name))}.");

    /// <summary>The sample with one more covariate, which is copied. Numbers stay numbers; text, flags and enums are categories.</summary>
    public RegressionSample With<TValue>(string name, IEnumerable<TValue> column) => Adding(Variable.Of(name, column));

    /// <summary>
    /// The sample with many more columns of numbers, which are copied. For thousands, this is far faster than one at a time.
    /// </summary>
    public RegressionSample WithColumns(IEnumerable<KeyValuePair<string, double[]>> columns) =>
        AddingAll(
            [.. (columns ?? throw new ArgumentNullException(nameof(columns))).Select(column => Variable.Of(column.Key, column.Value))]);

    /// <summary>A column's numbers, in the order of the rows.</summary>
    public ValueList<double> Numbers(string name) => ValueList.Owning(this[name].RequireNumbers("column"));

    /// <summary>A sample for each level of a column, which is then no covariate: for a separate fit to each group.</summary>
    public Grouped<RegressionSample> ByGroup(string name)
    {
        var column = this[name].AsCategory();
        var rest = new RegressionSample(Outcomes, Variables, Roles.Without(name));
        var groups = Enumerable.Range(0, Count)
            .GroupBy(row => column.Categories!.Codes[row])
            .Select(rows => new Group<RegressionSample>(column.Categories![rows.First()], rest.Take([.. rows])));
        return Grouped.From(groups, column.Leading);
    }

    /// <summary>The rows, with all their columns. A weight counts all the rows that one stands for.</summary>
    public override Table ToTable() => Table.Of(
        ValueList.Computed(Count, row => row),
        [
            Outcomes.Rights is null ? "time" : "left",
            Outcomes.Rights is null ? "event" : "right",
            "entry",
            "weight",
            .. Variables.Select(variable => variable.Name),
        ],
        row =>
            [
                Outcomes.Times[row],
                Outcomes.Rights?[row] ?? (Outcomes.Events[row] ? 1 : 0),
                Outcomes.Entries?[row] ?? 0,
                Outcomes.WeightOf(row),
                .. Variables.Select(variable => variable[row]),
            ]);

    /// <inheritdoc/>
    public virtual bool Equals(RegressionSample? other) => EqualityContract == other?.EqualityContract && HasDataOf(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Outcomes, Variables, Roles);

    internal bool HasDataOf(RegressionSample other) =>
        ReferenceEquals(this, other) || (Roles == other.Roles && Outcomes == other.Outcomes && Variables == other.Variables);

    internal RegressionSample Adding(Variable variable) => AddingAll([variable]);

    internal RegressionSample AddingAll(Variable[] added)
    {
        var names = Variables.Select(variable => variable.Name).ToHashSet();
        foreach (var variable in added)
        {
            if (variable.Count != Count)
            {
                throw Require.Refusal(
                    $"There are {Count} rows but {variable.Count} values of \"{variable.Name}\"; the columns must have the same length.");
            }

            if (!names.Add(variable.Name))
            {
                throw Require.Refusal($"The sample already has a column \"{variable.Name}\".");
            }
        }

        var covariates = Roles.Covariates.Concat(added.Select(variable => ValueList.Create([variable.Name])));
        return new(Outcomes, [.. Variables, .. added], Roles with { Covariates = [.. covariates] });
    }

    internal RegressionSample Rescaled() =>
        Outcomes.Rescaled() is var scaled && ReferenceEquals(scaled, Outcomes) ? this : new(scaled, Variables, Roles);

    internal RegressionSample AsGiven() => new(Outcomes.Unscaled ?? Outcomes, Variables, Roles);

    internal RegressionSample Take(int[] rows) => new(Outcomes.Take(rows), [.. Variables.Select(variable => variable.Take(rows))], Roles);
}

/// <summary>A sample made from the user's own records, whose columns are chosen by selectors.</summary>
/// <remarks>Add all such columns first: the methods that give roles return a plain <see cref="RegressionSample"/>.</remarks>
/// <typeparam name="T">The type of the records.</typeparam>
public sealed record RegressionSample<T> : RegressionSample
{
    private readonly T[] records;

    internal RegressionSample(T[] records, RegressionSample sample)
        : base(sample.Outcomes, sample.Variables, sample.Roles) => this.records = records;

    /// <summary>The sample with one more covariate. Numbers stay numbers; text, flags and enums are categories.</summary>
    public RegressionSample<T> With<TValue>(string name, Func<T, TValue> value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return new(records, Adding(Variable.Of(name, records.Select(value)) with { Selector = new Selector<T, TValue>(name, value) }));
    }

    /// <inheritdoc/>
    public bool Equals(RegressionSample<T>? other) => base.Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => base.GetHashCode();
}
