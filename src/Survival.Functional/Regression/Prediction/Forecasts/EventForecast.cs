namespace Survival.Functional;

/// <summary>The number of events within some time from now.</summary>
/// <param name="Ahead">The time.</param>
/// <param name="Expected">The expected number.</param>
/// <param name="StandardError">The error of that expectation, from the model's parameters alone.</param>
/// <param name="Lower">The lower prediction limit of the number, which allows for chance too.</param>
/// <param name="Upper">The upper prediction limit.</param>
public sealed record ExpectedEvents(double Ahead, double Expected, double? StandardError, double? Lower, double? Upper);

/// <summary>How many of some subjects will have the event, each from the time that it has outlasted. Equal by value.</summary>
/// <remarks>Given the parameters, the subjects are taken as independent.</remarks>
public sealed record EventForecast : SurvivalResult
{
    private readonly Confidence confidence;

    private EventForecast(double subjects, ValueList<ExpectedEvents> totals, Confidence confidence, ValueList<Notice> notices)
    {
        Subjects = subjects;
        Totals = totals;
        Notices = notices;
        this.confidence = confidence;
    }

    /// <summary>The number of subjects.</summary>
    public double Subjects { get; }

    /// <summary>The total for each time ahead.</summary>
    public ValueList<ExpectedEvents> Totals { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline =>
        $"Events expected among {Rounded.Count(Subjects, "subject")}, with {confidence.Percent} prediction limits";

    /// <inheritdoc/>
    public override Table ToTable() =>
        Table.Of(Totals, ["ahead", "expected", "lower", "upper"], total => [total.Ahead, total.Expected, total.Lower, total.Upper]);

    internal static EventForecast Of(Predictor predictor, IEnumerable<Row> rows, IEnumerable<double> ahead)
    {
        ArgumentNullException.ThrowIfNull(ahead);
        var sums = ahead.Select(distance => new Sums(Require.NonNegative(distance, "time ahead"), predictor.Baseline)).ToArray();
        var subjects = 0.0;
        var extrapolated = 0.0;
        var index = 0L;
        foreach (var row in rows)
        {
            var reach = Require.NonNegative(row.Given, "given time", index) + sums.Select(sum => sum.Ahead).DefaultIfEmpty().Max();
            var hazard = row.Curve.Hazard;
            if (Require.NonNegative(row.Count, "count", index) > 0 && reach > hazard.LastTime && hazard.Jumps is not null)
            {
                throw Require.Refusal(
                    $"{Predictor.Where(index, row.Line)}: the time {reach} is past the fitted data, which end at {hazard.LastTime}; look less far ahead, or use a parametric model.");
            }

            Array.ForEach(sums, sum => sum.Add(row));
            subjects += row.Count;
            extrapolated += row.Curve.IsExtrapolatedAt(reach) ? row.Count : 0;
            index++;
        }

        Notice[] doubts = extrapolated > 0
            ? [new(
                "extrapolated",
                Invariant(
                    $"The forecast goes beyond the fitted data, in time or in a covariate, for {extrapolated} of {subjects} subjects."))]
            : [];
        ValueList<ExpectedEvents> totals = [.. sums.Select(sum => sum.Total(subjects, predictor.Confidence))];
        return new(subjects, totals, predictor.Confidence, [.. predictor.Notices, .. predictor.NoticesGivenSurvival, .. doubts]);
    }

    internal readonly record struct Row(PredictedCurve Curve, double Given, double Count, long? Line);

    private sealed class Sums(double ahead, Baseline baseline)
    {
        private readonly Gradient gradient = new(baseline.Parameters.Length);
        private CompensatedSum expected;
        private CompensatedSum chance;

        public double Ahead => ahead;

        public void Add(Row row)
        {
            var hazard = row.Curve.Hazard;
            var rise = ahead > 0 ? HazardPrediction.Rise(hazard.At(row.Given), hazard.At(row.Given + ahead)) : 0;
            var risk = 0 - Precise.ExpMinusOne(-rise);
            var survivors = row.Count * Math.Exp(-rise);
            expected.Add(row.Count * risk);
            chance.Add(survivors * risk);
            if (survivors * risk > 0)
            {
                hazard.At(row.Given + ahead, survivors, gradient);
                hazard.At(row.Given, -survivors, gradient);
            }
        }

        public ExpectedEvents Total(double subjects, Confidence confidence)
        {
            if (Limits.Finite(baseline.VarianceOf(gradient)) is not { } variance)
            {
                return new(ahead, expected.Value, null, null, null);
            }

            var (lower, upper) = CountLimits.Of(expected.Value, chance.Value + variance, subjects, confidence);
            return new(ahead, expected.Value, Math.Sqrt(variance), lower, upper);
        }
    }
}
