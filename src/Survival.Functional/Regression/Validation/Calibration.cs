namespace Survival.Functional;

/// <summary>The observed risk among subjects with about one prediction.</summary>
/// <param name="Predicted">Their mean prediction.</param>
/// <param name="Observed">Their risk by the horizon; <c>null</c> if their follow-up ends before it.</param>
/// <param name="Size">Their number, each counted by its weight; <c>null</c> for a point of the smooth curve.</param>
public sealed record CalibrationPoint(double Predicted, Estimate? Observed, double? Size);

/// <summary>Observed against predicted risk at one horizon. If the predictions are right, the two are equal. Equal by value.</summary>
public sealed record Calibration : SurvivalResult, IChartable
{
    private const int MostGroups = 100;
    private const int SmoothPoints = 25;

    // The share of the subjects that each point of the smooth curve looks at.
    private const double Window = 0.75;

    private readonly Confidence confidence;

    internal Calibration(Judged judged, int groups, Confidence confidence)
    {
        this.confidence = confidence;
        Time = judged.Horizon;
        if (groups is < 1 or > MostGroups)
        {
            throw Require.Refusal($"The number of groups is {groups}; it must be from 1 to {MostGroups}.");
        }

        // The share of the weight below each place, with half of that which has the same prediction.
        var weights = judged.FollowUp.Weights;
        var upTo = new double[judged.RankCount + 1];
        Array.ForEach(judged.Order, place => upTo[judged.Ranks[place] + 1] += weights[place] / judged.FollowUp.Total);
        for (var rank = 1; rank < upTo.Length; rank++)
        {
            upTo[rank] += upTo[rank - 1];
        }

        // Rounding must not decide the group of a share that lies on an edge.
        var shares = Array.ConvertAll(judged.Order, place => ((upTo[judged.Ranks[place]] + upTo[judged.Ranks[place] + 1]) / 2) + 1e-9);
        var members = Enumerable.Range(0, judged.Count)
            .GroupBy(index => (int)Math.Min(groups - 1, shares[index] * groups), index => judged.Order[index]);
        Groups = [.. members.Select(places => OfGroup(judged, [.. places]))];

        double Quantile(double share) => judged.Predictions[judged.Order[Search.First(shares.Length - 1, index => shares[index] >= share)]];
        var centres = Enumerable.Range(0, SmoothPoints).Select(point => Quantile(0.02 + (0.96 * point / (SmoothPoints - 1)))).Distinct();
        Smooth = [.. centres.Select(centre => new CalibrationPoint(centre, Smoothed(judged, centre), null))];
    }

    /// <summary>The horizon.</summary>
    public double Time { get; }

    /// <summary>Groups of about equal size by prediction, each with its own product-limit or Aalen–Johansen estimate.</summary>
    public ValueList<CalibrationPoint> Groups { get; }

    /// <summary>
    /// Local straight lines through the outcomes, weighted for censoring, from the 2nd to the 98th percentile of the predictions.
    /// </summary>
    public ValueList<CalibrationPoint> Smooth { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => [];

    internal override string Headline =>
        $"Calibration at {Rounded.Text(Time)}, in {Rounded.Count(Groups.Count, "group")} and as a smooth curve";

    /// <summary>The groups, and then the smooth curve.</summary>
    public override Table ToTable() => Table.Of(
        [.. Groups, .. Smooth],
        ["kind", "time", "predicted", "observed", "std_err", "lower", "upper", "n"],
        row =>
        [
            row.Size is null ? "smooth" : "group",
            Time,
            row.Predicted,
            row.Observed?.Value,
            row.Observed?.StandardError,
            row.Observed?.Lower,
            row.Observed?.Upper,
            row.Size,
        ]);

    /// <summary>The smooth curve with its limits, the groups as dots, and the line of perfect calibration.</summary>
    public Chart ToChart()
    {
        var highest = Groups.Concat(Smooth).Max(point => Math.Max(point.Predicted, point.Observed?.Upper ?? point.Observed?.Value ?? 0));
        var end = highest > 0.5 ? 1 : highest > 0 ? 1.05 * highest : 1;
        ValueList<double> places = [.. Smooth.Select(point => point.Predicted)];
        var layer = new ChartLayer(
            ChartSeries.Through(
                Join.Lines,
                places,
                index => Smooth[index].Observed,
                StepCharts.Pointwise(confidence)) with
            { Name = "Smooth" },
            new ChartSeries(
                Join.None,
                [.. Groups.Select(group => new ChartPoint(group.Predicted, group.Observed?.Value, Mark.Dot))])
            { Name = "Groups" });
        ChartAxis Axis(string label) => new ChartAxis($"{label} risk").Between(0, end);
        return Diagonal.Under(new("Calibration", Axis("Predicted"), Axis("Observed"), layer with { Description = Headline }), "Ideal", end);
    }

    private CalibrationPoint OfGroup(Judged all, int[] places)
    {
        var sample = all.FollowUp.Sample.Take(all.FollowUp.Rows.Pick(places));
        var followUp = FollowUp.Of(sample);
        var group = new Judged(followUp, all.Predictions.Pick(places), Time);
        var mean = followUp.Weights.Dot(group.Predictions) / followUp.Total;
        var isKnown = group.Ended < group.Count || followUp.Exits[^1] != Exit.Censored;
        return new(
            mean,
            isKnown && group.Observed() is var (risk, pulls) ? Risk(risk, followUp.ErrorOf(pulls)) : null,
            sample.Outcomes.Size);
    }

    // Tricube weights reach to the nearest three quarters of the subjects.
    private Estimate? Smoothed(Judged judged, double centre)
    {
        var gaps = Array.ConvertAll(judged.Predictions, risk => risk - centre);
        var sizes = Array.ConvertAll(gaps, Math.Abs);
        var reach = 1.001 * ColumnQuantiles.Of(
            Variable.Owning("gap", sizes),
            judged.FollowUp.Sample.Outcomes.Take(judged.FollowUp.Rows),
            [Window])[0];
        static double Cube(double value) => value * value * value;
        var kernel = Vectors.Of(
            gaps.Length,
            place => judged.WeightOf(place) * (sizes[place] == 0 ? 1 : Cube(Math.Max(0, 1 - Cube(sizes[place] / reach)))));
        var total = kernel.Sum();
        var middle = kernel.Dot(gaps) / total;
        var moved = Array.ConvertAll(gaps, gap => gap - middle);
        var tilts = Vectors.Of(gaps.Length, place => kernel[place] * moved[place]);
        var spread = tilts.Dot(moved);
        var perSpread = spread > 1e-12 * total * reach * reach ? 1 / spread : 0;

        var outcomes = Vectors.Of(gaps.Length, place => judged.IsCase(place) ? 1.0 : 0);
        var mean = kernel.Dot(outcomes) / total;
        var slope = tilts.Dot(outcomes) * perSpread;
        var pulls = Vectors.Of(gaps.Length, place =>
            ((kernel[place] / total) - (middle * tilts[place] * perSpread)) * (outcomes[place] - mean - (slope * moved[place])));
        return total > 0 && judged.Through(mean - (slope * middle), pulls.Copy(), pulls) is var (risk, all)
            ? Risk(risk, judged.FollowUp.ErrorOf(all))
            : null;
    }

    private Estimate Risk(double value, double error)
    {
        var risk = Math.Clamp(value, 0, 1);
        var reach = confidence.Z * error;
        return risk is > 1e-12 and < 1 - 1e-12
            ? new(risk, error, Limits.Shift(risk, -reach, LimitScale.Logit), Limits.Shift(risk, reach, LimitScale.Logit))
            : new(risk, null, null, null);
    }
}
