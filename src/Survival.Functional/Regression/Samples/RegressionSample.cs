namespace Survival.Functional;

/// <summary>Outcomes with named columns, for every kind of regression. Immutable and equal by value.</summary>
/// <remarks>A column is a covariate until it is given another role, as by <see cref="WithStrata"/>.</remarks>
public partial class RegressionSample : IEquatable<RegressionSample>
{
    internal RegressionSample(Outcomes outcomes, ValueList<Variable> variables, Roles roles)
    {
        Outcomes = outcomes;
        Variables = variables;
        Roles = roles;
    }

    /// <summary>The number of rows, whatever their weights.</summary>
    public int Count => Outcomes.Count;

    /// <summary>Each row's values, to predict for.</summary>
    public ValueList<Subject> Subjects =>
        ValueList.Computed(Count, row => new Subject(Variables.Select(variable => KeyValuePair.Create(variable.Name, variable[row]))));

    internal Outcomes Outcomes { get; }

    internal ValueList<Variable> Variables { get; }

    internal Roles Roles { get; }

    /// <summary>Each row's stratum; <c>null</c> if there are no strata.</summary>
    internal Categories? Strata =>
        Roles.Strata.Count > 0 ? Roles.Strata.Select(name => this[name].Categories!).Aggregate((first, second) => first.Crossed(second)) : null;

    internal double[]? Offsets => Roles.Offset is { } name ? this[name].Numbers : null;

    internal Variable this[string name] => Variables.FirstOrDefault(variable => variable.Name == name)
        ?? throw Require.Refusal($"The sample has no column \"{name}\"; its columns are {ValueList.From(Variables.Select(variable => variable.Name))}.");

    /// <summary>The sample with one more covariate, which is copied. Numbers stay numbers; text, flags and enums are categories.</summary>
    public RegressionSample With<TValue>(string name, IEnumerable<TValue> column) => Adding(Variable.Of(name, column));

    /// <inheritdoc/>
    public bool Equals(RegressionSample? other) =>
        ReferenceEquals(this, other) || (other is not null && Roles == other.Roles && Outcomes == other.Outcomes && Variables == other.Variables);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as RegressionSample);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Outcomes, Variables, Roles);

    /// <summary>The numbers of rows and events, and the covariates.</summary>
    public override string ToString() => TextRenderer.Printable(
        $"Regression sample: {Rounded.Count(Count, "row")}, {Rounded.Count(Outcomes.EventCount, "event")}, covariates {ValueList.From(Roles.Covariates.Select(Roles.NameOf))}");

    internal RegressionSample Adding(Variable variable) =>
        variable.Count != Count ? throw Require.Refusal($"There are {Count} rows but {variable.Count} values of \"{variable.Name}\"; the columns must have the same length.")
        : Variables.Any(other => other.Name == variable.Name) ? throw Require.Refusal($"The sample already has a column \"{variable.Name}\".")
        : new(Outcomes, [.. Variables, variable], Roles with { Covariates = [.. Roles.Covariates, [variable.Name]] });

    internal RegressionSample Take(int[] rows) => new(Outcomes.Take(rows), [.. Variables.Select(variable => variable.Take(rows))], Roles);
}

/// <summary>A sample made from the user's own records, whose columns are chosen by selectors.</summary>
/// <remarks>Add all such columns first: the methods that give roles return a plain <see cref="RegressionSample"/>.</remarks>
/// <typeparam name="T">The type of the records.</typeparam>
public sealed class RegressionSample<T> : RegressionSample
{
    private readonly T[] records;

    internal RegressionSample(T[] records, RegressionSample sample)
        : base(sample.Outcomes, sample.Variables, sample.Roles) => this.records = records;

    /// <summary>The sample with one more covariate. Numbers stay numbers; text, flags and enums are categories.</summary>
    public RegressionSample<T> With<TValue>(string name, Func<T, TValue> value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return new(records, With(name, records.Select(value)));
    }
}
