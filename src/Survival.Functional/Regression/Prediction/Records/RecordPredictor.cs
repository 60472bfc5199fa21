namespace Survival.Functional;

/// <summary>
/// A model bound to a type of record, so that it predicts with no names of columns. Immutable, and safe from many threads.
/// </summary>
/// <typeparam name="T">The type of the records.</typeparam>
public sealed class Predictor<T>
{
    private readonly Func<T, double>[] inputs;

    internal Predictor(Predictor model, Func<string, Selector<T>?> given, Func<string, Selector<T>> byName)
    {
        Model = model;
        inputs = Array.ConvertAll(model.Inputs, factor => ReaderOf(factor, given, name => given(name) ?? byName(name)));
    }

    /// <summary>The model itself.</summary>
    public Predictor Model { get; }

    /// <summary>
    /// The record's survival, or a Fine–Gray model's incidence; <c>null</c> past the data. It has no limits, and allocates nothing.
    /// </summary>
    public double? At(T record, double time)
    {
        Span<double> values = stackalloc double[inputs.Length];
        Read(record, values);
        var hazard = Model.HazardAt(values, Require.IsNonNegative(time) ? time : Require.NonNegative(time, "time"));
        return double.IsNaN(hazard) ? null : Model.Baseline.IsIncidence ? 0 - Precise.ExpMinusOne(-hazard) : Math.Exp(-hazard);
    }

    /// <summary>The record's xβ with any offset, signed so that higher is worse.</summary>
    public double RiskScore(T record)
    {
        var values = ValuesOf(record);
        return Model.RiskScoreAt(values, Model.Coding.ValuesAt(values));
    }

    /// <summary>The record's whole curve, with its limits, median and mean.</summary>
    public PredictedCurve Predict(T record) => Model.CurveAt(ValuesOf(record));

    /// <summary>The events to come among records that have each lasted so long already, within each of some further times.</summary>
    public EventForecast ExpectedEvents(IEnumerable<T> records, Func<T, double> given, IEnumerable<double> ahead)
    {
        ArgumentNullException.ThrowIfNull(records);
        ArgumentNullException.ThrowIfNull(given);
        return EventForecast.Of(Model, records.Select(record => new EventForecast.Row(Predict(record), given(record), 1, null)), ahead);
    }

    private static Func<T, double> ReaderOf(Factor factor, Func<string, Selector<T>?> given, Func<string, Selector<T>> find)
    {
        if (factor.Term is not { } term || (term.IsAlias && given(factor.Name) is not null))
        {
            return factor.Levels is null ? find(factor.Name).AsNumber() : find(factor.Name).AsLevel(factor.IndexOf);
        }

        // The plain way serves texts with units, and words every refusal.
        var selectors = term.Columns.Select(name => (Name: name, Selector: find(name))).ToArray();
        double Plainly(T record) =>
            factor.ValueOf(new(selectors.Select(each => KeyValuePair.Create(each.Name, each.Selector.CellOf(record)))));
        if (term.Argument is not { } formula || term.Inputs.Any(input => input is NumberInText))
        {
            return Plainly;
        }

        var numbers = Array.ConvertAll(selectors, each => each.Selector.AsNumber());
        var function = formula.Bind(input => Array.FindIndex(selectors, each => each.Name == input.Source));
        var cut = term as CutTerm;
        var levels = cut?.Classes.Select(factor.Find).ToArray();
        return record =>
        {
            Span<double> own = stackalloc double[numbers.Length];
            for (var index = 0; index < own.Length; index++)
            {
                own[index] = numbers[index](record);
            }

            var value = function(own);
            return !Formula.IsUsable(value) ? Plainly(record) : cut is null ? value : levels![cut.ClassOf(value)] ?? Plainly(record);
        };
    }

    private double[] ValuesOf(T record)
    {
        var values = new double[inputs.Length];
        Read(record, values);
        return values;
    }

    private void Read(T record, Span<double> values)
    {
        if (!typeof(T).IsValueType)
        {
            ArgumentNullException.ThrowIfNull(record);
        }

        for (var index = 0; index < values.Length; index++)
        {
            values[index] = inputs[index](record);
            if (!Formula.IsUsable(values[index]))
            {
                throw Unusable(index, values[index]);
            }
        }
    }

    private InvalidInputException Unusable(int index, double value) => double.IsNaN(value)
        ? Require.Refusal($"\"{Model.Inputs[index].Name}\" is missing.")
        : Require.Refusal($"\"{Model.Inputs[index].Name}\" is {value}; it must be within ±{RegressionLimits.LargestValue}.");
}
