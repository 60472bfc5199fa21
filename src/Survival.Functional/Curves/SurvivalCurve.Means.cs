namespace Survival.Functional;

public sealed partial record SurvivalCurve
{
    /// <summary>The area under the whole curve; <c>null</c> unless the curve reaches 0 or drops to it by <see cref="Tail.DropToZero"/>.</summary>
    public Estimate? Mean(VarianceCorrection correction = VarianceCorrection.None) =>
        Corrected(Expectation(time => time), LastTime, Require.Defined(correction));

    /// <summary>The area under the curve up to a limit; <c>null</c> if the curve is undefined there.</summary>
    public RestrictedMean? RestrictedMean(double limit, VarianceCorrection correction = VarianceCorrection.None) =>
        Corrected(Expectation(time => time, limit), limit, Require.Defined(correction)) is { } mean && At(limit) is { } survival
            ? new(limit, mean, survival)
            : null;

    /// <summary>The raw moment ∫ tʳ dF (Breslow and Crowley, equation 8.1); <c>null</c> where the mean is.</summary>
    public Estimate? Moment(double order)
    {
        Require.Positive(order, "order of the moment");
        return Expectation(time => Math.Pow(time, order));
    }

    /// <summary>The mean of any function of the lifetime, ∫ g dF; <c>null</c> where the mean is.</summary>
    public Estimate? Expectation(Func<double, double> function) =>
        LastSurvival == 0 || Tail == Tail.DropToZero ? Expectation(function, LastTime) : null;

    /// <summary>The mean of g(min(T, limit)); <c>null</c> if the curve is undefined at the limit.</summary>
    public Estimate? Expectation(Func<double, double> function, double limit)
    {
        ArgumentNullException.ThrowIfNull(function);
        if (At(Require.NonNegative(limit, "limit")) is not { } survival)
        {
            return null;
        }

        var end = survival == 0 ? Math.Min(limit, LastTime) : limit;
        return Integral(function, end, Checked(function, end));
    }

    /// <summary>∫ g dF over [0, limit], plus <paramref name="remainder"/> for each unit of mass that outlives the limit.</summary>
    /// <remarks>Summed by parts, so that the partial sums are the A of equation 2m: for g(t) = t, the area from each event time on.</remarks>
    internal Estimate Integral(Func<double, double> function, double limit, double remainder)
    {
        var (value, areas) = Areas(function, limit, remainder);
        return Limits.Normal(value, StandardErrorOfSum(areas), Confidence);
    }

    /// <summary>Each cluster's influence on the restricted mean.</summary>
    internal Dictionary<string, double> MeanByCluster(double limit) => EventTable.Members is not null && Areas(time => time, limit, limit).Areas is var areas
        ? Exposures.Of(Rows).ByCluster(LinearStatistic.Of(Rows, (row, _) => row < areas.Length ? -areas[row] * Jump(row) : 0))
        : [];

    private (double Value, double[] Areas) Areas(Func<double, double> function, double limit, double remainder)
    {
        var areas = new double[EventTable.LastRowUpTo(limit) + 1];
        var (area, next, events) = (default(CompensatedSum), remainder, Rows.Events);
        for (var row = areas.Length - 1; row >= 0; row--)
        {
            if (events[row] > 0)
            {
                var here = Checked(function, Rows.TimeOf(row));
                area.Add((next - here) * SurvivalIn(row));
                (areas[row], next) = (area.Value, here);
            }
        }

        return (next + area.Value, areas);
    }

    private static double Checked(Func<double, double> function, double time) =>
        Limits.Finite(function(time)) ?? throw Require.Refusal($"The function to average is {function(time)} at time {time}; it must be finite.");

    // Equation 2m. The areas are scaled first, so that their squares neither overflow nor vanish.
    private double StandardErrorOfSum(double[] areas)
    {
        var scale = areas.Aggregate(0.0, (largest, area) => Math.Max(largest, Math.Abs(area)));
        double ScaledJump(int row) => row < areas.Length && areas[row] != 0 ? areas[row] / scale * Jump(row) : 0;

        var variance = EventTable.Weighting == Weighting.Sampling && LinearStatistic.Of(Rows, (row, _) => ScaledJump(row)) is var sum
            ? Exposures.Of(Rows).Covariance(sum, sum)
            : Enumerable.Range(0, areas.Length).Sum(row => areas[row] == 0 ? 0 : ScaledJump(row) * (areas[row] / scale) * (Rows[row].Events / Rows[row].AtRisk));
        return scale * Math.Sqrt(variance);
    }

    private Estimate? Corrected(Estimate? mean, double limit, VarianceCorrection correction)
    {
        if (mean is null || correction == VarianceCorrection.None)
        {
            return mean;
        }

        if (EventTable.Weighting == Weighting.Sampling)
        {
            throw new InvalidInputException("The correction D/(D − 1) counts events, which sampling weights do not; use no correction.");
        }

        var events = EventsUpTo(limit);
        return Limits.Normal(mean.Value, events > 1 ? mean.StandardError * Math.Sqrt(events / (events - 1)) : null, Confidence);
    }

    private double EventsUpTo(double time) => Enumerable.Range(0, EventTable.LastRowUpTo(time) + 1).Sum(row => Rows.Events[row]);
}
