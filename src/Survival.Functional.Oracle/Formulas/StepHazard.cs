using static Survival.Functional.Oracle.RiskMoments;

namespace Survival.Functional.Oracle;

/// <summary>A jump of a baseline hazard, or the sum of all up to a time.</summary>
/// <param name="Time">The time.</param>
/// <param name="Hazard">The hazard at the centre of the terms.</param>
/// <param name="Variance">Its variance if the coefficients were known.</param>
/// <param name="Slope">Minus its gradient in the coefficients.</param>
internal sealed record HazardStep(double Time, Real Hazard, Real Variance, Real[] Slope);

/// <summary>A cumulative baseline hazard, which ends with its data.</summary>
internal sealed class StepHazard
{
    private readonly List<HazardStep> steps = [];

    public StepHazard(IEnumerable<HazardStep> jumps, double lastTime)
    {
        LastTime = lastTime;
        foreach (var jump in jumps)
        {
            steps.Add(steps is [.., var sum]
                ? new(jump.Time, sum.Hazard + jump.Hazard, sum.Variance + jump.Variance, Added(sum.Slope, 1, jump.Slope))
                : jump);
        }
    }

    public double LastTime { get; }

    /// <summary>A Cox model's, in one stratum (Therneau and Grambsch 2000, section 10.2). Any rule for ties but Efron's gives Breslow's.</summary>
    public static StepHazard OfCox(SampleRow[] rows, CentredTerms centred, Real[] beta, TieRule ties, bool repeatsRows)
    {
        var none = Zero(beta.Length, hasSecond: false);
        RiskMoments Sum(IEnumerable<SampleRow> some) => some.Aggregate(none, (sums, row) =>
        {
            var x = centred.Of(row.Covariates!);
            return sums.Plus((Enclosure)row.Observation.Weight * Matrices.Dot(beta, x).Exp(), x);
        });

        var entrants = new Queue<SampleRow>(rows.Where(row => row.Observation.Entry > 0).OrderByDescending(row => row.Observation.Entry));
        var jumps = new Stack<HazardStep>();
        var atRisk = none;
        foreach (var leaving in rows.GroupBy(row => row.Observation.Time + 0.0).OrderByDescending(same => same.Key))
        {
            while (entrants.TryPeek(out var next) && next.Observation.Entry >= leaving.Key)
            {
                atRisk = atRisk.Plus(-1, Sum([entrants.Dequeue()]));
            }

            atRisk = atRisk.Plus(1, Sum(leaving));
            if (leaving.Where(row => row.Observation.IsEvent).ToArray() is { Length: > 0 } deaths)
            {
                var weight = Real.Sum(deaths, row => (Enclosure)row.Observation.Weight);
                var draws = ties != TieRule.Efron ? 1 : repeatsRows ? (int)weight.Nearest : deaths.Length;
                jumps.Push(Jump(leaving.Key, atRisk, Sum(deaths), weight / draws, draws));
            }
        }

        return new(jumps, rows.Max(row => row.Observation.Time));
    }

    /// <summary>The sums up to a time; <c>null</c> before the first event.</summary>
    public HazardStep? At(double time) => Search.First(steps.Count, step => steps[step].Time > time) is > 0 and var next ? steps[next - 1] : null;

    // The jth of d tied events faces the risk set less j/d of their own risk.
    private static HazardStep Jump(double time, RiskMoments atRisk, RiskMoments tied, Real weightOfDraw, int draws)
    {
        var jump = new HazardStep(time, 0, 0, Matrices.Zeros(atRisk.First.Length));
        for (var gone = 0; gone < draws; gone++)
        {
            var faced = atRisk.Plus((Enclosure)(-gone) / draws, tied);
            var share = weightOfDraw / faced.Total;
            jump = new(time, jump.Hazard + share, jump.Variance + (share / faced.Total), Added(jump.Slope, share, faced.Mean));
        }

        return jump;
    }
}
