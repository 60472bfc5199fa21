namespace Survival.Functional;

/// <summary>
/// A fitted distribution of time, with limits for every figure. It goes on past the data, where it rests on the family alone.
/// </summary>
public sealed partial record ParametricCurve : PredictedCurve
{
    internal ParametricCurve(ParametricFamily family, IFigures figures, IHazard hazard, Confidence confidence)
        : base(hazard, confidence)
    {
        Family = family;
        Figures = figures;
        LastTime = hazard.LastTime;
    }

    /// <summary>The family.</summary>
    public ParametricFamily Family { get; }

    /// <summary>The end of the data. Beyond it the curve is extrapolated.</summary>
    public double LastTime { get; }

    /// <summary>The names of the family's customary parameters, such as <c>shape</c> and <c>scale</c>.</summary>
    public ValueList<string> ParameterNames => Figures.ParameterNames;

    internal LikelihoodRegion? Region
    {
        get => (Figures as LocationScaleFigures)?.Region;
        init => Figures = Figures is LocationScaleFigures own ? own with { Region = value } : Figures;
    }

    internal Outcomes? FittedTo { get; init; }

    internal string ParameterText => string.Join(", ", ParameterNames.Select(name => $"{name} {Rounded.Text(Parameter(name)?.Value)}"));

    internal override string Headline => $"{Family.Title} curve: {ParameterText}{(Region is null ? "" : "; likelihood-ratio limits")}";

    private protected override ValueList<double> Times => [.. Scale.Of(ChartAxis.Time, new(0, LastTime), 12, reach: 1).Ticks];

    private IFigures Figures { get; init; }

    /// <summary>A customary parameter; <c>null</c> if it is too large for a floating-point number, as is any figure here.</summary>
    public Estimate? Parameter(string name) => ParameterNames.Contains(name)
        ? Figures.Parameter(name)
        : throw Require.Refusal($"A {Family} curve has no parameter \"{name}\"; its parameters are {ParameterNames}.");

    /// <summary>The time by which a share has had the event, if it ever has: 0.1 gives the B10 life, and 0.5 the median.</summary>
    public Estimate? Quantile(double probability) => Figures.Quantile(Require.Proportion(probability, "probability"));

    /// <summary>The mean; <c>null</c> if it is infinite. It may rest mostly on the extrapolated tail.</summary>
    public Estimate? Mean() => Figures.Mean();

    /// <summary>The area under the curve up to a limit.</summary>
    public new Estimate? RestrictedMean(double limit) => Figures.RestrictedMean(Require.Positive(limit, "limit"));

    /// <summary>The hazard at a time above 0; <c>null</c> where a spline makes it negative.</summary>
    public Estimate? HazardAt(double time) => Figures.HazardAt(Require.Positive(time, "time"));

    /// <summary>The curve as a distribution, to simulate from or to test against.</summary>
    public TimeDistribution ToDistribution() => new(
        ("Fitted " + Family.Name, Figures.Distribution),
        time => time > 0 ? Math.Exp(-Hazard.At(time)) : 1,
        Figures.TimeAt)
    {
        FittedTo = FittedTo is { } rows
            ? () => EventTable.From(rows.Times, rows.Events, null, Vectors.Of(rows.Count, rows.WeightOf))
            : null,
    };

    /// <inheritdoc/>
    public bool Equals(ParametricCurve? other) =>
        other is not null && Figures.Equals(other.Figures) && (LastTime, Confidence) == (other.LastTime, other.Confidence);

    /// <inheritdoc/>
    public override int GetHashCode() => Figures.GetHashCode();

    internal double Score(double time) => Figures.Score(time);

    internal override PredictedPoint PointAt(double time) => time == 0 ? new(0, new(1, 0, 1, 1), 0) : Figures.PointAt(time);

    private protected override Estimate? MedianTime() => Quantile(0.5);

    private protected override Estimate? Area(double limit) => RestrictedMean(limit);
}
