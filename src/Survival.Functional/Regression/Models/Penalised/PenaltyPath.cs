namespace Survival.Functional;

/// <summary>The fit at one λ.</summary>
/// <param name="Lambda">The weight of the penalty.</param>
/// <param name="Coefficients">Each term's coefficient, in the data's units. One that is dropped is exactly 0.</param>
/// <param name="LogLikelihood">The partial log-likelihood, without the penalty.</param>
public sealed record PathStep(double Lambda, ValueList<double> Coefficients, double LogLikelihood)
{
    /// <summary>
    /// The deviance for each unit of weight across the folds, with its standard error; <c>null</c> without cross-validation.
    /// </summary>
    public Estimate? Deviance { get; init; }

    /// <summary>The number of terms that are in.</summary>
    public int Terms => Coefficients.Count(coefficient => coefficient != 0);
}

/// <summary>A penalised model's coefficients as λ falls. Equal by value.</summary>
public sealed record PenaltyPath : SurvivalResult, IChartable
{
    private const int MostDrawn = 12;

    private readonly ValueList<double> deviations;

    internal PenaltyPath(ValueList<string> terms, ValueList<double> deviations, ValueList<PathStep> steps, ValueList<Notice> notices)
    {
        Terms = terms;
        Steps = steps;
        Notices = notices;
        this.deviations = deviations;
    }

    /// <summary>The terms' names.</summary>
    public ValueList<string> Terms { get; }

    /// <summary>The fits, from the greatest λ.</summary>
    public ValueList<PathStep> Steps { get; internal init; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => $"Path of {Rounded.Count(Terms.Count, "term")} over {Rounded.Count(Steps.Count, "value")} of λ";

    /// <summary>A row for each λ, with a column for each term.</summary>
    public override Table ToTable() => Table.Of(
        Steps,
        ["lambda", "terms", "log_likelihood", "deviance", "deviance_std_err", .. Terms.Select(term => "estimate:" + term)],
        step =>
            [
                step.Lambda,
                step.Terms,
                step.LogLikelihood,
                step.Deviance?.Value,
                step.Deviance?.StandardError,
                .. step.Coefficients.Select(each => Cell.OfNumber(each)),
            ]);

    /// <summary>
    /// The coefficients against λ, each for a standard deviation of its term. Of many terms it draws the twelve that grow largest.
    /// </summary>
    public Chart ToChart()
    {
        var steps = Steps.Where(step => step.Lambda > 0).Reverse().ToArray();
        ChartSeries Of(int term) =>
            new(Join.Lines, [.. steps.Select(step =>
                new ChartPoint(step.Lambda, step.Coefficients[term] * deviations[term]))])
            { Name = Terms[term] };
        var drawn = Enumerable.Range(0, Terms.Count)
            .OrderByDescending(term => Steps.Sum(step => Math.Abs(step.Coefficients[term])) * deviations[term]);
        var layer = new ChartLayer([.. drawn.Take(MostDrawn).Select(Of)]) { Description = Headline };
        return new Chart("Path of the coefficients", new("λ") { IsLog = true }, new("Coefficient for a standard deviation"), layer)
            .WithNote(Terms.Count > MostDrawn ? Invariant($"The {MostDrawn} largest of {Terms.Count} terms") : "");
    }

    /// <summary>The deviance across the folds against λ, shaded a standard error either way.</summary>
    public Chart ToDevianceChart()
    {
        var steps = Steps.Where(step => step is { Deviance: not null, Lambda: > 0 }).Reverse().ToArray();
        if (steps.Length == 0)
        {
            throw new InvalidInputException("λ was not chosen by cross-validation, so there is no deviance to draw.");
        }

        var curve = ChartSeries.Through(
            Join.Lines,
            [.. steps.Select(step => step.Lambda)],
            index => steps[index].Deviance,
            "a standard error either way");
        return new("Cross-validation", new("λ") { IsLog = true }, new("Deviance"), new ChartLayer(curve) { Description = Headline });
    }
}
