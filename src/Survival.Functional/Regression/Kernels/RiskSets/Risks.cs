namespace Survival.Functional;

/// <summary>Risk sets with each row's risk r = w e^η, and the two folds from which every figure of a Cox model follows.</summary>
/// <remarks>
/// <see cref="Sums"/> goes back in time and sums over each set's rows. <see cref="Exposures"/> goes forward and sums over each row's sets.
/// </remarks>
internal sealed class Risks
{
    public Risks(RiskSets sets, Design design, double[] risk, double[] totals)
    {
        Sets = sets;
        Design = design;
        Risk = risk;
        if (sets.Lingering is { } stay)
        {
            Lingering = LargeArray.Of<double>(sets.Places);
            for (var place = 0; place < sets.Places; place++)
            {
                Lingering[place] = risk[place] * stay.Factors[place];
                risk[place] = stay.HasLeft[place] ? 0 : risk[place];
            }
        }

        Totals = Sums(null, totals);
    }

    public RiskSets Sets { get; }

    public Design Design { get; }

    public double[] Risk { get; }

    /// <summary>r/G(T−) at the places that stay after their exit.</summary>
    public double[] Lingering { get; } = [];

    /// <summary>Σ r over each set.</summary>
    public double[] Totals { get; }

    /// <summary>Σ w η over the events.</summary>
    public required double EventPredictors { get; init; }

    /// <summary>How the sets were cut, if they were, with the η that each stretch is measured from.</summary>
    public (int Places, double[] Shifts)? Cut { get; init; }

    /// <summary>The logarithm of the factor by which a set's risks were scaled down.</summary>
    public double ShiftAt(int set) => Cut?.Shifts[Sets.StratumOf(set)] ?? 0;

    /// <summary>The share of a set's risk that its events have.</summary>
    public double EventShare(int set) => OverEvents(set, null) / Totals[set];

    /// <summary>The risk that a draw faces, as a share of the set's.</summary>
    public static double Left(Draw draw, double eventShare) => 1 - (draw.Gone * eventShare);

    /// <summary>The mean of a value of each uncut place, weighted by risk, over what remains of a set at a draw.</summary>
    public Func<int, Draw, double> Means(double[] values)
    {
        var own = AsCut(values);
        var sums = Sums(own, LargeArray.Of<double>(Sets.Count));
        var tied = Sets.Rule == TieRule.Efron && Sets.HasTies
            ? Vectors.Of(Sets.Count, set => (Sum: OverEvents(set, own), Risk: OverEvents(set, null)))
            : null;
        return (set, draw) =>
            tied is null
                ? sums[set] / Totals[set]
                : (sums[set] - (draw.Gone * tied[set].Sum)) / (Totals[set] - (draw.Gone * tied[set].Risk));
    }

    /// <summary>
    /// For each uncut place, Σ r dΛ times the value over its time at risk. With no value that is its expected number of events.
    /// </summary>
    public double[] Exposure(Func<int, Draw, double>? value) => Joined(Exposures(value, LargeArray.Of<double>(Sets.Places)));

    /// <summary>The part of <see cref="Exposure"/> that comes after the place's exit.</summary>
    public double[] LingeringExposure(Func<int, Draw, double>? value) => Joined(AddLingering(value, new double[Sets.Places]));

    /// <summary>Σ r v over the rows that linger in each set, for a value of each uncut place.</summary>
    public double[] LingeringSums(double[]? values) =>
        Sets.Lingering!.AddSums(Sets, Lingering, values is null ? null : AsCut(values), new double[Sets.Count]);

    /// <summary>The same for each place as it is here.</summary>
    public double[] Exposures(Func<int, Draw, double>? value, double[] into)
    {
        var atEntry = Sets.Departures is null ? null : LargeArray.Of<CompensatedSum>(Sets.Places);
        atEntry.AsSpan().Clear();
        for (var stratum = 0; stratum < Sets.Strata; stratum++)
        {
            CompensatedSum hazard = default;
            for (var set = Sets.StratumStarts[stratum + 1] - 1; set >= Sets.StratumStarts[stratum]; set--)
            {
                var (jump, spared) = HazardAt(set, value);
                hazard.Add(jump);
                for (var place = Sets.Starts[set]; place < Sets.Starts[set + 1]; place++)
                {
                    into[place] = Risk[place] * (hazard.Since(atEntry?[place] ?? default) - (Sets.IsEvent[place] ? spared : 0));
                }

                foreach (var place in Sets.Leaving(set))
                {
                    atEntry![place] = hazard;
                }
            }
        }

        return AddLingering(value, into);
    }

    private double[] AddLingering(Func<int, Draw, double>? value, double[] into) =>
        Sets.Lingering?.AddExposures(Sets, Lingering, set => HazardAt(set, value).Jump, into) ?? into;

    private double[] AsCut(double[] values) => Cut is null ? values : values.Pick(Sets.Rows);

    private double[] Joined(double[] own)
    {
        if (Cut is not { } cut)
        {
            return own;
        }

        var joined = new double[cut.Places];
        for (var place = 0; place < own.Length; place++)
        {
            joined[Sets.Rows[place]] += own[place];
        }

        return joined;
    }

    // The jump of the baseline hazard, and the part of it that Efron's rule spares the tied events.
    private (double Jump, double Spared) HazardAt(int set, Func<int, Draw, double>? value)
    {
        var whole = Sets.WeightAt(set) / Totals[set];
        if (Sets.IsPlain(set))
        {
            return (whole * (value?.Invoke(set, new(0, 1)) ?? 1), 0);
        }

        var jump = 0.0;
        var spared = 0.0;
        var share = EventShare(set);
        foreach (var draw in Sets.DrawsAt(set))
        {
            var part = draw.Portion * (value?.Invoke(set, draw) ?? 1) / Left(draw, share);
            (jump, spared) = (jump + part, spared + (draw.Gone * part));
        }

        return (whole * jump, whole * spared);
    }

    /// <summary>Σ r v over each set.</summary>
    private double[] Sums(double[]? values, double[] into)
    {
        for (var stratum = 0; stratum < Sets.Strata; stratum++)
        {
            CompensatedSum sum = default;
            for (var set = Sets.StratumStarts[stratum]; set < Sets.StratumStarts[stratum + 1]; set++)
            {
                Sets.Departures?.FetchAhead(set, Risk);
                foreach (var place in Sets.Leaving(set))
                {
                    sum.Add(-Risk[place] * (values?[place] ?? 1));
                }

                for (var place = Sets.Starts[set]; place < Sets.Starts[set + 1]; place++)
                {
                    sum.Add(Risk[place] * (values?[place] ?? 1));
                }

                into[set] = sum.Value;
            }
        }

        return Sets.Lingering?.AddSums(Sets, Lingering, values, into) ?? into;
    }

    private double OverEvents(int set, double[]? values)
    {
        var sum = 0.0;
        for (var place = Sets.FirstEvents[set]; place < Sets.Starts[set + 1]; place++)
        {
            sum += Risk[place] * (values?[place] ?? 1);
        }

        return sum;
    }
}
