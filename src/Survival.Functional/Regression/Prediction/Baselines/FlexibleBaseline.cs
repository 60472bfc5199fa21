namespace Survival.Functional;

/// <summary>The baseline of any flexible family.</summary>
internal sealed record FlexibleBaseline(
    FlexibleFamily Law, ParameterLayout Layout, double[] Parameters, double[][] Covariance, double[] Centre, double LastTime)
    : ParametricBaseline(Law with { Knots = [] }, Layout, Parameters, Covariance, Centre, LastTime)
{
    public override bool HasFiniteMean => Law.HasFiniteMean(PhiAt(Centre, 0));

    public override ValueList<double> Knots => Law.Knots;

    /// <summary>Whether the last parameter was held, for want of a peak. The information then says nothing of the errors.</summary>
    public bool IsOnBoundary => Law.Rungs is not null && Covariance[^1][^1] == 0;

    public override IEnumerable<Notice> Doubts => [.. Boundary, .. NegativeHazard, .. base.Doubts];

    private IEnumerable<Notice> Boundary => !IsOnBoundary ? [] :
    [
        new(
            "boundary",
            $"The {Family} fit lies on a boundary: its likelihood has no clear peak, and is highest toward {Layout.After[^1]} = "
            + $"{Rounded.Text(Parameters[^1])}, where that was held. It has no standard errors; prefer a simpler family."),
    ];

    private IEnumerable<Notice> NegativeHazard => Law.NegativeHazard(PhiAt(Centre, 0)) is not var (from, to) ? [] :
    [
        new(
            "negative-hazard",
            $"The {Family} fit has a negative hazard from {Rounded.Text(from)} {(double.IsFinite(to) ? "to " + Rounded.Text(to) : "on")}, "
            + "where its survival rises; use fewer knots."),
    ];

    public override double HazardAt(int stratum, ReadOnlySpan<double> terms, double offset, double time) =>
        time > 0 ? 0 - Law.SurvivalAt(time, PhiAt(terms, offset)).Value : 0;

    public override double? VarianceOf(Gradient gradient) => IsOnBoundary ? null : base.VarianceOf(gradient);

    public override ParametricCurve At(double[] terms, double offset, Confidence confidence)
    {
        var phi = PhiAt(terms, offset);
        double[][] weights = [LocationOf(terms), .. Vectors.Identity(Layout.Count)[Layout.Terms.End..]];
        var figures = new FlexibleFigures(Law, phi, IsOnBoundary ? null : weights.Around(Covariance), confidence);
        return new(Family, figures, new Hazard(this, weights, phi), confidence);
    }

    private double[] PhiAt(ReadOnlySpan<double> terms, double offset) =>
        [PredictorAt(terms, offset), .. Parameters.AsSpan(Layout.Terms.End)];

    /// <summary>H = −ln S at a φ that has these weights on the parameters.</summary>
    private sealed class Hazard(FlexibleBaseline baseline, double[][] weights, double[] phi) : SmoothHazard
    {
        public override Baseline Baseline => baseline;

        protected override double AfterZero(double time, double factor, Gradient? gradient)
        {
            var survival = baseline.Law.SurvivalAt(Math.Min(time, 1e300), phi);
            for (var index = 0; index < phi.Length; index++)
            {
                gradient?.OfParameters.Add(-factor * survival.Slopes[index], weights[index]);
            }

            return 0 - survival.Value;
        }
    }
}
