namespace Survival.Functional;

public sealed partial record ProportionalityTest
{
    private const int SmoothPoints = 41;

    // The half-width of the smoother, as a share of the events.
    private const double Window = 0.4;

    /// <summary>The Schoenfeld plot of the first term of the covariate with the smallest p-value.</summary>
    public Chart ToChart() => ToChart(model.Fitted.Coding.Terms.Where((_, index) => model.Fitted.HasEstimate(index))
        .MinBy(term => this[term.Covariate].PValue ?? 1)?.Name
        ?? throw new InvalidInputException("No term has an estimate, so there is no Schoenfeld plot."));

    /// <summary>
    /// The Schoenfeld plot of a term: scaled residuals, whose smooth estimates the coefficient at each time. It is level if hazards are
    /// proportional.
    /// </summary>
    public Chart ToChart(string term)
    {
        var estimate = model[term].Value ?? throw Require.Refusal($"\"{term}\" has no estimate, so it has no Schoenfeld plot.");
        var index = model.Coefficients.TakeWhile(other => other.Term != term).Count();
        var times = model.Fitted.Sample.Outcomes.Times;
        var weights = model.Fitted.OnParameters(Vectors.Unit(schoenfeld.Length, index));
        var scaling = model.Fitted.Maximum.Factor.Solve(weights).Times(sets.EventWeight);
        var events = Enumerable.Range(0, sets.Places).Where(place => sets.IsEvent[place])
            .Select(place =>
                new ScaledResidual(
                    times[sets.Rows[place]],
                    estimate + scaling.Select((factor, other) => factor * schoenfeld[other][place]).Sum(),
                    sets.WeightOf(place)))
            .OrderBy(residual => residual.Time).ToArray();
        var (places, smooth) = Smoothed(events, scaling.Dot(weights));
        var layer = new ChartLayer(
            ChartSeries.Through(
                Join.Lines,
                [.. places],
                point => smooth[point],
                StepCharts.Pointwise(model.Options.Confidence)) with
            { Name = "Smooth" },
            new ChartSeries(Join.Lines, [new(events[0].Time, estimate), new(events[^1].Time, estimate)]) { Name = "Constant effect" },
            new ChartSeries(
                Join.None,
                ValueList.Computed(
                    events.Length,
                    each => new ChartPoint(events[each].Time, events[each].Value, Mark.Speck)))
            { Name = "Scaled residuals" });
        var covariate = model.Fitted.Coding.Terms[index].Covariate;
        return new Chart("Schoenfeld plot", ChartAxis.Time, new($"Coefficient of {term}"), layer).WithNote(
            $"Proportional hazards for {covariate}: {Rounded.PValue(this[covariate].PValue)}");
    }

    // Local straight lines with tricube weights, in the share of the events that have passed. Each residual has about the same variance.
    private (double[] Times, Estimate?[] Values) Smoothed(ScaledResidual[] events, double variance)
    {
        var total = sets.EventWeight;
        var passed = 0.0;
        var tied = events.GroupBy(
            residual => residual.Time,
            (time, same) => (Time: time, Weight: same.Sum(each => each.Weight), Sum: same.Sum(each => each.Weight * each.Value)))
            .ToArray();
        var shares = Array.ConvertAll(tied, at => ((passed += at.Weight) - (at.Weight / 2)) / total);
        int[] chosen = [.. Enumerable.Range(0, SmoothPoints)
            .Select(point => Search.First(tied.Length - 1, at => shares[at] >= point / (SmoothPoints - 1.0)))
            .Distinct()];
        Estimate? At(int centre)
        {
            var gaps = Array.ConvertAll(shares, share => share - shares[centre]);
            var kernel = Array.ConvertAll(gaps, gap => Math.Pow(Math.Max(0, 1 - Math.Pow(Math.Abs(gap / Window), 3)), 3));
            double Sum(Func<int, double> term) => Enumerable.Range(0, tied.Length).Sum(term);
            var s0 = Sum(at => kernel[at] * tied[at].Weight);
            var s1 = Sum(at => kernel[at] * tied[at].Weight * gaps[at]);
            var s2 = Sum(at => kernel[at] * tied[at].Weight * gaps[at] * gaps[at]);
            double Pull(int at) => kernel[at] * (s2 > 0 ? (s2 - (gaps[at] * s1)) / ((s0 * s2) - (s1 * s1)) : 1 / s0);
            return Limits.Finite(Sum(at => Pull(at) * tied[at].Sum)) is { } value
                ? Limits.Normal(value, Math.Sqrt(variance * Sum(at => Pull(at) * Pull(at) * tied[at].Weight)), model.Options.Confidence)
                : null;
        }

        return (Array.ConvertAll(chosen, at => tied[at].Time), Array.ConvertAll(chosen, At));
    }

    private readonly record struct ScaledResidual(double Time, double Value, double Weight);
}
