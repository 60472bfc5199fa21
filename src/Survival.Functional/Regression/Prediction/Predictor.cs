namespace Survival.Functional;

/// <summary>A fitted model without its sample: it predicts for new subjects, and is saved as JSON. Immutable and equal by value.</summary>
public sealed record Predictor : SurvivalResult
{
    internal Predictor(
        Coding coding,
        string? offset,
        ValueList<Coefficient> coefficients,
        Baseline baseline,
        Confidence confidence,
        ValueList<Notice> notices)
    {
        Coding = coding;
        Offset = offset;
        Coefficients = coefficients;
        Baseline = baseline;
        Confidence = confidence;
        Notices = notices;
    }

    /// <summary>The model's coefficients.</summary>
    public ValueList<Coefficient> Coefficients { get; internal init; }

    /// <summary>The level and scale of the limits of predictions.</summary>
    public Confidence Confidence { get; private init; }

    /// <summary>The columns for which a subject needs a value.</summary>
    public ValueList<string> Columns => [.. Factors.SelectMany(factor => factor.Columns).Concat(Offset is null ? [] : [Offset]).Distinct()];

    /// <summary>The notices of the fit, and any about what its predictions mean.</summary>
    public override ValueList<Notice> Notices { get; }

    internal Coding Coding { get; }

    internal string? Offset { get; }

    internal Baseline Baseline { get; }

    internal IEnumerable<Factor> Factors => Coding.Factors.Concat(Baseline.Strata);

    internal override string Headline =>
        $"Predictor of {Baseline.Quantity} ({Baseline.Kind}){(Columns.Count > 0 ? " from " + string.Join(", ", Columns) : "")}";

    /// <summary>Reads what <see cref="ToJson"/> wrote. A damaged text, or one of a later format, is refused.</summary>
    public static Predictor FromJson(string json) => ModelReader.Read(json ?? throw new ArgumentNullException(nameof(json)));

    /// <summary>The predictor as versioned JSON, from which it is read back to the last bit.</summary>
    public string ToJson() => ModelWriter.Write(this);

    /// <summary>The predictor with another kind of limits for its predictions.</summary>
    public Predictor WithConfidence(Confidence confidence) =>
        this with { Confidence = confidence ?? throw new ArgumentNullException(nameof(confidence)) };

    /// <summary>The subject's curve. A level that the fit did not see is refused.</summary>
    public PredictedCurve Predict(Subject subject)
    {
        ArgumentNullException.ThrowIfNull(subject);
        return Baseline.Curve(subject, Coding.ValuesOf(subject), OffsetOf(subject), Confidence);
    }

    /// <summary>Each subject's probability at each time, with the subjects counted from 1 in the column <c>row</c>.</summary>
    public Table PredictAt(IEnumerable<Subject> subjects, IEnumerable<double> times) => PredictAt(subjects, times, []);

    /// <summary>The same, followed by the subjects' values in the named columns.</summary>
    public Table PredictAt(IEnumerable<Subject> subjects, IEnumerable<double> times, IEnumerable<string> shown)
    {
        ArgumentNullException.ThrowIfNull(subjects);
        ArgumentNullException.ThrowIfNull(times);
        ArgumentNullException.ThrowIfNull(shown);
        var all = subjects.ToArray();
        var at = times.Select(time => Require.NonNegative(time, "time")).ToArray();
        var names = shown.ToArray();
        RegressionLimits.CheckCells(all.Length, at.Length);
        Cell[] Cells(int row, IEnumerable<double> when)
        {
            var curve = Predict(all[row]);
            return
            [
                .. when.SelectMany(time =>
                    curve.EstimateAt(time) is var it
                        ? new Cell[] { row + 1, time, it?.Value, it?.StandardError, it?.Lower, it?.Upper }
                        : []),
                .. names.Select(name => all[row][name]),
            ];
        }

        // Rows are computed as they are read, so every subject is tried now: a refusal must not cut a table short.
        for (var row = 0; row < all.Length; row++)
        {
            try
            {
                Cells(row, []);
            }
            catch (InvalidInputException refusal)
            {
                throw new InvalidInputException(Invariant($"Row {row + 1}: {refusal.Message}"), refusal);
            }
        }

        ValueList<string> columns = ["row", "time", Baseline.Quantity, "std_err", "lower", "upper"];
        return Table.Of(
            ValueList.Computed(all.Length * at.Length, index => index),
            [.. columns, .. names.Select(name => columns.Contains(name) ? name + "_value" : name)],
            index => Cells(index / at.Length, [at[index % at.Length]]));
    }

    /// <summary>The coefficients.</summary>
    public override Table ToTable() => Coefficient.TableOf(Coefficients);

    /// <inheritdoc/>
    public bool Equals(Predictor? other) => other is not null && Coefficients == other.Coefficients && ToJson() == other.ToJson();

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Coefficients, Confidence);

    internal Grouped<PredictedCurve> AtZero() => Baseline is StepBaseline steps
        ? new([.. steps.All.Select(stratum => new Group<PredictedCurve>(
        stratum.Levels.Count > 0 ? GroupNames.Joined([.. stratum.Levels]) : Grouped.Everyone,
        steps.Curve($"Baseline {steps.Quantity}", [steps.Locate(stratum, Coding.Zero, 0, 1)], Confidence)))])
            : throw new InvalidOperationException();

    internal PredictedCurve Averaged(RegressionSample sample, Subject values)
    {
        if (values.Names.Except(Columns)
            .Except(Factors.Where(factor => factor.Levels is not null).Select(factor => factor.Name))
            .FirstOrDefault() is { } unknown)
        {
            throw Require.Refusal($"The model does not use \"{unknown}\"; its columns are {Columns}.");
        }

        var steps = (StepBaseline)Baseline;
        var subjects = sample.Subjects;
        var members = Enumerable.Range(0, sample.Count)
            .Where(sample.Outcomes.IsUsed)
            .Where(sample.Outcomes.IsFirstSpell)
            .Select(row =>
        {
            var subject = values.Over(subjects[row]);
            return steps.Locate(steps.StratumOf(subject), Coding.ValuesOf(subject), OffsetOf(subject), sample.Outcomes.WeightOf(row));
        });
        return steps.Curve($"Adjusted {steps.Quantity}, averaged over the sample's rows", [.. members], Confidence);
    }

    private double OffsetOf(Subject subject) => Offset is null ? 0 : subject.NumberOf(Offset);
}
