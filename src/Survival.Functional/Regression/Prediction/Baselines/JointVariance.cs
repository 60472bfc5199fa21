namespace Survival.Functional;

/// <summary>The robust covariance of ln H, at fixed coefficients, among chosen steps of all strata: their anchors.</summary>
/// <remarks>
/// All pairs of steps would need the square of their number. So between two anchors the error is taken for a Brownian bridge in H.
/// That is exact if every step is an anchor.
/// </remarks>
internal sealed record JointVariance(double[][] Matrix)
{
    public const int UsualAnchors = 256;
    public const int MostAnchors = 1024;

    /// <summary>At most so many steps, spread evenly by their number and by the hazard together. The last is always one.</summary>
    public static int[] Anchors(double[] logs, int count)
    {
        double Progress(int step) => (((step + 1.0) / logs.Length) + Math.Exp(logs[step] - logs[^1])) / 2;
        return logs.Length <= count
            ? [.. Enumerable.Range(0, logs.Length)]
            : [.. Enumerable.Range(1, count)
                .Select(part => Search.First(logs.Length - 1, step => Progress(step) >= (double)part / count))
                .Distinct()];
    }

    /// <summary>The variance of a sum of slopes times ln H.</summary>
    public double Of(List<StepSlope> steps, StratumBaseline[] strata)
    {
        var weights = new Dictionary<int, double>();
        var bridges = 0.0;
        foreach (var block in steps.GroupBy(each => (each.Stratum, Upper: Above(strata[each.Stratum], each.Step))))
        {
            var own = strata[block.Key.Stratum];
            var upper = own.FirstAnchor + block.Key.Upper;
            var lower = block.Key.Upper > 0 ? upper - 1 : upper;
            var top = own.Logs[own.Anchors![block.Key.Upper]];
            var bottom = block.Key.Upper > 0 ? Math.Exp(own.Logs[own.Anchors[block.Key.Upper - 1]] - top) : 0;

            // Here hazards are shares of that at the upper anchor. A bridge has the covariance f (1 − f′), for f ≤ f′.
            var earlier = 0.0;
            var spread = 0.0;
            foreach (var (_, step, slope) in block)
            {
                var height = Math.Max(Math.Exp(own.Logs[step] - top), 1e-100);
                var along = bottom < 1 ? (height - bottom) / (1 - bottom) : 1;
                var weight = slope / height;
                weights[upper] = weights.GetValueOrDefault(upper) + (weight * along);
                weights[lower] = weights.GetValueOrDefault(lower) + (weight * (1 - along) * bottom);
                spread += weight * (1 - along) * ((weight * along) + (2 * earlier));
                earlier += weight * along;
            }

            bridges += spread * (Matrix[upper][upper] - (2 * bottom * Matrix[upper][lower]) + (bottom * bottom * Matrix[lower][lower]));
        }

        var anchors = weights.Keys.ToArray();
        var slopes = weights.Values.ToArray();
        return bridges + Enumerable.Range(0, anchors.Length).Sum(row => slopes[row] * Matrix[anchors[row]].Pick(anchors).Dot(slopes));
    }

    /// <summary>The covariance among other steps, given for each stratum; <c>null</c> if they are too many.</summary>
    public JointVariance? Among(int[][] steps, StratumBaseline[] strata)
    {
        StepSlope[] all = [.. steps.SelectMany((own, stratum) => own.Select(step => new StepSlope(stratum, step, 1)))];
        if (all.Length > MostAnchors)
        {
            return null;
        }

        var variances = Array.ConvertAll(all, each => Of([each], strata));
        double Between(int first, int second) => (Of([all[first], all[second]], strata) - variances[first] - variances[second]) / 2;
        return new(Vectors.Square(all.Length, (i, j) => i == j ? variances[i] : Between(Math.Min(i, j), Math.Max(i, j))));
    }

    private static int Above(StratumBaseline stratum, int step) =>
        Array.BinarySearch(stratum.Anchors!, step) is var found && found >= 0 ? found : ~found;
}
