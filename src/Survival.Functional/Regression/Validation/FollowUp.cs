namespace Survival.Functional;

/// <summary>How a subject's follow-up ended.</summary>
internal enum Exit : byte
{
    Censored,
    Event,
    OtherCause,
}

/// <summary>Subjects in order of time, with events before censorings, and the product-limit curve G of their censoring.</summary>
/// <remarks>
/// At a tie the events leave first, so they are not at risk of that censoring. A subject's position in the order is its place.
/// </remarks>
internal sealed class FollowUp
{
    private readonly Units units;

    // Each run of censorings at one time, with their weight and that of everyone after them.
    private readonly List<(Segment Places, double Censored, double Later)> censorings = [];

    private FollowUp(RegressionSample sample)
    {
        Sample = sample;
        units = new(sample);
        var outcomes = sample.Outcomes;
        var censoredCode = outcomes.Causes?.Levels.ToList().IndexOf("0");
        var leaves = outcomes.Causes is { } causes ? Array.ConvertAll(causes.Codes, code => code != censoredCode) : outcomes.Events;
        var order = OrderedRows.Of(outcomes.Times, leaves, null, 1, Workers.All);
        var positions = outcomes.AreAllUsed
            ? null
            : Enumerable.Range(0, sample.Count).Where(position => outcomes.IsUsed(order.RowAt(position))).ToArray();
        var count = positions?.Length ?? sample.Count;
        Rows = LargeArray.Of<int>(count);
        Times = LargeArray.Of<double>(count);
        Weights = LargeArray.Of<double>(count);
        Exits = LargeArray.Of<Exit>(count);
        for (var place = 0; place < count; place++)
        {
            var position = positions?[place] ?? place;
            var row = Rows[place] = order.RowAt(position);
            Times[place] = order.TimeAt(position);
            Weights[place] = outcomes.WeightOf(row);
            Exits[place] = !order.IsEventAt(position) ? Exit.Censored
                : outcomes.Causes is null || outcomes.Events[row] ? Exit.Event
                : Exit.OtherCause;
        }

        for (var end = count; end > 0;)
        {
            var start = RunStart(end - 1);
            var weight = 0.0;
            for (var place = start; place < end; place++)
            {
                weight += Weights[place];
            }

            if (Exits[start] == Exit.Censored)
            {
                censorings.Add((new(start, end - start), weight, Total));
            }

            Total += weight;
            end = start;
        }

        censorings.Reverse();
    }

    public RegressionSample Sample { get; }

    public int[] Rows { get; }

    public double[] Times { get; }

    public double[] Weights { get; }

    public Exit[] Exits { get; }

    public double Total { get; }

    public int Count => Rows.Length;

    /// <summary>The follow-up of a sample that has one row for each subject.</summary>
    public static FollowUp Of(RegressionSample sample)
    {
        var outcomes = sample.Outcomes;
        if (outcomes.Rights is not null)
        {
            throw new InvalidInputException("Validation needs exact or right-censored times.");
        }

        if (outcomes is { Causes: { } causes, Cause: null } && causes.Levels.Count(level => level != "0") > 1)
        {
            throw new InvalidInputException("The sample has several causes; name the one that is predicted.");
        }

        var late = Array.FindIndex(outcomes.Entries ?? [], entry => entry > 0);
        return late < 0
            ? new(sample.Rescaled())
            : throw Require.Refusal(
                $"{outcomes.Where(late)} enters at {outcomes.Entries![late]}, but validation needs everyone followed from time 0.");
    }

    /// <summary>The first place with the same time as this one, and as much an event or a censoring.</summary>
    public int RunStart(int place)
    {
        while (place > 0 && AreTied(place - 1, place))
        {
            place--;
        }

        return place;
    }

    public bool AreTied(int first, int second) =>
        Times[first] == Times[second] && (Exits[first] == Exit.Censored) == (Exits[second] == Exit.Censored);

    /// <summary>The number of places whose time is at most this.</summary>
    public int CountUpTo(double time) => Search.First(Count, place => Times[place] > time);

    /// <summary>
    /// Each place's weight for censoring: 1/G(t−) for an exit by any cause up to the horizon, 1/G(horizon) after it, and else 0.
    /// </summary>
    public double[] InverseChances(double horizon)
    {
        var inverse = LargeArray.Of<double>(Count);
        var chance = 1.0;
        var place = 0;
        foreach (var (places, censored, later) in censorings.TakeWhile(run => Times[run.Places.Start] <= horizon))
        {
            inverse.AsSpan(place..places.Start).Fill(1 / chance);
            places.Of(inverse).Clear();
            chance *= later / (later + censored);
            place = places.End;
        }

        inverse.AsSpan(place).Fill(1 / chance);
        return inverse;
    }

    /// <summary>Adds to each place's pull on a figure that which it has through G.</summary>
    /// <param name="pulls">The figure's slope in the logarithm of each place's own weight.</param>
    /// <param name="ofInverses">Its slope in the logarithm of each place's weight for censoring.</param>
    /// <param name="horizon">The horizon.</param>
    public double[] WithCensoring(double[] pulls, double[] ofInverses, double horizon)
    {
        // A censoring at u raises the weight of everyone after it, and those who outlast u lower it again.
        var after = ofInverses.Sum();
        var expected = 0.0;
        var place = 0;
        void Pass(int end, double own)
        {
            for (; place < end; place++)
            {
                after -= ofInverses[place];
                pulls[place] += Weights[place] * (own - expected);
            }
        }

        foreach (var (places, censored, later) in censorings.TakeWhile(run => run.Later > 0 && Times[run.Places.Start] <= horizon))
        {
            Pass(places.Start, 0);
            expected += after / later * censored / (later + censored);
            Pass(places.End, after / later);
        }

        Pass(Count, 0);
        return pulls;
    }

    /// <summary>√(n/(n − 1)) for n independent units, which makes the error of a mean the usual one.</summary>
    public double Correction
    {
        get
        {
            var count = AreRowsUnits ? Count : units.Of(Rows).Scales.Sum(scale => 1 / scale);
            return Math.Sqrt(count / (count - 1));
        }
    }

    private bool AreRowsUnits => Sample.Roles.Cluster is null && Sample.Outcomes.Copies() is null;

    /// <summary>The infinitesimal jackknife's standard error, over the sample's independent units.</summary>
    public double ErrorOf(double[] pulls)
    {
        if (AreRowsUnits)
        {
            return Math.Sqrt(pulls.Dot(pulls));
        }

        var column = new Design(Count, 1, Workers.All);
        for (var place = 0; place < Count; place++)
        {
            column[place][0] = pulls[place];
        }

        return Math.Sqrt(units.SumOfSquares(column, Rows)[0][0]);
    }
}
