namespace Survival.Functional.Oracle;

/// <summary>The data of a regression sample, and the roles that its columns were given. Nothing else here looks inside a sample.</summary>
internal sealed class SampleContents
{
    private readonly RegressionSample sample;
    private readonly Dictionary<string, Variable> columns;

    public SampleContents(RegressionSample sample)
    {
        this.sample = sample;
        columns = sample.Variables.ToDictionary(variable => variable.Name);
        if (sample.Outcomes.Weighting == Weighting.Sampling || sample.Roles.Cluster is not null || sample.Roles.Offset is not null)
        {
            throw new InvalidInputException("The table cannot be compared: the oracle has no model with sampling weights, clusters or an offset.");
        }

        if (sample.Outcomes.Histories?.NeedsClusters(sample.Outcomes) == true)
        {
            throw new InvalidInputException("The table cannot be compared: repeated events need a robust variance, which the oracle has not.");
        }
    }

    public int Count => sample.Count;

    /// <summary>Each covariate's columns: one, or those of a product.</summary>
    public ValueList<ValueList<string>> Covariates => sample.Roles.Covariates;

    public ValueList<string> Strata => sample.Roles.Strata;

    /// <summary>The column that says which stretch of time a cut row lies in.</summary>
    public string? Period => sample.Roles.Period;

    public bool HasIntervals => sample.Outcomes.Rights is not null;

    public bool IsCut => sample.Outcomes.Origins is not null;

    public Cell this[string column, int row] => Column(column)[row];

    public bool IsCategory(string column) => Column(column).Numbers is null;

    /// <summary>What a column's terms are named after.</summary>
    public string StemOf(string column) => TermOf(column)?.Stem ?? column;

    /// <summary>The columns of the user's data from which a column is made.</summary>
    public ValueList<string> InputsOf(string column) => TermOf(column)?.Columns ?? [column];

    /// <summary>A subject's value of a formula, of a cut or of what a spline is made of; <c>null</c> for a plain column.</summary>
    public Cell? ComputedFor(Subject subject, string column) => TermOf(column) is { } term ? term.At(subject) : default(Cell?);

    /// <summary>A spline's knots; none for any other column.</summary>
    public ValueList<double> KnotsOf(string column)
    {
        if (TermOf(column) is not SplineTerm spline || spline.Knots.Count > 0)
        {
            return TermOf(column)?.Basis?.Knots ?? [];
        }

        var rows = Enumerable.Range(0, Count).Where(row => ExactSample.IsEverAtRisk(Outcome(row).Observation))
            .Select(row => (this[column, row].Number!.Value, Outcome(row).Observation.Weight))
            .ToArray();
        var count = (int)GroupNames.NumberIn(spline.Definition.Split(',')[^1].TrimEnd(')'));
        return IsCut || !rows.All(row => double.IsInteger(row.Weight))
            ? throw Require.Refusal($"The table cannot be compared: with cut rows or fractional weights the oracle needs the knots of {column}, as 1|2|5.")
            : RestrictedSpline.KnotsOf(rows, count);
    }

    /// <summary>The levels that the user put first.</summary>
    public ValueList<string> Leading(string column) => Column(column).Leading;

    /// <summary>The row's outcome. An interval ends at the time, and its left end is the limit. A cut row's group names the row that it came from.</summary>
    public SampleRow Outcome(int row)
    {
        var outcomes = sample.Outcomes;
        var isEvent = outcomes.Events[row];
        var time = isEvent && outcomes.Rights is { } rights ? rights[row] : outcomes.Times[row];
        var weight = (outcomes.Weights?[row] ?? 1) * (outcomes.Counts?[row] ?? 1);
        return new(new(time, isEvent, outcomes.Entries?[row] ?? 0, weight))
        {
            Limit = outcomes.Times[row] < time ? outcomes.Times[row] : null,
            Cause = outcomes.Causes?[row] is { } cause and not "0" ? cause : null,
            Group = outcomes.Origins is { } origins ? Invariant($"{origins[row]}") : null,
        };
    }

    private Term? TermOf(string column) => sample.Roles.IsComputed(column) ? sample.Roles.TermNamed(column) : null;

    private Variable Column(string name) => columns.GetValueOrDefault(name) ?? throw Require.Refusal($"The sample has no column \"{name}\".");
}
