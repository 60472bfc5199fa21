namespace Survival.Functional.Oracle;

/// <summary>The value of an <see cref="IteratedCurve"/> from one time to the next.</summary>
/// <param name="Time">A time with an event or a censoring.</param>
/// <param name="Survival">Pr(T &gt; time).</param>
public sealed record IteratedStep(double Time, double Survival);

/// <summary>A survival curve found by iteration in floating point, with its convergence report. Equal by value.</summary>
public sealed partial record IteratedCurve : SurvivalResult
{
    private readonly string method;

    internal IteratedCurve(string method, ExactSample sample, IEnumerable<double> survival, int iterations, double residual, bool converged)
    {
        this.method = method;
        Steps = [.. sample.Times.Zip(survival, (time, value) => new IteratedStep(time, value))];
        Iterations = iterations;
        Residual = residual;
        Converged = converged;
        Notices = converged ? sample.Notices : [.. sample.Notices, new("not-converged", Invariant($"{method} had not converged after {iterations} iterations."))];
    }

    /// <summary>The curve at each time with an event or a censoring.</summary>
    public ValueList<IteratedStep> Steps { get; }

    /// <summary>Whether the method's stopping rule was met.</summary>
    public bool Converged { get; }

    /// <summary>The number of iterations.</summary>
    public int Iterations { get; }

    /// <summary>How far the method's own equations are from holding; 0 at the solution. Each <c>Fit</c> says how it is measured.</summary>
    public double Residual { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => Invariant($"{method}: {(Converged ? "converged" : "not converged")} after {Iterations} iterations, residual {Residual:0.#e0}");

    /// <summary>S(t); <c>null</c> past the last time.</summary>
    public double? At(double time) => Require.NonNegative(time, "time") > Steps[^1].Time ? null
        : Search.First(Steps.Count, index => Steps[index].Time > time) is > 0 and var next ? Steps[next - 1].Survival : 1;

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(Steps, ["time", "survival"], step => [step.Time, step.Survival]);
}
