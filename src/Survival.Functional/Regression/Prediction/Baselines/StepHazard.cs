namespace Survival.Functional;

/// <summary>The hazard of one subject under a step baseline, or that of the weighted mean of several subjects' curves.</summary>
internal sealed class StepHazard(StepBaseline baseline, StepHazard.Member[] members) : IHazard
{
    private readonly Member[][] strata = members.Length == 1
        ? [members]
        : [.. members.GroupBy(member => member.Stratum, (_, same) => same.ToArray())];

    public Baseline Baseline => baseline;

    public double LastTime => strata.Min(same => baseline.All[same[0].Stratum].LastTime);

    public ValueList<double> Jumps => field ??= baseline.KeptTimes is { } kept ? [.. kept.Where(time => time <= LastTime)]
        : strata is [var only] ? ValueList.Owning(baseline.All[only[0].Stratum].Times)
        : [.. Until(LastTime).Distinct().Order()];

    public double At(double time) => At(time, 0, null);

    // A subject's H has the slope H in the baseline's ln H, and H (x − x̄) in the coefficients.
    public double At(double time, double factor, Gradient? gradient)
    {
        if (members is not [var member])
        {
            return Averaged(time, factor, gradient);
        }

        var step = baseline.StepAt(baseline.All[member.Stratum], time);
        var hazard = Math.Exp(member.LogRisk + baseline.All[member.Stratum].LogAt(step));
        gradient?.OfParameters.Add(factor * hazard, member.Terms);
        AddBaseline(gradient, new(member.Stratum, step, factor * hazard));
        return hazard;
    }

    private IEnumerable<double> Until(double last) =>
        strata.SelectMany(same => baseline.All[same[0].Stratum].Times).Where(time => time <= last);

    private double Averaged(double time, double factor, Gradient? gradient)
    {
        var total = 0.0;
        var survival = 0.0;
        var ofTerms = new double[baseline.Parameters.Length];
        var ofSteps = new List<StepSlope>();
        foreach (var same in strata)
        {
            var own = baseline.All[same[0].Stratum];
            var step = baseline.StepAt(own, time);
            var slope = 0.0;
            foreach (var member in same)
            {
                var hazard = Math.Exp(member.LogRisk + own.LogAt(step));
                var part = member.Weight * Math.Exp(-hazard);
                var pull = part > 0 ? part * hazard : 0;
                total += member.Weight;
                survival += part;
                slope += pull;
                ofTerms.Add(pull, member.Terms);
            }

            ofSteps.Add(new(same[0].Stratum, step, slope));
        }

        gradient?.OfParameters.Add(factor / survival, ofTerms);
        ofSteps.ForEach(each => AddBaseline(gradient, each with { Slope = each.Slope * factor / survival }));
        return 0 - Math.Log(Math.Min(1, survival / total));
    }

    private void AddBaseline(Gradient? gradient, StepSlope slope)
    {
        if (gradient is not null && slope.Step >= 0)
        {
            var own = baseline.All[slope.Stratum];
            var means = own.RowOf(own.Means, slope.Step);
            gradient.OfParameters.AsSpan(0, means.Length).Add(-slope.Slope, means);
            gradient.Add(slope);
        }
    }

    /// <summary>A subject in its stratum, with its terms measured from the centre.</summary>
    internal readonly record struct Member(int Stratum, double[] Terms, double LogRisk, double Weight);
}
