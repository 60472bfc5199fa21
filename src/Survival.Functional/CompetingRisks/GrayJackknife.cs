namespace Survival.Functional;

/// <summary>The robust covariance of Gray's scores Σ W (d_g − d R_g/R), with the weights W held fixed.</summary>
/// <remarks>An item acts through its event, through its group's number at risk, and through the ratio (1 − F)/S in every later R.</remarks>
internal static class GrayJackknife
{
    public static double[][] Covariance(int groups, GrayStratum[] strata, int cause, double rho)
    {
        var sums = new Jackknife(groups);
        foreach (var (tables, stream) in strata)
        {
            ScoreTest.RequireRoom([.. tables.Select(table => table.AnyCause)]);
            var rows = stream.Fold(new Listing(new(groups, cause, rho), [])).Rows;
            double[] times = [.. rows.Select(row => row.Time)];
            for (var group = 0; group < groups; group++)
            {
                var exposures = Exposures.Of(tables[group].Items, times, stream.Destinations[cause]);
                exposures.AddScores(sums, group, [.. tables.Select((_, other) => other == group ? null : Score(rows, other, group))]);
            }
        }

        return sums.Covariance();
    }

    // How one group's score depends on the items of another, the source.
    private static LinearStatistic Score(List<Row> rows, int group, int source)
    {
        double Direct(Row at) => -at.Weight * (at.Groups[group].Exposed / at.Exposed);
        double ByLogExposed(Row at) => -Direct(at) * at.Events * (at.Groups[source].Exposed / at.Exposed);

        var later = new double[rows.Count];
        for (var row = rows.Count - 1; row > 0; row--)
        {
            var own = rows[row].Groups[source];
            later[row - 1] = later[row] + (own.Exposed > 0 ? ByLogExposed(rows[row]) * (own.Followed / own.Exposed) : 0);
        }

        return LinearStatistic.Of(rows.Count, row =>
        {
            var (at, own) = (rows[row], rows[row].Groups[source]);
            if (own.AtRisk == 0)
            {
                return default;
            }

            var ofAny = own.Survival > 0 ? later[row] * (1 - own.Incidence) / (own.Followed * own.Survival) : 0;
            var ofOwn = ofAny - (later[row] / own.Followed);
            return (Direct(at) + ofOwn, ofAny, ((ofOwn * own.Events) + (ofAny * own.Rivals) - ByLogExposed(at)) / own.AtRisk);
        });
    }

    private readonly record struct Row(double Time, double Weight, double Events, double Exposed, GrayGroup[] Groups);

    /// <summary>The fold that lists the curves at each time that counts.</summary>
    private readonly record struct Listing(GrayCurves Curves, List<Row> Rows) : IStreamFold<Listing>
    {
        public Listing Step(Moment at)
        {
            if (Curves.Advance(at))
            {
                Rows.Add(new(at.Time, Curves.Weight, Curves.Events, Curves.Exposed, [.. Curves.Groups]));
            }

            return this;
        }
    }
}
