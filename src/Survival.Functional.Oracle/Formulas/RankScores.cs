using System.Globalization;

namespace Survival.Functional.Oracle;

/// <summary>The scores of a k-sample test with their covariance, summed over strata. A group that is absent from a stratum has no table there.</summary>
internal sealed record RankScores(Real[] Expected, Real[] Scores, Real[][] Covariance)
{
    /// <summary>The weighted events, where a program reports those.</summary>
    public Real[] WeightedEvents { get; } = Matrices.Zeros(Scores.Length);

    public static RankScores Empty(int groups) => new(Matrices.Zeros(groups), Matrices.Zeros(groups), Matrices.Zeros(groups, groups));

    /// <summary>(n − d)/(n − 1), the factor for drawing tied deaths without replacement. Up to one death it is 1.</summary>
    public static Real TieFactor(Real deaths, Real among) => (deaths - 1).Sign switch
    {
        <= 0 => 1,
        > 0 => (among - 1).Sign switch { > 0 => (among - deaths) / (among - 1), <= 0 => 0, null => Real.Unknown },
        null => Real.Hull(1, (among - deaths) / (among - 1)),
    };

    public static double[] DeathTimes(IEnumerable<RiskTable?> tables) =>
        [.. tables.OfType<RiskTable>().SelectMany(table => table.Times.Where((_, row) => !table.Deaths(row).IsZero)).Order().Distinct()];

    /// <summary>Σ w (dᵢ − d nᵢ/n), with the hypergeometric covariance.</summary>
    /// <param name="strata">Each stratum's tables.</param>
    /// <param name="groups">The number of groups.</param>
    /// <param name="weights">The name of the weights w, as in <see cref="RankWeights.Name"/>.</param>
    /// <param name="convention">Another program's way with ties, if it is one of them.</param>
    public static RankScores Of(IEnumerable<RiskTable?[]> strata, int groups, string weights, string convention)
    {
        var (sums, shares) = (Empty(groups), new Real[groups]);
        var powers = weights.Split(':', ',').Skip(1).Select(power => Real.Of(double.Parse(power, CultureInfo.InvariantCulture), isSmallSample: true)).ToArray();
        foreach (var tables in strata)
        {
            Real pooled = 1, peto = 1;
            foreach (var time in DeathTimes(tables))
            {
                var counts = Array.ConvertAll(tables, table => table?.At(time) ?? (0, 0, 0, 0));
                var surviving = Array.ConvertAll(counts, at => convention == Conventions.CensoringsFirst ? at.Survivors - at.Losses : at.Survivors);
                var (d, survivors) = (Real.Sum(counts, at => at.Deaths), Real.Sum(surviving, count => count));
                var n = d + survivors;
                peto *= weights == "peto" ? (survivors + 1) / (n + 1) : 1;
                var w = weights switch { "log-rank" => 1, "gehan" => n, "tarone-ware" => n.Sqrt(), "peto" => peto, _ => pooled.Power(powers[0]) * (1 - pooled).Power(powers[1]) };
                var variance = w * w * d * (convention == Conventions.NoTieCorrection ? 1 : survivors.IsZero ? 0 : TieFactor(d, n));
                pooled *= powers.Length > 0 ? survivors / n : 1;
                for (var group = 0; group < groups; group++)
                {
                    shares[group] = (surviving[group] + counts[group].Deaths) / n;
                    sums.Expected[group] += d * shares[group];
                    sums.WeightedEvents[group] += w * counts[group].Deaths;
                    sums.Scores[group] += w * (counts[group].Deaths - (d * shares[group]));
                    for (var other = 0; other < group; other++)
                    {
                        sums.Covariance[group][other] -= variance * shares[group] * shares[other];
                    }
                }
            }
        }

        for (var group = 0; group < groups; group++)
        {
            for (var other = 0; other < group; other++)
            {
                var link = sums.Covariance[other][group] = sums.Covariance[group][other];
                (sums.Covariance[group][group], sums.Covariance[other][other]) = (sums.Covariance[group][group] - link, sums.Covariance[other][other] - link);
            }
        }

        return sums;
    }
}
