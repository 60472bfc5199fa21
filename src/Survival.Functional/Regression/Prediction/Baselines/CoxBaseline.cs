namespace Survival.Functional;

/// <summary>
/// The baseline hazard by the fit's rule for ties, with what a prediction's variance needs (Therneau and Grambsch 2000, 10.2).
/// </summary>
internal static class CoxBaseline
{
    /// <param name="kind">The model's name in a saved file.</param>
    /// <param name="ordered">The rows.</param>
    /// <param name="top">The maximum of the likelihood.</param>
    /// <param name="isRobust">Whether the variance is the jackknife's, and not the model's.</param>
    public static StepBaseline Of(string kind, OrderedSample ordered, Maximum top, bool isRobust)
    {
        var sets = ordered.Sets;
        var jumps = new BaselineJumps(ordered, top.Point);
        var strata = Vectors.Of(sets.Strata, stratum => Summed(ordered, stratum, jumps));
        var covariance = top.Factor.Inverse();
        JointVariance? joint = null;
        if (isRobust)
        {
            var jackknife = new BaselineJackknife(ordered, top, jumps);
            covariance = jackknife.Covariance;
            (strata, joint) = jackknife.Applied(strata);
        }

        return new(kind, top.Point, covariance, ordered.Sample.Roles.Strata, Labelled(ordered, strata)) { Joint = joint };
    }

    /// <summary>The baseline of a model whose predictions have no limits.</summary>
    public static StepBaseline WithoutVariance(OrderedSample ordered, double[] coefficients)
    {
        var jumps = new BaselineJumps(ordered, coefficients);
        var strata = Vectors.Of(
            ordered.Sets.Strata,
            stratum => Summed(ordered, stratum, jumps) with { RelativeVariances = null, Means = null });
        return new(StepBaseline.PenalisedKind, coefficients, [], ordered.Sample.Roles.Strata, Labelled(ordered, strata));
    }

    // A stratum without events has no sets, and a hazard of 0.
    private static StratumBaseline[] Labelled(OrderedSample ordered, StratumBaseline[] strata)
    {
        var sets = ordered.Sets;
        var sample = ordered.Sample;
        var codes = sample.Strata?.Codes;
        var withEvents = Enumerable.Range(0, sets.Strata).ToDictionary(stratum => codes?[sets.RowAt(sets.StratumStarts[stratum])] ?? 0);
        var empty = strata[0].Keeping([]) with
        {
            Centre = new double[ordered.Terms.Length],
            Anchors = strata[0].Anchors is null ? null : [],
        };
        StratumBaseline Named(IGrouping<int, int> rows) => (withEvents.TryGetValue(rows.Key, out var stratum)
            ? strata[stratum]
            : empty) with
        {
            Levels = [.. sample.Roles.Strata.Select(name => sample[name].Categories![rows.First()])],
            LastTime = rows.Max(row => sample.Outcomes.Times[row]),
        };

        var used = Enumerable.Range(0, sample.Count).Where(sample.Outcomes.IsUsed).GroupBy(row => codes?[row] ?? 0);
        return [.. used.Select(Named)];
    }

    private static StratumBaseline Summed(OrderedSample ordered, int stratum, BaselineJumps jumps)
    {
        var own = ordered.Sets.SetsOf(stratum);
        var terms = ordered.Terms.Length;
        var logs = new double[own.Length];
        var variances = new double[own.Length];
        var means = new double[own.Length * terms];
        for (var step = 0; step < own.Length; step++)
        {
            var set = own.End - 1 - step;
            var earlier = Math.Max(0, step - 1);
            var (log, old, fresh) = Mixture.Of(step > 0 ? logs[earlier] : double.NegativeInfinity, jumps.Logs[set]);
            logs[step] = log;
            variances[step] = (old * old * variances[earlier]) + (fresh * fresh * jumps.RelativeVariances[set]);
            for (var term = 0; term < terms; term++)
            {
                var sofar = means[(earlier * terms) + term];
                means[(step * terms) + term] = sofar + (fresh * (jumps.Means[term][set] - sofar));
            }
        }

        var times = Vectors.Of(own.Length, step => ordered.Sample.Outcomes.Times[ordered.Sets.RowAt(own.End - 1 - step)] + 0.0);
        return new([], 0, ordered.CentreOf(stratum), times, logs) { RelativeVariances = variances, Means = means };
    }
}

/// <summary>The jump of the baseline hazard at each risk set, for a row at its stratum's centre with no offset.</summary>
internal sealed class BaselineJumps
{
    public BaselineJumps(OrderedSample ordered, double[] coefficients)
    {
        var sets = ordered.Sets;
        var risks = ordered.RisksAt(coefficients);
        var shares = Vectors.Of(sets.Count, risks.EventShare);
        var offsetCentre = ordered.OffsetCentre;

        // The mean over a set's draws of a value, each over the share of the risk that it faces.
        double Over(int set, Func<int, Draw, double> value)
        {
            var sum = 0.0;
            foreach (var draw in sets.DrawsAt(set))
            {
                sum += draw.Portion * value(set, draw) / Risks.Left(draw, shares[set]);
            }

            return sum;
        }

        var inflation = Vectors.Of(sets.Count, set => Over(set, (_, _) => 1));
        double[] OverSquares(Func<Draw, double> value) => Vectors.Of(sets.Count, set =>
            Over(set, (_, draw) => value(draw) / Risks.Left(draw, shares[set])) / (sets.WeightAt(set) * inflation[set] * inflation[set]));

        Logs = Vectors.Of(
            sets.Count,
            set => Math.Log(sets.WeightAt(set) * inflation[set] / risks.Totals[set]) - risks.ShiftAt(set) - offsetCentre);
        RelativeVariances = OverSquares(_ => 1);
        Spared = OverSquares(draw => draw.Gone);
        Means = Vectors.Of(ordered.Terms.Length, term =>
        {
            var mean = risks.Means(ordered.Design.Column(term, new double[sets.Places]));
            return Vectors.Of(sets.Count, set => Over(set, mean) / inflation[set]);
        });
    }

    public double[] Logs { get; }

    /// <summary>
    /// The jump's variance over its square. That variance is also its fall for each unit of risk that is added to the set.
    /// </summary>
    public double[] RelativeVariances { get; }

    /// <summary>The part of that fall which Efron's rule spares if the risk is an event's.</summary>
    public double[] Spared { get; }

    /// <summary>For each term, its mean over each set.</summary>
    public double[][] Means { get; }
}
