namespace Survival.Functional;

/// <summary>How well some predictions did by each of several horizons. Equal by value.</summary>
public sealed record Validations : SurvivalResult, IChartable
{
    internal Validations(ValueList<Validation> horizons, ValueList<Notice> remarks)
    {
        Horizons = horizons;
        Remarks = remarks;
    }

    /// <summary>The validation at each horizon, in order.</summary>
    public ValueList<Validation> Horizons { get; private init; }

    /// <summary>
    /// The mean of the Brier score from the first horizon to the last, by trapezoids; <c>null</c> for one horizon, or for scores.
    /// </summary>
    public Estimate? IntegratedBrier
    {
        get
        {
            if (Horizons is not [{ HasRisks: true } first, .., var last])
            {
                return null;
            }

            var value = 0.0;
            var pulls = new double[first.FollowUp.Count];
            foreach (var (index, horizon) in Horizons.Index())
            {
                var width = Horizons[Math.Min(index + 1, Horizons.Count - 1)].Time - Horizons[Math.Max(index - 1, 0)].Time;
                var share = width / 2 / (last.Time - first.Time);
                value += share * horizon.BrierPulls.Value;
                pulls.Add(share, horizon.BrierPulls.Pulls);
            }

            return first.Share(new Pulled(value, pulls), first.FollowUp.Correction);
        }
    }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => [.. Remarks.Concat(Horizons.SelectMany(horizon => horizon.Notices)).Distinct()];

    internal ValueList<Notice> Remarks { get; init; }

    /// <summary>How the predictions were made, for the headline.</summary>
    internal string Method { get; init; } = "";

    internal override string Headline => string.Join('\n', Horizons.Select(horizon => horizon.Headline + Method));

    /// <summary>The validation at this horizon.</summary>
    public Validation this[double time] => Horizons.FirstOrDefault(horizon => horizon.Time == time)
        ?? throw Require.Refusal(
            $"There is no horizon {time}; the horizons are {ValueList.From(Horizons.Select(horizon => horizon.Time))}.");

    /// <summary>The same with another level of limits.</summary>
    public Validations WithConfidence(Confidence confidence) =>
        this with { Horizons = [.. Horizons.Select(horizon => horizon.WithConfidence(confidence))] };

    /// <summary>A row for each horizon and measure.</summary>
    public override Table ToTable() => Joined(Horizons.Select(horizon => horizon.ToTable()));

    /// <summary>Each horizon's calibration.</summary>
    public Table ToCalibrationTable() => Joined(Horizons.Select(horizon => horizon.Calibration().ToTable()));

    /// <summary>The ROC curve of each horizon.</summary>
    public Chart ToChart() => Diagonal.Under(Chart.Overlay(Horizons.Select(horizon => horizon.RocChart())));

    /// <summary>Each horizon's calibration, in a panel of its own if there are several.</summary>
    public Chart ToCalibrationChart() => Horizons is [var only]
        ? only.Calibration().ToChart()
        : Chart.InPanels(Horizons.Select(horizon => new Group<Chart>($"At {Rounded.Text(horizon.Time)}", horizon.Calibration().ToChart())));

    private static Table Joined(IEnumerable<Table> tables)
    {
        var all = tables.ToArray();
        return new(all[0].Columns, [.. all.SelectMany(table => table.Rows)]);
    }
}
