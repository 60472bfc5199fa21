using Fractions;

namespace Survival.Functional.Oracle;

/// <summary>A right-continuous survival curve in fractions, <c>null</c> past a censored last time.</summary>
/// <remarks>Equal by value, so two derivations of one curve can be compared with <c>==</c>.</remarks>
public sealed partial record ExactCurve : SurvivalResult
{
    private const int StepsInHeadline = 8;

    internal ExactCurve(ExactSample sample, IEnumerable<ExactStep> steps)
    {
        Steps = ValueList.From(steps);
        LastTime = sample.Times[^1];
        Notices = sample.Notices;
    }

    /// <summary>The value at each event time. Before the first it is 1.</summary>
    public ValueList<ExactStep> Steps { get; }

    /// <summary>The last time with an event or a censoring.</summary>
    public double LastTime { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => "Exact survival: " + (Steps.Count == 0 ? "1" : string.Join(
        ", ",
        Steps.Take(StepsInHeadline).Select(step => step.Survival.ShortText() ?? "…").Concat(Steps.Count > StepsInHeadline ? ["…"] : [])));

    /// <summary>S(t) = Pr(T &gt; t); <c>null</c> past the data.</summary>
    public Fraction? At(double time) => ValueBefore(time, step => step.Time > time);

    /// <summary>The left limit Pr(T ≥ t); <c>null</c> past the data.</summary>
    public Fraction? Before(double time) => ValueBefore(time, step => step.Time >= time);

    /// <summary>The times t with S(t) ≤ 1 − p ≤ S(t − 0); <c>null</c> if the curve stays above 1 − p.</summary>
    public ExactStretch? Quantile(Fraction probability)
    {
        if (!(probability > Fraction.Zero && probability < Fraction.One))
        {
            throw Require.Refusal($"The probability is {probability.Text()}; it must be above 0 and below 1.");
        }

        var level = Fraction.One - probability;
        return Steps.FirstOrDefault(step => step.Survival <= level) is { } reached
            ? new(reached.Time, Steps.FirstOrDefault(step => step.Survival < level)?.Time)
            : null;
    }

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(Steps, ["time", "survival", "exact"], step => [step.Time, step.Survival.Nearest(), step.Survival.Text()]);

    private Fraction? ValueBefore(double time, Func<ExactStep, bool> isAhead)
    {
        var passed = Search.First(Steps.Count, index => isAhead(Steps[index]));
        var survival = passed == 0 ? Fraction.One : Steps[passed - 1].Survival;
        return Require.NonNegative(time, "time") <= LastTime || survival.IsZero ? survival : null;
    }
}
