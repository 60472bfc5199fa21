using Fractions;

namespace Survival.Functional.Oracle;

/// <summary>One interval of an exact life table.</summary>
/// <param name="Start">Where it starts.</param>
/// <param name="End">Where it ends.</param>
/// <param name="AtRisk">Items at risk at its start.</param>
/// <param name="Events">Events in it.</param>
/// <param name="Censored">Items censored in it.</param>
/// <param name="Survival">The survival to its end, with its variance; <c>null</c> past the data.</param>
public sealed record ExactInterval(double Start, double End, Fraction AtRisk, Fraction Events, Fraction Censored, ExactEstimate? Survival)
{
    /// <summary>The interval and the survival to its end.</summary>
    public override string ToString() => Invariant($"{Start} to {End}: {Survival?.ToString() ?? "undefined"}");
}

public static partial class Exact
{
    /// <summary>The life table by a rational rule: actuarial, Littell's, either bound, mean-age ratio or adjusted product-limit.</summary>
    /// <remarks>The rule only names a formula, which is written out afresh here. Late entry is refused.</remarks>
    public static ValueList<ExactInterval> LifeTable(IEnumerable<Observation> observations, Breaks breaks, IntervalRule rule) =>
        LifeTable(ExactSample.Of(observations), null, breaks, rule);

    /// <summary>The life table of items with known observation limits, which also allows the reduced-sample rule.</summary>
    public static ValueList<ExactInterval> LifeTable(IEnumerable<LimitedObservation> observations, Breaks breaks, IntervalRule rule)
    {
        var items = LimitedObservation.FollowedToTheirLimits(observations);
        return LifeTable(ExactSample.Of(items.Select(item => item.ToObservation())), items, breaks, rule);
    }

    private static ValueList<ExactInterval> LifeTable(ExactSample sample, LimitedObservation[]? withLimits, Breaks breaks, IntervalRule rule)
    {
        ArgumentNullException.ThrowIfNull(breaks);
        ArgumentNullException.ThrowIfNull(rule);
        var formula = ExactRule.Named(rule, hasLimits: withLimits is not null);
        var alive = withLimits ?? [.. sample.WithoutLateEntry("The exact life table").Items.Select(item => new LimitedObservation(item.Time, item.IsEvent, item.Time, item.Weight))];
        var (rows, start) = (new List<ExactInterval>(), 0.0);
        var (survival, relativeVariance) = ((Fraction?)Fraction.One, Fraction.Zero);
        foreach (var end in breaks.EndsFor(sample.Items[^1].Time, sample.Items[^1].IsEvent))
        {
            var leaves = alive.ToLookup(item => item.Time < end || (item.Time == end && item.IsEvent && breaks.Closure == IntervalClosure.Right));
            var at = new ExactCounts(start, end, [.. leaves[true]], [.. leaves[false]]);
            if (survival is { IsZero: false })
            {
                // Breslow and Crowley (5.9): Var S = S² Σ Var q / p².
                var factor = at.N.IsZero ? null : formula(at);
                survival *= factor?.Value;
                relativeVariance += factor is { Value.IsZero: false } ? factor.Variance / (factor.Value * factor.Value) : 0;
            }

            rows.Add(new(start, end, at.N, at.Deaths, at.Losses, survival is { } s ? new(s, s * s * relativeVariance) : null));
            (alive, start) = (at.Staying, end);
        }

        return [.. rows];
    }
}
