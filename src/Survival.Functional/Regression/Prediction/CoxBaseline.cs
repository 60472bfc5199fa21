namespace Survival.Functional;

/// <summary>
/// The baseline hazard by the fit's own rule for ties, with what the variance of a prediction needs (Therneau and Grambsch 2000, section
/// 10.2).
/// </summary>
internal static class CoxBaseline
{
    public static StepBaseline Of(string kind, OrderedSample ordered, double[] coefficients, double[][] covariance)
    {
        var sample = ordered.Sample;
        var sets = ordered.Sets;
        var design = ordered.Design;
        var risks = ordered.RisksAt(coefficients);
        var outcomes = sample.Outcomes;
        var copies = sample.Outcomes.Copies();
        var offsetCentre = ordered.OffsetCentre;
        var shares = Vectors.Of(sets.Count, risks.EventShare);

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

        // Sampled events vary as the squares of their weights, so that the scale of the weights changes no limit.
        double Spread(int set) => outcomes.Weighting == Weighting.Frequency
            ? sets.WeightAt(set)
            : Enumerable.Range(sets.FirstEvents[set], sets.EventsAt(set).Length)
            .Sum(place => sets.WeightOf(place) * sets.WeightOf(place) / (copies?[sets.Rows[place]] ?? 1));

        var inflation = Vectors.Of(sets.Count, set => Over(set, (_, _) => 1));
        var means = Vectors.Of(design.Columns, term =>
        {
            var mean = risks.Means(design.Column(term, new double[design.Rows]));
            return Vectors.Of(sets.Count, set => Over(set, mean) / inflation[set]);
        });
        HazardJump JumpAt(int set) => new(
            outcomes.Times[sets.RowAt(set)],
            Math.Log(sets.WeightAt(set) * inflation[set] / risks.Totals[set]) - risks.ShiftAt(set) - offsetCentre,
            Spread(set) * Over(set, (_, draw) => 1 / Risks.Left(draw, shares[set])) / Math.Pow(sets.WeightAt(set) * inflation[set], 2),
            Array.ConvertAll(means, mean => mean[set]));

        var strata = sample.Strata;
        var withEvents = Enumerable.Range(0, sets.Strata)
            .ToDictionary(stratum => strata?.Codes[sets.RowAt(sets.StratumStarts[stratum])] ?? 0);
        var used = Enumerable.Range(0, sample.Count).Where(outcomes.IsUsed).GroupBy(row => strata?.Codes[row] ?? 0).Select(rows =>
        {
            var own = withEvents.TryGetValue(rows.Key, out var stratum) ? sets.SetsOf(stratum) : default;
            return StratumBaseline.Of(
                [.. sample.Roles.Strata.Select(name => sample[name].Categories![rows.First()])],
                rows.Max(row => outcomes.Times[row]),
                own.Length > 0 ? ordered.CentreOf(stratum) : new double[design.Columns],
                Enumerable.Range(own.Start, own.Length).Reverse().Select(JumpAt));
        });
        return new(kind, coefficients, covariance, sample.Roles.Strata, [.. used]);
    }
}
