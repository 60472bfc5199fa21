namespace Survival.Functional;

/// <summary>An innermost interval (<paramref name="Left"/>, <paramref name="Right"/>] and its probability. The data do not say where in it that lies.</summary>
/// <param name="Left">Its left end, equal to the right end for an exact time. A first interval that only left-censored rows reach includes 0.</param>
/// <param name="Right">Its right end; <c>null</c> if it has none.</param>
/// <param name="Mass">The probability of an event in it, which is often 0.</param>
/// <param name="Survival">The probability of an event after it.</param>
public sealed record IntervalStep(double Left, double? Right, double Mass, double Survival)
{
    /// <summary>The interval and its mass, rounded for people.</summary>
    public override string ToString() => $"{IntervalObservation.Notation(Left, Right)}: {Rounded.Text(Mass)}";
}

/// <summary>A Peto–Turnbull estimate of S(t) = Pr(T &gt; t). Inside an interval that has mass it is <c>null</c>, within known bounds.</summary>
/// <remarks>Immutable and equal by value. It has no standard errors, since in general it is not asymptotically normal; <see cref="Bootstrap(Resampling)"/> gives limits.</remarks>
public sealed partial record IntervalCurve : SurvivalResult, ICurve
{
    private readonly bool includesZero;
    private readonly int iterationLimit;

    internal IntervalCurve(IntervalRows rows, int iterationLimit)
    {
        (Rows, this.iterationLimit) = (rows, iterationLimit);
        Size = double.IsFinite(rows.Size) ? rows.Size : throw new InvalidInputException("The weights add up to more than a floating-point number can hold; scale them down.");
        var cells = Size > 0 ? rows.ToCells() : throw new InvalidInputException("The sample is empty: there are no observations with a weight above 0.");

        // Masses are differences of running sums that hold about 32 digits, so a far smaller one would cancel to 0.
        if (cells.Runs.Any(run => run.Share < 1e-20))
        {
            throw new InvalidInputException("A weight is less than 1e-20 of the total, which is too little to compute with; leave that row out.");
        }

        var likelihood = new IntervalLikelihood(cells.Runs, cells.Lefts.Length);
        Iterations = IntervalMaximum.Climb(likelihood, iterationLimit);
        (OptimalityGap, LogLikelihood) = (likelihood.Gap, Math.Max(double.MinValue, Size * likelihood.LogPerItem()));
        (Steps, includesZero) = (StepsOf(cells.Lefts, cells.Rights, likelihood.Masses), cells.Lefts[0] < 0);
        Notice?[] notices =
        [
            Converged ? null : new("not-converged", Invariant(
                $"After {Iterations} iterations the log-likelihood may still be up to {Rounded.Text(Size * OptimalityGap)} below its maximum; allow more iterations.")),
            cells.NearTie is not { } near ? null : new("near-ties", Invariant(
                $"The ends {near.Lower} and {near.Upper} differ by no more than rounding but count as distinct; round the times to join them.")),
        ];
        Notices = [.. notices.OfType<Notice>()];
    }

    /// <summary>The number of items, which is the sum of their weights.</summary>
    public double Size { get; }

    /// <summary>Every innermost interval in order, also those without mass.</summary>
    public ValueList<IntervalStep> Steps { get; }

    /// <summary>The sum over items of the logarithm of the probability of their interval.</summary>
    public double LogLikelihood { get; }

    /// <summary>Whether the conditions for the maximum are met: <see cref="OptimalityGap"/> is at most 1e-10.</summary>
    public bool Converged => OptimalityGap <= IntervalMaximum.Tolerance;

    /// <summary>The number of iterations used.</summary>
    public int Iterations { get; }

    /// <summary>The largest violation of the Karush–Kuhn–Tucker conditions. No distribution has a log-likelihood more than <see cref="Size"/> times this higher.</summary>
    public double OptimalityGap { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal IntervalRows Rows { get; }

    internal IntervalCourse Course => new(Steps, includesZero);

    internal override string Headline =>
        Invariant($"Peto–Turnbull curve: {Rounded.Count(Size, "item")}, median in {IntervalObservation.Notation(Median().Left, Median().Right)}, log-likelihood {Rounded.Text(LogLikelihood)}, ")
        + (Converged ? "converged" : "not converged");

    /// <summary>S(t); <c>null</c> inside an interval that has mass.</summary>
    public double? At(double time) => BoundsAt(time) is var bounds && bounds.Lower == bounds.Upper ? bounds.Lower : null;

    // The limits of this curve come from the bootstrap alone.
    Estimate? ICurve.EstimateAt(double time) => At(time) is { } survival ? new(survival, null, null, null) : null;

    /// <summary>What S(t) can be: one value where it is defined, and otherwise the values after and before the interval that holds the time.</summary>
    public Bounds BoundsAt(double time) => Course.BoundsAt(Require.NonNegative(time, "time"));

    /// <summary>The interval in which the curve first falls to one half.</summary>
    public IntervalStep Median() => Quantile(0.5);

    /// <summary>The interval by whose end the share <paramref name="probability"/> has first had the event.</summary>
    public IntervalStep Quantile(double probability) => Course.Quantile(Require.Proportion(probability, "probability"));

    /// <summary>Pointwise 95% limits by the percentile bootstrap.</summary>
    public IntervalBootstrap Bootstrap(Resampling resampling) => Bootstrap(resampling, Confidence.Default);

    /// <summary>Pointwise limits at the given level by the percentile bootstrap. It draws whole items, so fractional weights are refused.</summary>
    public IntervalBootstrap Bootstrap(Resampling resampling, Confidence confidence) => new(this, resampling, confidence, iterationLimit);

    /// <inheritdoc/>
    public bool Equals(IntervalCurve? other) => other is not null
        && (Size, LogLikelihood, Iterations, OptimalityGap, includesZero) == (other.Size, other.LogLikelihood, other.Iterations, other.OptimalityGap, other.includesZero)
        && Steps == other.Steps && Notices == other.Notices;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Size, LogLikelihood, Steps);

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(Steps, ["left", "right", "mass", "survival"], step => [step.Left, step.Right, step.Mass, step.Survival]);

    // Summed from the right, so that the curve ends at exactly 0 and its tail keeps its digits.
    private static ValueList<IntervalStep> StepsOf(double[] lefts, double[] rights, double[] masses)
    {
        var (survival, after) = (new double[masses.Length], default(CompensatedSum));
        for (var cell = masses.Length - 1; cell >= 0; cell--)
        {
            survival[cell] = Math.Min(1, after.Value);
            after.Add(masses[cell]);
        }

        return ValueList.Computed(masses.Length, cell => new IntervalStep(Math.Max(0, lefts[cell]), Limits.Finite(rights[cell]), masses[cell], survival[cell]));
    }
}
