namespace Survival.Functional;

/// <summary>The part of a predictor that belongs to one kind of model.</summary>
/// <param name="Kind">The model's name in a saved file.</param>
/// <param name="Parameters">The parameters, with 0 for a term that repeats others.</param>
/// <param name="Covariance">Their covariance.</param>
internal abstract record Baseline(string Kind, double[] Parameters, double[][] Covariance)
{
    /// <summary>The columns whose levels choose the stratum.</summary>
    public virtual ValueList<Factor> Strata => [];

    public virtual string Quantity => "survival";

    public abstract PredictedCurve Curve(Subject subject, double[] terms, double offset, Confidence confidence);
}

/// <summary>A jump of a baseline hazard.</summary>
/// <param name="Time">When it is.</param>
/// <param name="Log">The logarithm of its size.</param>
/// <param name="RelativeVariance">Its variance over its square, if the coefficients were known.</param>
/// <param name="Mean">The mean terms of the risk set, from the stratum's centre.</param>
internal readonly record struct HazardJump(double Time, double Log, double RelativeVariance, double[] Mean);

/// <summary>One stratum's cumulative hazard H at its centre, in ratios and logarithms so that nothing overflows.</summary>
/// <param name="Levels">The stratum's level in each column of strata.</param>
/// <param name="LastTime">The end of its data.</param>
/// <param name="Centre">The terms at which the hazard holds.</param>
/// <param name="Steps">
/// The jumps, each joined with all before it: ln H, Var H / H², and the mean of the risk sets' terms weighted by the jumps.
/// </param>
internal sealed record StratumBaseline(ValueList<string> Levels, double LastTime, double[] Centre, HazardJump[] Steps)
{
    public ValueList<double> Times => ValueList.Computed(Steps.Length, step => Steps[step].Time);

    public static StratumBaseline Of(ValueList<string> levels, double lastTime, double[] centre, IEnumerable<HazardJump> jumps)
    {
        HazardJump? sofar = null;
        return new(
            levels,
            lastTime,
            centre,
            [.. jumps.Select(jump => (sofar = sofar is { } earlier ? Joined(earlier, jump) : jump).Value)]);
    }

    /// <summary>The last step at or before a time.</summary>
    public HazardJump? At(double time) =>
        Search.First(Steps.Length, step => Steps[step].Time > time) is > 0 and var next ? Steps[next - 1] : null;

    private static HazardJump Joined(HazardJump earlier, HazardJump jump)
    {
        var (log, old, fresh) = Mixture.Of(earlier.Log, jump.Log);
        return new(
            jump.Time,
            log,
            (old * old * earlier.RelativeVariance) + (fresh * fresh * jump.RelativeVariance),
            earlier.Mean.Plus(fresh, jump.Mean.Plus(-1, earlier.Mean)));
    }
}

/// <summary>The baseline of a Cox or Fine–Gray model: a subject's cumulative hazard is its stratum's times e^η.</summary>
internal sealed record StepBaseline : Baseline
{
    public const string CoxKind = "cox";
    public const string FineGrayKind = "fine-gray";

    private const int MostAveragedPoints = 500;

    private readonly Dictionary<ValueList<string>, StratumBaseline> byLevels;

    public StepBaseline(string kind, double[] parameters, double[][] covariance, ValueList<string> columns, StratumBaseline[] strata)
        : base(kind, parameters, covariance)
    {
        var ordered = strata.OrderBy(_ => 0);
        All = [.. Enumerable.Range(0, columns.Count)
            .Aggregate(ordered, (sofar, column) => Categories.InOrder(sofar, stratum => stratum.Levels[column]))];
        Strata = [.. columns.Select((name, column) => new Factor(name, [.. All.Select(stratum => stratum.Levels[column]).Distinct()]))];
        byLevels = All.ToDictionary(stratum => stratum.Levels);
    }

    public StratumBaseline[] All { get; }

    public override ValueList<Factor> Strata { get; }

    public override string Quantity => Kind == CoxKind ? "survival" : "incidence";

    public override PredictedCurve Curve(Subject subject, double[] terms, double offset, Confidence confidence) =>
        Curve($"Predicted {Quantity}", [Locate(StratumOf(subject), terms, offset, 1)], confidence);

    public StratumBaseline StratumOf(Subject subject) => ValueList.From(
        Strata.Select(factor => factor.Levels![(int)factor.ValueOf(subject)])) is var levels
        && byLevels.TryGetValue(levels, out var stratum) ? stratum : throw Require.Refusal($"The fitted data have no stratum {levels}.");

    public Member Locate(StratumBaseline stratum, double[] terms, double offset, double weight)
    {
        var moved = terms.Plus(-1, stratum.Centre);
        return new(stratum, moved, moved.Dot(Parameters) + offset, weight);
    }

    /// <summary>The weighted mean of some subjects' curves, as far as all their strata reach.</summary>
    public PredictedCurve Curve(string headline, Member[] members, Confidence confidence)
    {
        var strata = members.GroupBy(member => member.Stratum, ReferenceEqualityComparer.Instance)
            .Select(group => group.ToArray())
            .ToArray();
        var last = strata.Min(same => same[0].Stratum.LastTime);
        var total = members.Sum(member => member.Weight);
        var times = members is [var only]
            ? only.Stratum.Times
            : Thinned([.. strata.SelectMany(same => same[0].Stratum.Times).Where(time => time <= last).Distinct().Order()]);
        return new StepPrediction(
            headline,
            Quantity,
            confidence,
            times,
            last,
            time => PointAt(time, strata, total, confidence))
        { IsAveraged = members.Length > 1 };
    }

    private static ValueList<double> Thinned(double[] times) =>
        times.Length <= MostAveragedPoints
            ? [.. times]
            : [.. Enumerable.Range(0, MostAveragedPoints)
                .Select(point => times[Segment.Part(times.Length, point, MostAveragedPoints).End - 1])];

    // A curve's error is S·H times that of ln H, which has the baseline's own part and (x − x̄) times the coefficients' error.
    private PredictedPoint PointAt(double time, Member[][] strata, double total, Confidence confidence)
    {
        var survival = 0.0;
        var variance = 0.0;
        var gradient = new double[Parameters.Length];
        var hazard = 0.0;
        foreach (var same in strata)
        {
            var step = same[0].Stratum.At(time);
            var slope = 0.0;
            foreach (var member in same)
            {
                hazard = Math.Exp(member.LogRisk + (step?.Log ?? double.NegativeInfinity));
                var part = member.Weight * Math.Exp(-hazard);
                var pull = part > 0 ? part * hazard / total : 0;
                (survival, slope) = (survival + part, slope + pull);
                gradient.Add(pull, member.Terms);
            }

            if (step is { Mean.Length: var length } known)
            {
                variance += slope * slope * known.RelativeVariance;
                gradient.AsSpan(0, length).Add(-slope, known.Mean);
            }
        }

        survival = Math.Min(1, survival / total);
        hazard = strata is [[_]] ? hazard : 0 - Math.Log(survival);
        return new(
            time,
            Kind == CoxKind
                ? Limits.Survival(survival, Math.Sqrt(variance + Math.Max(0, Covariance.Along(gradient))), confidence)
                : new(0 - Precise.ExpMinusOne(-hazard), null, null, null),
            Limits.Finite(hazard));
    }

    /// <summary>A subject in its stratum, with its terms measured from the centre.</summary>
    internal readonly record struct Member(StratumBaseline Stratum, double[] Terms, double LogRisk, double Weight);
}
