namespace Survival.Functional;

public abstract partial record RegressionModel
{
    private const int EffectSteps = 50;

    private IEnumerable<Factor> Splines => Fitted.Coding.Factors.Where(factor => factor.Basis is not null);

    /// <summary>
    /// The knots that a spline has learnt. Name it as a covariate, such as <c>spline(age,4)</c>, or by what it is a spline of.
    /// </summary>
    public ValueList<double> Knots(string spline) =>
        Splines.FirstOrDefault(factor => factor.Name == spline || factor.Term!.Stem == spline)?.Basis!.Knots
        ?? throw Require.Refusal(
            $"The model has no spline \"{spline}\"; its splines are {ValueList.From(Splines.Select(factor => factor.Name))}.");

    /// <summary>A weighted sum of coefficients, with Wald's limits and test. Those that are not named weigh 0.</summary>
    public Coefficient Contrast(IEnumerable<KeyValuePair<string, double>> weights)
    {
        ArgumentNullException.ThrowIfNull(weights);
        var row = new double[Fitted.Layout.Count];
        var names = Coefficients.Select(coefficient => coefficient.Term).ToList();
        var parts = new List<string>();
        foreach (var (term, weight) in weights)
        {
            row[names.IndexOf(this[term].Term)] += Limits.Finite(weight) ?? throw Require.Refusal($"The weight of \"{term}\" is {weight}.");
            parts.Add(Invariant($"{weight}×{term}"));
        }

        return parameters.Contrast(string.Join(" + ", parts), Fitted.OnParameters(row), Options.Confidence);
    }

    /// <summary>One subject against another. What a subject lacks is typical: a number's median, or a category's reference level.</summary>
    public Coefficient Contrast(Subject subject, Subject reference)
    {
        var typical = Typical();
        return Contrast($"{Checked(subject)} against {Checked(reference)}", subject.Over(typical), reference.Over(typical));
    }

    /// <summary>The effect of a column over its range or its levels, against its median or its reference level.</summary>
    public Effect Effect(string column) => Effect(column, Subject.Empty);

    /// <summary>The same against the reference's value, with any other columns of a product at the reference's values too.</summary>
    public Effect Effect(string column, Subject reference)
    {
        var name = Varied(column);
        if (CategoryNamed(name) is { } category)
        {
            return Effect(name, reference, [.. category.Levels!.Select(Cell.OfText)]);
        }

        var range = NumbersOf(name).Range;
        var width = range.Upper - range.Lower;
        var steps = Enumerable.Range(0, EffectSteps).Select(step => range.Lower + (width * step / EffectSteps));
        return Effect(name, reference, [.. steps.Append(range.Upper).Distinct().Select(value => Cell.OfNumber(value))]);
    }

    /// <summary>The same at the given numbers.</summary>
    public Effect Effect(string column, Subject reference, IEnumerable<double> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        var name = Varied(column);
        Cell[] cells = [.. values.Select(value => Variable.CellOf(name, value))];
        return cells.Length > 0
            ? Effect(name, reference, cells)
            : throw new InvalidInputException("Give at least one value for the effect.");
    }

    private Effect Effect(string column, Subject reference, Cell[] values)
    {
        var coding = Fitted.Coding;
        var against = Checked(reference).Over(Typical());
        Subject At(Cell value) => new Subject([new(column, value)]).Over(against);
        EffectPoint Point(Cell value) => new(value, Contrast($"{column}={value}", At(value), against));

        // Only the columns that share a term with this one matter.
        IEnumerable<string> NamesIn(CodedTerm term) => term.Parts.SelectMany(part => NamesOf(coding.Factors[part.Factor]));
        var shared = coding.Terms.Select(NamesIn).Where(names => names.Contains(column)).SelectMany(names => names).Distinct();
        var shown = new Subject(shared.Where(against.Has).Select(name => KeyValuePair.Create(name, against[name])));

        var notices = Notices.ToList();
        if (CategoryNamed(column) is null && NumbersOf(column).Range is var range
            && values.Select(value => value.Number)
                .Append(against.NumberIfAny(column))
                .Any(value => value < range.Lower || value > range.Upper))
        {
            notices.Add(new(
                "extrapolated",
                Invariant($"The data have \"{column}\" from {range.Lower} to {range.Upper}; beyond that the effect is extrapolated.")));
        }

        return new(column, shown, [.. values.Select(Point)], RatioName, Options.Confidence, [.. notices]);
    }

    private Coefficient Contrast(string name, Subject subject, Subject reference)
    {
        var difference = Fitted.Coding.ValuesOf(subject).Plus(-1, Fitted.Coding.ValuesOf(reference));
        return parameters.Contrast(name, Fitted.Layout.AtTerms(difference), Options.Confidence);
    }

    // The sample has no raw columns for a group that its reader made, so that goes by its own name.
    private static IEnumerable<string> NamesOf(Factor factor) => factor.Term is { IsAlias: true } ? [factor.Name] : factor.Columns;

    private Factor? CategoryNamed(string name) =>
        Fitted.Coding.Factors.FirstOrDefault(factor => factor.Name == name && factor.Levels is not null);

    private Subject Checked(Subject subject)
    {
        ArgumentNullException.ThrowIfNull(subject);
        ValueList<string> known = [.. Fitted.Coding.Factors.SelectMany(NamesOf).Distinct()];
        return subject.Names.FirstOrDefault(name => !known.Contains(name) && CategoryNamed(name) is null) is { } unknown
            ? throw Require.Refusal($"No term uses \"{unknown}\"; the terms use {known}.")
            : subject;
    }

    /// <summary>The column that is meant by its own name, or by that of a term which has no other.</summary>
    private string Varied(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        var factor = Fitted.Coding.Factors.FirstOrDefault(each => each.Name == name && each.Levels is null);
        return Checked(Subject.Empty.With(factor?.Columns.ToArray() is [var only] ? only : name, 0)).Names.Single();
    }

    private Variable NumbersOf(string column)
    {
        var inputs = Fitted.Coding.Factors.SelectMany(factor => factor.Term?.Inputs ?? []);
        return inputs.FirstOrDefault(input => input.Source == column)?.Over(Fitted.Sample.TermData) ?? Fitted.Sample[column];
    }

    private Subject Typical()
    {
        Cell TypicalOf(string name) => CategoryNamed(name) is { } category ? category.Levels![0]
            : Fitted.Coding.Factors.Any(factor => factor.Term is JoinedLevels && factor.Columns.Contains(name)) ? Fitted.Sample[name][0]
            : ColumnQuantiles.Of(NumbersOf(name), Fitted.Sample.Outcomes, [0.5])[0];
        return new(Fitted.Coding.Factors.SelectMany(NamesOf).Distinct().Select(name => KeyValuePair.Create(name, TypicalOf(name))));
    }
}
