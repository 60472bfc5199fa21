namespace Survival.Functional;

/// <summary>A curve at a time with an event or a censoring.</summary>
/// <param name="Time">The time.</param>
/// <param name="AtRisk">Items at risk at it.</param>
/// <param name="Events">Events at it.</param>
/// <param name="Censored">Censorings at it.</param>
/// <param name="Estimate">The curve's value from this time to the next, with its pointwise limits.</param>
public sealed record CurveStep(double Time, double AtRisk, double Events, double Censored, Estimate Estimate)
{
    /// <summary>The time and the estimate.</summary>
    public override string ToString() => Invariant($"{Time}: {Estimate}");

    internal static ValueList<CurveStep> Of(OutcomeRows rows, Func<int, Estimate> estimate)
    {
        var listed = rows.WithExits();
        return ValueList.Computed(listed.Count, index =>
        {
            var at = rows[listed[index]];
            return new CurveStep(at.Time, at.AtRisk, at.Events, at.Censored, estimate(listed[index]));
        });
    }
}
