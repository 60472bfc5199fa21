namespace Survival.Functional;

/// <summary>The baseline of a Cox or Fine–Gray model: a subject's cumulative hazard is its stratum's times e^η.</summary>
internal sealed record StepBaseline : Baseline
{
    public const string CoxKind = "cox";
    public const string FineGrayKind = "fine-gray";

    /// <summary>A Cox model with a penalty or a frailty, which has no covariance.</summary>
    public const string PenalisedKind = "penalised-cox";

    private readonly Dictionary<Int128, int> byLevels = [];

    public StepBaseline(string kind, double[] parameters, double[][] covariance, ValueList<string> columns, StratumBaseline[] strata)
        : base(kind, parameters, covariance)
    {
        var ordered = strata.OrderBy(_ => 0);
        for (var index = 0; index < columns.Count; index++)
        {
            var column = index;
            ordered = Categories.InOrder(ordered, stratum => stratum.Levels[column]);
        }

        All = [.. ordered];
        Strata = [.. columns.Select((name, column) => new Factor(name, [.. All.Select(stratum => stratum.Levels[column]).Distinct()]))];
        foreach (var (index, stratum) in All.Index())
        {
            byLevels.Add(KeyOf([.. Strata.Zip(stratum.Levels, (factor, level) => (double)factor.IndexOf(level))]), index);
        }

        IsIncidence = kind == FineGrayKind;
    }

    public StratumBaseline[] All { get; }

    /// <summary>How the steps of a robust baseline vary together.</summary>
    public JointVariance? Joint { get; init; }

    /// <summary>The only times at which it predicts, in order, if the others have been let go.</summary>
    public double[]? KeptTimes { get; init; }

    public override ValueList<Factor> Strata { get; }

    public override bool IsIncidence { get; }

    public override double Reach => All.Min(stratum => stratum.LastTime);

    public override StepBaseline StepsInside => this;

    public override Baseline KeepingTimes(double[] times) => Keeping(times);

    public override int StratumOf(ReadOnlySpan<double> levels) =>
        levels.IsEmpty ? 0
        : byLevels.TryGetValue(KeyOf(levels), out var stratum) ? stratum
        : throw NoStratum(levels.ToArray());

    public override PredictedCurve Curve(int stratum, double[] terms, double offset, Confidence confidence) =>
        new HazardPrediction($"Predicted {Quantity}", new StepHazard(this, [Locate(stratum, terms, offset, 1)]), confidence);

    public override double HazardAt(int stratum, ReadOnlySpan<double> terms, double offset, double time)
    {
        var own = All[stratum];
        var log = offset + own.LogAt(StepAt(own, time));
        for (var term = 0; term < terms.Length; term++)
        {
            log += Parameters[term] * (terms[term] - own.Centre[term]);
        }

        return time <= own.LastTime ? Math.Exp(log) : double.NaN;
    }

    public override double RiskScore(double[] terms, double offset) => terms.Dot(Parameters) + offset;

    public StepHazard.Member Locate(int stratum, double[] terms, double offset, double weight)
    {
        var moved = terms.Plus(-1, All[stratum].Centre);
        return new(stratum, moved, moved.Dot(Parameters) + offset, weight);
    }

    public int StepAt(StratumBaseline stratum, double time) => KeptTimes is null || Array.BinarySearch(KeptTimes, time) >= 0
        ? stratum.StepAt(time)
        : throw Require.Refusal($"The model was kept for the times {ValueList.From(KeptTimes)} only, so it cannot predict at {time}.");

    public override double? VarianceOf(Gradient gradient)
    {
        if (All[0].RelativeVariances is null)
        {
            return null;
        }

        var steps = gradient.OfSteps();
        var shared = 0.0;
        foreach (var (stratum, step, slope) in steps)
        {
            shared += slope * All[stratum].RowOf(All[stratum].Shared, step).Dot(gradient.OfParameters);
        }

        var own = All[0].Shared is null || steps.Count <= 1 ? WithIndependentJumps(steps) : Joint?.Of(steps, All);
        return own + (2 * shared) + Covariance.Along(gradient.OfParameters) is { } sum ? Math.Max(0, sum) : null;
    }

    /// <summary>The baseline with only the steps that these times need.</summary>
    public StepBaseline Keeping(IEnumerable<double> times)
    {
        double[] kept = [.. times.Append(0).Distinct().Order()];
        var steps = Array.ConvertAll(
            All,
            stratum => kept.Select(time => StepAt(stratum, time)).Where(step => step >= 0).Distinct().ToArray());
        var joint = Joint?.Among(steps, All);
        var first = 0;
        StratumBaseline Kept(int index) => All[index].Keeping(steps[index]) with
        {
            Anchors = joint is null ? null : [.. Enumerable.Range(0, steps[index].Length)],
            FirstAnchor = (first += steps[index].Length) - steps[index].Length,
        };

        return new(Kind, Parameters, Covariance, [.. Strata.Select(factor => factor.Name)], Vectors.Of(All.Length, Kept))
        {
            Joint = joint,
            KeptTimes = kept,
        };
    }

    // Cov(H(s), H(t)) is then the variance at the earlier time, so the later slopes are carried back.
    private double WithIndependentJumps(List<StepSlope> steps)
    {
        var variance = 0.0;
        var carried = 0.0;
        for (var index = steps.Count - 1; index >= 0; index--)
        {
            var (stratum, step, slope) = steps[index];
            var own = All[stratum];
            var goesOn = index + 1 < steps.Count && steps[index + 1].Stratum == stratum;
            var later = goesOn ? carried * Math.Exp(own.Logs[step] - own.Logs[steps[index + 1].Step]) : 0;
            variance += own.RelativeVariances![step] * slope * (slope + (2 * later));
            carried = slope + later;
        }

        return variance;
    }

    private Int128 KeyOf(ReadOnlySpan<double> levels)
    {
        Int128 key = 0;
        for (var column = 0; column < levels.Length; column++)
        {
            key = checked((key * Strata[column].Levels!.Count) + (int)levels[column]);
        }

        return key;
    }

    private InvalidInputException NoStratum(double[] levels) =>
        Require.Refusal(
            $"The fitted data have no stratum {ValueList.From(Strata.Zip(levels, (factor, level) => factor.Levels![(int)level]))}.");
}
