namespace Survival.Functional;

/// <summary>What is known of a row's time.</summary>
internal enum Sighting : byte
{
    Exact,
    Later,
    Earlier,
    Between,
}

/// <summary>A sample's times on the log scale, for the rows that say anything about them.</summary>
internal sealed class LogTimes
{
    private readonly Outcomes outcomes;
    private readonly double[] logs;
    private readonly double[]? offsets;

    public LogTimes(RegressionSample sample, ParametricFamily family, Workers workers)
    {
        outcomes = sample.Outcomes;
        offsets = sample.Offsets;
        logs = LargeArray.Of<double>(sample.Count);
        var rows = new List<int>(sample.Count);
        var earliest = double.PositiveInfinity;
        var latest = 0.0;
        for (var row = 0; row < sample.Count; row++)
        {
            var left = outcomes.Times[row];
            var right = RightOf(row);
            if (outcomes.IsUsed(row) && (left > 0 || double.IsFinite(right)))
            {
                rows.Add(right > 0 ? row : throw Require.Refusal(
                    $"{outcomes.Where(row)}: the event is at time 0, which a model of ln T cannot hold; give it as an interval from 0 to the first time that could be seen."));
                (earliest, latest, LastTime) = (Math.Min(earliest, right), Math.Max(latest, left), Math.Max(
                    LastTime,
                    double.IsFinite(right) ? right : left));
            }
        }

        if (latest == 0 || (family.HasScale && latest <= earliest && offsets is null))
        {
            throw latest == 0
                ? new InvalidInputException("No item was ever seen free of the event, so the likelihood has no maximum.")
                : Require.Refusal(
                    $"The data agree with all events being at one time, {earliest}, so the {family} likelihood has no maximum; only an exponential model can be fitted.");
        }

        Rows = [.. rows];
        new Blocks(sample.Count, 0, workers).Run(block =>
        {
            for (var row = block.Start; row < block.End; row++)
            {
                logs[row] = (outcomes.Times[row] > 0 ? outcomes.Times[row] : RightOf(row)) is > 0 and <= double.MaxValue and var time
                    ? Math.Log(time) - (offsets?[row] ?? 0)
                    : 0;
            }
        });
        Column = TermColumn.Of("time", logs);
    }

    public int[] Rows { get; }

    /// <summary>The last time at which any row was seen.</summary>
    public double LastTime { get; }

    /// <summary>The logarithm of each row's first end above 0, less its offset.</summary>
    public TermColumn Column { get; }

    public Sighting SightingOf(int row) => !outcomes.Events[row] ? Sighting.Later
        : outcomes.Rights is not { } rights || rights[row] == outcomes.Times[row] ? Sighting.Exact
        : outcomes.Times[row] == 0 ? Sighting.Earlier : Sighting.Between;

    /// <summary>The row's log-likelihood on the scale of T, given that it survived to its entry.</summary>
    public RowLikelihood At(LocationScaleFamily family, int row, double z, double alpha, double logAlpha)
    {
        var own = SightingOf(row) switch
        {
            Sighting.Exact => RowLikelihood.Of(family.Density(z), 0).PerUnit(alpha, logAlpha - logs[row] - (offsets?[row] ?? 0)),
            Sighting.Later => RowLikelihood.Of(family.Above(z), 0),
            Sighting.Earlier => RowLikelihood.Of(family.Below(z), 0),
            _ => RowLikelihood.Between(
                family,
                z,
                alpha,
                MathNet.Numerics.SpecialFunctions.Log1p((outcomes.Rights![row] - outcomes.Times[row]) / outcomes.Times[row])),
        };
        return outcomes.Entries?[row] is > 0 and var entry && Math.Log(entry / outcomes.Times[row]) is var gap
            ? own - RowLikelihood.Of(family.Above(z + (alpha * gap)), gap)
            : own;
    }

    private double RightOf(int row) => outcomes.Rights?[row] ?? (outcomes.Events[row] ? outcomes.Times[row] : double.PositiveInfinity);
}
