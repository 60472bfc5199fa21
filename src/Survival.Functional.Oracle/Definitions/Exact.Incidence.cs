using Fractions;

namespace Survival.Functional.Oracle;

public static partial class Exact
{
    /// <summary>The Aalen–Johansen incidence Σ S(u−) d/n of a cause by a time, with its variance by the delta method; <c>null</c> past the data.</summary>
    /// <remarks>At each time those at risk divide multinomially among this cause, the others and survival, and the times are uncorrelated.</remarks>
    public static ExactEstimate? Incidence(IEnumerable<CauseObservation> observations, string cause, double time)
    {
        ArgumentNullException.ThrowIfNull(observations);
        ArgumentNullException.ThrowIfNull(cause);
        var rows = observations.ToArray();
        var sample = ExactSample.Of(rows.Select(row => row.AnyCause));
        var curve = new ExactEstimates(sample).Curve;
        var own = rows.Where(row => row.Cause == cause && ExactSample.IsEverAtRisk(row.AnyCause)).ToLookup(row => row.Time + 0.0);

        // Going backward, "later" is the chance of this cause by the time for one who survives the step at hand.
        var (later, variance) = (Fraction.Zero, Fraction.Zero);
        foreach (var step in curve.Steps.Where(step => step.Time <= time).Reverse())
        {
            var (n, before) = (sample.AtRisk(step.Time), curve.Before(step.Time)!.Value);
            var (ofCause, surviving) = (own[step.Time].Total(row => sample.WeightOf(row.AnyCause)) / n, 1 - (sample.Deaths(step.Time) / n));
            var mean = ofCause + (surviving * later);
            variance += before * before * (ofCause + (surviving * later * later) - (mean * mean)) / n;
            later = mean;
        }

        return curve.At(time) is null ? null : new(later, variance);
    }
}
