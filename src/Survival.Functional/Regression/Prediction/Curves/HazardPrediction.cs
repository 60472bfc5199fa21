using MathNet.Numerics.Integration;

namespace Survival.Functional;

/// <summary>A prediction from any model's cumulative hazard, from the start or from a time that the subject has outlasted.</summary>
internal sealed record HazardPrediction : PredictedCurve
{
    private const int MostAveragedPoints = 500;
    private const int SmoothPoints = 100;

    // Among more steps than this, a limit's first crossing is found by bisection.
    private const int MostScanned = 1000;

    private readonly string headline;
    private ValueList<PredictedPoint>? points;

    public HazardPrediction(string headline, IHazard hazard, Confidence confidence, double? from = null)
        : base(hazard, confidence)
    {
        this.headline = headline;
        From = from;
    }

    /// <summary>Whether each point is a mean over many rows, and so worth keeping and sharing among threads.</summary>
    public bool IsAveraged { get; init; }

    internal override double? From { get; }

    internal override string Headline => headline;

    private protected override ValueList<double> Times => Hazard.Jumps switch
    {
        null => [.. Scale.Of(ChartAxis.Time, new(Start, End), 12, reach: 1).Ticks.Where(time => time >= Start)],
        _ when IsAveraged && Steps is { Count: > MostAveragedPoints } steps =>
            [.. Enumerable.Range(0, MostAveragedPoints)
                .Select(point => steps[Segment.Part(steps.Count, point, MostAveragedPoints).End - 1])],
        _ => Steps,
    };

    private double Start => From ?? 0;

    private double End => Hazard.Jumps is null ? Math.Max(Hazard.LastTime, 2 * Start) : Hazard.LastTime;

    private ValueList<double> Steps
    {
        get
        {
            var jumps = Hazard.Jumps!;
            var first = Search.First(jumps.Count, index => !(jumps[index] <= From));
            return ValueList.Computed(jumps.Count - first, index => jumps[first + index]);
        }
    }

    public override Chart ToChart()
    {
        var isSmooth = Hazard.Jumps is null;
        ValueList<double> places = isSmooth
            ? [.. Enumerable.Range(0, SmoothPoints + 1).Select(step => Start + ((End - Start) * step / SmoothPoints))]
            : IsKept ? Times : [Start, .. Times, Math.Max(Start, End)];
        Estimate?[] estimates = isSmooth || IsKept
            ? [.. places.Select(EstimateAt)]
            : [EstimateAt(Start), .. Points.Select(point => point.Estimate), EstimateAt(End)];
        var join = IsKept ? Join.None : isSmooth ? Join.Lines : Join.Steps;
        var series = ChartSeries.Through(
            join,
            places,
            index => estimates[index],
            StepCharts.Pointwise(Confidence),
            IsKept ? Mark.Dot : Mark.None);
        var layer = new ChartLayer(
            series with { ExtrapolatedFrom = isSmooth ? Hazard.LastTime : null, Shading = IsKept ? null : series.Shading });
        var axis = Hazard.Baseline.IsIncidence ? ChartAxis.FromZero("Cumulative incidence") : ChartAxis.Survival;
        return new($"Predicted {Quantity}", ChartAxis.Time, axis, layer with { Description = Headline });
    }

    public override Quantile Median()
    {
        if (Hazard.Jumps is null)
        {
            return base.Median();
        }

        var steps = AllSteps("median");
        double? First(Func<Estimate, double?> figure)
        {
            bool HasPassed(int step) => Survival(steps[step]).Estimate is var estimate && (figure(estimate) <= 0.5 || estimate.Value == 0);
            var index = steps.Count > MostScanned
                ? Search.First(steps.Count, HasPassed)
                : Enumerable.Range(0, steps.Count).FirstOrDefault(HasPassed, steps.Count);
            return index < steps.Count ? steps[index] : null;
        }

        var median = First(estimate => estimate.Value);
        return new(0.5, median, null, First(estimate => estimate.Lower), First(estimate => estimate.Upper), median, median);
    }

    public bool Equals(HazardPrediction? other) =>
        other is not null
        && (headline, From, End, Confidence) == (other.headline, other.From, other.End, other.Confidence)
        && Points == other.Points;

    public override int GetHashCode() => HashCode.Combine(headline, End);

    internal override PredictedPoint? PointAt(double time)
    {
        if (!Reaches(Math.Max(time, Start)))
        {
            return null;
        }

        var (survival, hazard) = Survival(time);
        var estimate = Hazard.Baseline.IsIncidence
            ? new(0 - Precise.ExpMinusOne(-hazard), survival.StandardError, 1 - survival.Upper, 1 - survival.Lower)
            : survival;
        return new(time, estimate, Limits.Finite(hazard));
    }

    private protected override ValueList<PredictedPoint> ListPoints() =>
        IsAveraged && Times is var times
            ? points ??= [.. Workers.All.Map(times.Count, index => PointAt(times[index])!)]
            : base.ListPoints();

    // The root of H(t) = ln 2 moves by −δH/h.
    private protected override Estimate? MedianTime()
    {
        if (ProfileLikelihood.Distance(gap => Since(Start + gap), Math.Log(2), Math.Max(Start, Hazard.LastTime)) is not { } wait)
        {
            return null;
        }

        var gradient = NewGradient();
        Since(Start + wait, 1, gradient);
        var hazard = (Since(Start + (1.0001 * wait)) - Since(Start + (0.9999 * wait))) / (0.0002 * wait);
        var rest = Limits.Positive(wait, ErrorOf(gradient) / hazard, Confidence);
        return new(Start + wait, rest.StandardError, Start + rest.Lower, Start + rest.Upper);
    }

    private protected override Estimate? Area(double limit)
    {
        if (!Reaches(Math.Max(limit, Start)))
        {
            return null;
        }

        var gradient = NewGradient();
        var area = 0.0;
        var atStart = From is { } from ? Hazard.At(from) : 0;
        foreach (var (time, width) in limit > Start ? Pieces(limit) : [])
        {
            var part = width * Math.Exp(-Rise(atStart, Hazard.At(time)));
            area += part;
            _ = part > 0 ? Hazard.At(time, -part, gradient) : 0;
        }

        _ = From is null || area == 0 ? 0 : Hazard.At(Start, area, gradient);
        var mean = Limits.Normal(Math.Min(Start, limit) + area, ErrorOf(gradient), Confidence);
        return mean with
        {
            Lower = mean.Lower < Math.Min(Start, limit) ? Math.Min(Start, limit) : mean.Lower,
            Upper = mean.Upper > limit ? limit : mean.Upper,
        };
    }

    /// <summary>The hazard from one time to a later one. Both may have overflowed.</summary>
    internal static double Rise(double from, double to) => double.IsFinite(to) ? Math.Max(0, to - from) : to;

    private bool IsKept => Hazard.Baseline.StepsInside?.KeptTimes is not null;

    private bool Reaches(double time) => time <= Hazard.LastTime || Hazard.Jumps is null;

    private Gradient NewGradient() => new(Hazard.Baseline.Parameters.Length);

    private double? ErrorOf(Gradient gradient) => Hazard.Baseline.VarianceOf(gradient) is { } variance ? Math.Sqrt(variance) : null;

    private ValueList<double> AllSteps(string figure) =>
        IsKept ? throw Require.Refusal($"The model was kept for chosen times only, so it has no {figure}.") : Steps;

    // Times with the widths that they stand for: the steps, or Gauss's nodes in stretches that halve toward the start.
    private IEnumerable<(double Time, double Width)> Pieces(double limit)
    {
        if (Hazard.Jumps is not null)
        {
            double[] starts = [Start, .. AllSteps("mean").TakeWhile(time => time < limit)];
            return starts.Zip(starts.Skip(1).Append(limit), (from, to) => (from, to - from));
        }

        return from halving in Enumerable.Range(1, 50)
               let width = Math.ScaleB(limit - Start, -halving)
               let rule = new GaussLegendreRule(Start + width, Start + (2 * width), 20)
               from node in Enumerable.Range(0, rule.Order)
               select (rule.GetAbscissa(node), rule.GetWeight(node));
    }

    private double Since(double time) => Rise(Hazard.At(Start), Hazard.At(time));

    private double Since(double time, double factor, Gradient gradient) =>
        time <= From ? 0 : Rise(From is { } from ? Hazard.At(from, -factor, gradient) : 0, Hazard.At(time, factor, gradient));

    private (Estimate Estimate, double Hazard) Survival(double time)
    {
        var gradient = NewGradient();
        var hazard = Since(time, 1, gradient);
        var survival = Math.Exp(-hazard);
        return (Limits.Survival(survival, survival * ErrorOf(gradient), Confidence), hazard);
    }
}
