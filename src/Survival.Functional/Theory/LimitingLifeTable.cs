namespace Survival.Functional;

/// <summary>What a life table's estimate at the end of one interval tends to. Variances are for one item: divide by the sample size.</summary>
/// <param name="End">The interval's end.</param>
/// <param name="Truth">The true chance of surviving the interval and all before it.</param>
/// <param name="Survival">What the estimate tends to; <c>null</c> where nobody is ever observed.</param>
/// <param name="Variance">The estimate's true limiting variance; <c>null</c> for the rules that use mean ages.</param>
/// <param name="ReportedVariance">What the life table's own variance estimate tends to.</param>
public sealed record LimitingRow(double End, double Truth, double? Survival, double? Variance, double? ReportedVariance)
{
    /// <summary>The error that no sample size removes.</summary>
    public double? Bias => Survival - Truth;
}

/// <summary>The large-sample limit of a life table: its rule applied to the cell probabilities (Breslow and Crowley, equation 5.3). Equal by value.</summary>
public sealed partial record LimitingLifeTable : SurvivalResult
{
    private const double Nudge = 1e-5;

    private readonly string ruleName;

    internal LimitingLifeTable(RandomCensorship model, Breaks breaks, IntervalRule rule)
    {
        ArgumentNullException.ThrowIfNull(breaks);
        ArgumentNullException.ThrowIfNull(rule);
        var ends = breaks.Ends ?? throw new InvalidInputException("A width takes its last break from the data, and a model has none; list the breaks.");
        double Reach(double time) => time == 0 ? 1 : breaks.Closure == IntervalClosure.Left ? model.Lifetime.Before(time) : model.Lifetime.At(time);

        var cells = ends.Prepend(0).Zip(ends, (start, end) => Cells(model, rule.Input, start, end, Reach)).ToArray();
        var states = LifeTableState.Scan(cells, rule);
        var rows = ends.Select(end => new LimitingRow(end, Reach(end), null, null, null)).ToArray();
        double? logVariance = 0;
        foreach (var (index, state) in states.Index())
        {
            var squared = state.Survival * state.Survival;
            logVariance += state.Survival > 0 ? FactorVariance(rule, cells[index], state) / (state.Factor.P * state.Factor.P) : 0;
            rows[index] = rows[index] with
            {
                Survival = state.Survival,
                Variance = Limits.Finite(squared * logVariance),
                ReportedVariance = Limits.Finite(squared * state.LogVariance),
            };
        }

        Rows = ValueList.Owning(rows);
        ruleName = TextRenderer.Printable(rule.ToString());
    }

    /// <summary>A row per interval.</summary>
    public ValueList<LimitingRow> Rows { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => [];

    internal override string Headline => $"Large-sample limit of the {ruleName}: bias {Rounded.Text(Rows[^1].Bias)} at {Rounded.Text(Rows[^1].End)}";

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(
        Rows,
        ["end", "truth", "survival", "bias", "variance", "reported_variance"],
        row => [row.End, row.Truth, row.Survival, row.Bias, row.Variance, row.ReportedVariance]);

    // An event at t is seen if the censoring time is t or later; a censoring at t is seen if the lifetime is longer.
    private static IntervalCounts Cells(RandomCensorship model, RuleInput input, double start, double end, Func<double, double> reach)
    {
        var (life, loss) = (model.Lifetime, model.Censoring);
        double OverEvents(Func<double, double> g) => model.Integral(life, time => g(time) * loss.Before(time), reach(end), reach(start));
        double OverLosses(Func<double, double> g) => model.Integral(loss, time => g(time) * life.At(time), loss.Before(end), loss.Before(start));

        var (events, censored) = (OverEvents(_ => 1), OverLosses(_ => 1));
        return new(start, end, (reach(end) * loss.Before(end)) + censored + events, events, censored)
        {
            MeanEventAge = input == RuleInput.MeanAges ? Limits.Finite(OverEvents(time => time - start) / events) : null,
            MeanCensoringAge = input == RuleInput.MeanAges ? Limits.Finite(OverLosses(time => time - start) / censored) : null,
            EventsDue = input == RuleInput.Limits ? Math.Clamp(events - ((reach(start) - reach(end)) * loss.Before(end)), 0, events) : null,
        };
    }

    private static double? FactorVariance(IntervalRule rule, IntervalCounts cells, LifeTableState state) => rule.Input switch
    {
        RuleInput.Limits => state.Factor.BinomialVariance,
        RuleInput.MeanAges => null,
        _ when rule.Share is not null => rule.WithVariance(LifeTableVariance.BreslowCrowley).VarianceOf(cells, state.Factor),
        _ => DeltaMethod(rule, cells),
    };

    // As for equation 5.7, but by central differences: q depends only on ratios of multinomial cells, so its variance is Σ π (∂q/∂π)².
    private static double? DeltaMethod(IntervalRule rule, IntervalCounts cells)
    {
        double? Q(double events, double censored, double remaining) =>
            rule.FactorOf(cells with { AtRisk = remaining + censored + events, Events = events, Censored = censored })?.Q;
        double? Term(double cell, Func<double, double?> q) =>
            cell == 0 ? 0 : (q(cell * (1 + Nudge)) - q(cell * (1 - Nudge))) / (2 * Nudge) is { } slope ? slope * slope / cell : null;

        var (d, w, r) = (cells.Events, cells.Censored, cells.Remaining);
        return Term(d, cell => Q(cell, w, r)) + Term(w, cell => Q(d, cell, r)) + Term(r, cell => Q(d, w, cell));
    }
}
