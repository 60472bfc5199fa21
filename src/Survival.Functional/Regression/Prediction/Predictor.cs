namespace Survival.Functional;

/// <summary>A fitted model without its sample: it predicts for new subjects, and is saved as JSON. Immutable and equal by value.</summary>
public sealed partial record Predictor : SurvivalResult
{
    // Whether the inputs are the terms themselves.
    private readonly bool isPlain;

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
        Factors = [.. coding.Factors, .. baseline.Strata];
        isPlain = coding.Mixing is null && offset is null && Factors.Length == coding.Terms.Count
            && coding.Terms.Index().All(term => term.Item.Parts is [{ Index: null } only] && only.Factor == term.Index);
        Inputs = [.. Factors, .. offset is null ? [] : new[] { new Factor(offset, null) }];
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

    internal Factor[] Factors { get; }

    /// <summary>What a row must give, in order: the terms' factors, the strata and any offset.</summary>
    internal Factor[] Inputs { get; }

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
    public PredictedCurve Predict(Subject subject) => CurveAt(ValuesOf(subject ?? throw new ArgumentNullException(nameof(subject))));

    /// <summary>
    /// The predictor with only what these times need, which makes a saved Cox or Fine–Gray model small. It refuses other times.
    /// </summary>
    public Predictor KeepingTimes(IEnumerable<double> times)
    {
        ArgumentNullException.ThrowIfNull(times);
        double[] kept = [.. times.Select(time => Require.NonNegative(time, "time"))];
        return new(Coding, Offset, Coefficients, Baseline.KeepingTimes(kept), Confidence, Notices);
    }

    /// <summary>
    /// For a frailty model: the predictor for the fitted clusters, which needs each subject's, in place of that for the population.
    /// </summary>
    public Predictor WithinClusters()
    {
        var within = Baseline is FrailtyBaseline frail
            ? frail with { IsWithin = true }
            : throw new InvalidInputException("The model has no frailty, so it does not predict for a cluster.");
        return new(
            Coding,
            Offset,
            Coefficients,
            within,
            Confidence,
            [.. Notices.Where(notice => notice.Code != FrailtyBaseline.MeaningCode), within.Meaning]);
    }

    /// <summary>Each subject's probability at each time, with the subjects counted from 1 in the column <c>row</c>.</summary>
    public Table PredictAt(IEnumerable<Subject> subjects, IEnumerable<double> times) => PredictAt(subjects, times, []);

    /// <summary>The same, followed by the subjects' values in the named columns.</summary>
    public Table PredictAt(IEnumerable<Subject> subjects, IEnumerable<double> times, IEnumerable<string> shown)
    {
        ArgumentNullException.ThrowIfNull(subjects);
        var keyed = PredictRows(subjects.Select(subject => new PredictionRow(subject)), PredictionTable.At(times).WithValues(shown));
        return Table.Of(keyed.Rows, [.. keyed.Columns.SkipLast(Keys.Length)], row => [.. row.SkipLast(Keys.Length)]);
    }

    /// <summary>The coefficients.</summary>
    public override Table ToTable() => Coefficient.TableOf(Coefficients);

    /// <inheritdoc/>
    public bool Equals(Predictor? other) => other is not null && Coefficients == other.Coefficients && ToJson() == other.ToJson();

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Coefficients, Confidence);

    /// <summary>Each input's number, or the index of its level.</summary>
    internal double[] ValuesOf(Subject subject) => Array.ConvertAll(Inputs, factor => factor.ValueOf(subject));

    internal PredictedCurve CurveAt(double[] values)
    {
        var terms = Coding.ValuesAt(values);
        return Baseline.Curve(StratumAt(values), terms, OffsetAt(values), Confidence) with
        {
            RiskScore = RiskScoreAt(values, terms),
            IsOutsideData = Coding.Factors.Where((factor, index) =>
                values[index] < factor.Range?.Lower || values[index] > factor.Range?.Upper)
                .Any(),
        };
    }

    internal double RiskScoreAt(double[] values, double[] terms) =>
        Baseline.RiskScore(Coding.Mixing is null ? terms : terms.Plus(-1, Coding.Zero), OffsetAt(values));

    /// <summary>The cumulative hazard alone, with no allocation; NaN past the data.</summary>
    internal double HazardAt(ReadOnlySpan<double> values, double time)
    {
        if (isPlain)
        {
            return Baseline.HazardAt(0, values, 0, time);
        }

        Span<double> terms = stackalloc double[Coding.Terms.Count];
        Coding.Fill(values, terms);
        return Baseline.HazardAt(StratumAt(values), terms, OffsetAt(values), time);
    }

    internal Grouped<PredictedCurve> AtZero()
    {
        var steps = (StepBaseline)Baseline;
        Group<PredictedCurve> Of(StratumBaseline stratum, int index) => new(
            stratum.Levels.Count > 0 ? GroupNames.Joined([.. stratum.Levels]) : Grouped.Everyone,
            new HazardPrediction(
                $"Baseline {steps.Quantity}",
                new StepHazard(steps, [steps.Locate(index, Coding.Zero, 0, 1)]),
                Confidence));
        return new([.. steps.All.Select(Of)]);
    }

    internal PredictedCurve Averaged(RegressionSample sample, Subject values)
    {
        var categories = Factors.Where(factor => factor.Levels is not null).Select(factor => factor.Name);
        if (values.Names.Except(Columns).Except(categories).FirstOrDefault() is { } unknown)
        {
            throw Require.Refusal($"The model does not use \"{unknown}\"; its columns are {Columns}.");
        }

        var steps = (StepBaseline)Baseline;
        var subjects = sample.Subjects;
        StepHazard.Member Member(int row)
        {
            var own = ValuesOf(values.Over(subjects[row]));
            return steps.Locate(StratumAt(own), Coding.ValuesAt(own), OffsetAt(own), sample.Outcomes.WeightOf(row));
        }

        var rows = Enumerable.Range(0, sample.Count).Where(sample.Outcomes.IsUsed).Where(sample.Outcomes.IsFirstSpell);
        var hazard = new StepHazard(steps, [.. rows.Select(Member)]);
        return new HazardPrediction(
            $"Adjusted {steps.Quantity}, averaged over the sample's rows",
            hazard,
            Confidence)
        { IsAveraged = true };
    }

    private int StratumAt(ReadOnlySpan<double> values) => Baseline.StratumOf(values[Coding.Factors.Count..Factors.Length]);

    private double OffsetAt(ReadOnlySpan<double> values) => Offset is null ? 0 : values[^1];
}
