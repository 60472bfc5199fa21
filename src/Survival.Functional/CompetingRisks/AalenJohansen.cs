using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>The Aalen–Johansen estimate of each cause's cumulative incidence, Σ S(t−) d/n. Tied causes stay tied.</summary>
public static class AalenJohansen
{
    /// <summary>The incidence of each cause in the observations, with 95% log-log limits.</summary>
    public static IncidenceCurves Fit(IEnumerable<CauseObservation> observations) => Fit(CauseTable.From(observations));

    /// <summary>The incidence of each cause in the table, with 95% log-log limits.</summary>
    public static IncidenceCurves Fit(CauseTable table) => Fit(table, Confidence.Default);

    /// <summary>The incidence of each cause in the table, with the given kind of limits.</summary>
    public static IncidenceCurves Fit(CauseTable table, Confidence confidence)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new(table, table.Causes, confidence);
    }

    /// <summary>Each group's incidences, with 95% log-log limits. Every group lists the causes of all groups.</summary>
    public static Grouped<IncidenceCurves> Fit(Grouped<CauseTable> groups) => Fit(groups, Confidence.Default);

    /// <summary>Each group's incidences, with the given kind of limits. Every group lists the causes of all groups.</summary>
    public static Grouped<IncidenceCurves> Fit(Grouped<CauseTable> groups, Confidence confidence)
    {
        var causes = CauseTable.CausesIn(Grouped.RequireAny(groups).Groups.Select(group => group.Value));
        WorkLimits.Check((long)causes.Count * groups.Groups.Count, WorkLimits.IncidenceCurves, "incidence curves (groups times causes)");
        return groups.Map(table => new IncidenceCurves(table, causes, confidence));
    }
}

/// <summary>An incidence F with its delta-method variance, and its covariance with ln S, which carries that variance forward.</summary>
/// <remarks>None of the three moves at another cause's event, so a cause steps through its own times only.</remarks>
internal readonly record struct Incidence(double Value, double Variance, double CovarianceWithLogSurvival)
{
    /// <summary>After a time at which the share <paramref name="hazard"/> of those at risk left by this cause.</summary>
    public Incidence Step(ProductLimit before, double hazard, double atRisk)
    {
        var jump = before.Survival * hazard;
        return jump == 0 ? this : new(
            Value + jump,
            Variance + (jump * ((2 * CovarianceWithLogSurvival) + (jump * before.GreenwoodSum) + (before.Survival * (1 - hazard) / atRisk))),
            CovarianceWithLogSurvival + (jump * (before.GreenwoodSum - (1 / atRisk))));
    }
}

/// <summary>The fold of all causes at once, which keeps each one's incidence after each of its own times.</summary>
internal struct Incidences(EventTable[] causes) : IStreamFold<Incidences>
{
    private readonly int[] taken = new int[causes.Length];
    private ProductLimit survival = ProductLimit.Start;
    private int causesWithShare;

    public Incidence[][] Steps { get; } = Array.ConvertAll(causes, own => LargeArray.Of<Incidence>(own.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Incidences Step(Moment at)
    {
        var all = at[0];
        var before = survival;
        survival = before.Step(all);
        if (all.Events == 0)
        {
            return this;
        }

        var transitions = at.Transitions;
        foreach (var (_, cause, count) in transitions)
        {
            var step = taken[cause]++;
            var earlier = step > 0 ? Steps[cause][step - 1] : default;
            Steps[cause][step] = earlier.Step(before, hazard: Math.Min(1, count / all.AtRisk), all.AtRisk);
            causesWithShare += step == 0 && before.Survival > 0 ? 1 : 0;
        }

        // Where one cause has taken all, the sum would miss 1 by a rounding error, and limits near 1 would magnify that.
        if (survival.Survival == 0 && before.Survival > 0 && causesWithShare == 1)
        {
            var only = transitions[0].To;
            Steps[only][taken[only] - 1] = new(Value: 1, Variance: 0, CovarianceWithLogSurvival: 0);
        }

        return this;
    }
}
