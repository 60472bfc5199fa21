namespace Survival.Functional;

/// <summary>The steps of an interval-censored curve, read at any time or level.</summary>
/// <param name="Steps">The steps in order.</param>
/// <param name="IncludesZero">Whether the first step allows an event at time 0.</param>
internal readonly record struct IntervalCourse(ValueList<IntervalStep> Steps, bool IncludesZero)
{
    // The masses are iterated, so a survival this close to a level may equal it.
    private const double LevelTolerance = 1e-9;

    /// <summary>The same curve without the steps that have no mass, which are most.</summary>
    public IntervalCourse Compact() => new([.. Steps.Where(step => step.Mass > 0)], IncludesZero && Steps[0].Mass > 0);

    public Bounds BoundsAt(double time)
    {
        var steps = Steps;
        var next = Search.First(steps.Count, step => !(steps[step].Right <= time));
        var before = next == 0 ? 1 : steps[next - 1].Survival;
        var isInside = next < steps.Count && (time > steps[next].Left || (next == 0 && IncludesZero));
        return new(isInside ? steps[next].Survival : before, before);
    }

    public IntervalStep Quantile(double probability)
    {
        var steps = Steps;
        return steps[Search.First(steps.Count, step => steps[step].Survival <= 1 - probability + LevelTolerance)];
    }
}
