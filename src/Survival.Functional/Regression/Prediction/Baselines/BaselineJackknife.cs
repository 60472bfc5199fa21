using System.Runtime.Intrinsics;

namespace Survival.Functional;

/// <summary>The infinitesimal jackknife, over the independent units, of the baseline hazard and the coefficients together.</summary>
/// <remarks>
/// A row's pull on H(t) is z·F(t). F holds four sums that all rows share, and the row's z changes only when it enters and leaves.
/// So Σ z zᵀ over the units can be carried forward in time, and each step's variance costs no pass over the rows.
/// </remarks>
internal sealed class BaselineJackknife
{
    // A row with a risk beyond this is alone in its sets, whose jumps are 0 for everyone else.
    private const double LargestLogRisk = 300;

    private readonly RiskSets sets;
    private readonly BaselineJumps jumps;
    private readonly double offsetCentre;
    private readonly int[] units;
    private readonly double[] scales;
    private readonly Design pulls;
    private readonly Vector256<double>[] sums;
    private readonly Vector256<double>[] entering;
    private readonly Vector256<double>[] leaving;

    public BaselineJackknife(OrderedSample ordered, Maximum top, BaselineJumps jumps)
    {
        this.jumps = jumps;
        sets = ordered.Sets;
        offsetCentre = ordered.OffsetCentre;
        (units, scales) = new Units(ordered.Sample).Of(sets.Rows);
        pulls = PullsOnCoefficients(ordered.Anew(), top);
        Covariance = pulls.SumOfSquares(scales.Length, unit => scales[unit]);

        var logRisks = ordered.Predictors(top.Point);
        var risks = Vectors.Of(
            sets.Places,
            place => logRisks[place] < LargestLogRisk ? sets.WeightOf(place) * Math.Exp(logRisks[place]) : 0);
        var censoring = ordered.Censoring?.Influence(
            sets,
            place => risks[place] * sets.Lingering!.Factors[place],
            _ => 0,
            CensoringVariance.Exact);
        sums = new Vector256<double>[sets.Count];
        entering = new Vector256<double>[sets.Places];
        leaving = new Vector256<double>[sets.Places];
        for (var stratum = 0; stratum < sets.Strata; stratum++)
        {
            Follow(sets.SetsOf(stratum), risks, censoring);
        }
    }

    /// <summary>The covariance of the coefficients.</summary>
    public double[][] Covariance { get; }

    /// <summary>The strata with the jackknife's variances in place of the model's.</summary>
    public (StratumBaseline[] Strata, JointVariance? Joint) Applied(StratumBaseline[] strata)
    {
        var states = new Vector256<double>[scales.Length];
        var robust = Vectors.Of(strata.Length, stratum => Pointwise(stratum, strata[stratum], states));
        if (strata.Length > JointVariance.MostAnchors / 2)
        {
            return (robust, null);
        }

        var first = 0;
        for (var stratum = 0; stratum < strata.Length; stratum++)
        {
            var share = (int)Math.Ceiling((double)JointVariance.UsualAnchors * strata[stratum].Logs.Length / sets.Count);
            robust[stratum] = robust[stratum] with { Anchors = JointVariance.Anchors(strata[stratum].Logs, share), FirstAnchor = first };
            first += robust[stratum].Anchors!.Length;
        }

        return (robust, Joint(robust, first));
    }

    private static double Relative(double value, double hazard) => Limits.Finite(value / hazard) ?? 0;

    private Design PullsOnCoefficients(OrderedSample ordered, Maximum top)
    {
        var scores = ScoreResiduals.Overwriting(ordered, ordered.RisksAt(top.Point), CensoringVariance.Exact);
        var inverse = top.Factor.Inverse();
        var byUnit = new Design(scales.Length, inverse.Length, Workers.All);
        for (var unit = 0; unit < scales.Length; unit++)
        {
            byUnit[unit].Clear();
        }

        for (var place = 0; place < sets.Places; place++)
        {
            for (var term = 0; term < inverse.Length; term++)
            {
                byUnit[units[place]][term] += inverse[term].Dot(scores[place]);
            }
        }

        return byUnit;
    }

    // F is (1, Q, P, R). Q sums the jumps' fall for a unit of risk, and P that times G(t−). R sums dP times the pull on G of a row at risk.
    private void Follow(Segment own, double[] risks, CensoringPulls? censoring)
    {
        var start = Vector256.Create(1.0, 0, 0, 0);
        for (var set = own.End - 1; set >= own.Start; set--)
        {
            var jump = Math.Exp(jumps.Logs[set] + offsetCentre);
            var fall = jump * jump * jumps.RelativeVariances[set];
            var lingering = fall * (sets.Lingering?.Kept[set] ?? 0);
            sums[set] = (set + 1 < own.End ? sums[set + 1] : start)
                + Vector256.Create(0, fall, lingering, lingering * (censoring?.AtRisk[set] ?? 0));
            for (var place = sets.Starts[set]; place < sets.Starts[set + 1]; place++)
            {
                var weight = sets.WeightOf(place);
                var atRisk = Vector256.Create(0, -risks[place], 0, weight);
                var after = Vector256.Create(
                    0,
                    0,
                    censoring is null ? 0 : censoring.OfPlaces[place] - (risks[place] * sets.Lingering!.Factors[place]),
                    0);
                if (sets.Lingering?.HasLeft[place] == true)
                {
                    leaving[place] = after;
                    continue;
                }

                // Each change leaves the pull so far as it is, but for the row's own event.
                var beforeEntry = Until(place) < own.End ? sums[Until(place)] : start;
                var ofEvent = sets.IsEvent[place] ? jump * ((weight / sets.WeightAt(set)) + (risks[place] * jump * jumps.Spared[set])) : 0;
                entering[place] = atRisk - (Vector256.Dot(atRisk, beforeEntry) * start);
                leaving[place] = after - atRisk + ((ofEvent - Vector256.Dot(after - atRisk, sums[set])) * start);
            }
        }
    }

    private int Until(int place) => sets.Departures?.Until[place] ?? Departures.Never;

    private double HazardAt(StratumBaseline stratum, int step) => Math.Exp(stratum.Logs[step] + offsetCentre);

    private StratumBaseline Pointwise(int stratum, StratumBaseline baseline, Vector256<double>[] states)
    {
        var terms = pulls.Columns;
        var squares = new CompensatedSum[4, 4];
        var products = new CompensatedSum[4, terms];
        void Change(int place, Vector256<double> change)
        {
            var unit = units[place];
            var old = states[unit];
            var state = states[unit] = old + change;
            for (var i = 0; i < 4; i++)
            {
                for (var j = 0; j <= i; j++)
                {
                    squares[i, j].Add(-scales[unit] * old[i] * old[j]);
                    squares[i, j].Add(scales[unit] * state[i] * state[j]);
                }

                for (var term = 0; term < terms; term++)
                {
                    products[i, term].Add(scales[unit] * change[i] * pulls[unit][term]);
                }
            }
        }

        var own = sets.SetsOf(stratum);
        var places = sets.PlacesOf(stratum);
        var variances = new double[own.Length];
        var shared = new double[own.Length * terms];
        for (var step = 0; step < own.Length; step++)
        {
            var set = own.End - 1 - step;
            var entrants = step > 0
                ? sets.Leaving(set + 1)
                : [.. Enumerable.Range(places.Start, places.Length).Where(place => Until(place) >= own.End)];
            foreach (var place in entrants)
            {
                Change(place, entering[place]);
            }

            for (var place = sets.Starts[set]; place < sets.Starts[set + 1]; place++)
            {
                Change(place, leaving[place]);
            }

            for (var i = 0; i < 4; i++)
            {
                var share = Relative(sums[set][i], HazardAt(baseline, step));
                for (var j = 0; j <= i; j++)
                {
                    variances[step] += (i == j ? 1 : 2) * share * squares[i, j].Value * Relative(sums[set][j], HazardAt(baseline, step));
                }

                for (var term = 0; term < terms; term++)
                {
                    shared[(step * terms) + term] += share * products[i, term].Value;
                }
            }
        }

        for (var place = places.Start; place < places.End; place++)
        {
            states[units[place]] = default;
        }

        return baseline with { RelativeVariances = Array.ConvertAll(variances, variance => Math.Max(0, variance)), Shared = shared };
    }

    private JointVariance Joint(StratumBaseline[] strata, int count)
    {
        var anchors = strata.SelectMany((own, stratum) => own.Anchors!.Select(step =>
        {
            var set = sets.StratumStarts[stratum + 1] - 1 - step;
            return (Set: set, Shares: sums[set] * Relative(1, HazardAt(own, step)));
        })).ToArray();
        var (places, starts) = CountingSort.Of(units, scales.Length);
        var parts = new Blocks(scales.Length, count, Workers.All).Map(block =>
        {
            var gram = new Gram(count);
            var pull = new double[count + Lanes.Count];
            for (var unit = block.Start; unit < block.End; unit++)
            {
                Array.Clear(pull);
                foreach (var place in places.AsSpan(starts[unit]..starts[unit + 1]))
                {
                    var exit = Array.BinarySearch(sets.Starts, 0, sets.Count + 1, place) is var found && found >= 0 ? found : ~found - 1;
                    var own = strata[sets.StratumOf(exit)];
                    var until = Until(place);
                    for (var anchor = own.FirstAnchor; anchor < own.FirstAnchor + own.Anchors!.Length; anchor++)
                    {
                        var (set, shares) = anchors[anchor];
                        var state = (set < until ? entering[place] : default) + (set <= exit ? leaving[place] : default);
                        pull[anchor] += Vector256.Dot(state, shares);
                    }
                }

                gram.Add(scales[unit], ref pull[0]);
            }

            return gram.Finish();
        });
        return new(Gram.Total(count, parts));
    }
}
