using Fractions;

namespace Survival.Functional.Oracle;

/// <summary>A sample on which an estimator is wrong, and from which no simpler one was found.</summary>
/// <param name="Sample">The observations.</param>
/// <param name="Argument">The time, limit or probability asked for.</param>
/// <param name="Expected">The exact answer; for a quantile, the earliest one, and <c>null</c> if it is not reached.</param>
/// <param name="Actual">The estimator's answer; <c>null</c> if it was undefined or not finite, or if the estimator threw.</param>
/// <param name="Error">The type and message of the exception, if it threw.</param>
public sealed record Counterexample(ValueList<Observation> Sample, double Argument, Fraction? Expected, double? Actual, string? Error)
{
    /// <summary>The sample and both answers, in one line.</summary>
    public override string ToString() =>
        Invariant($"on {string.Join(' ', Sample)} at {Argument}: expected {Expected?.Text() ?? "undefined"}, got {Error ?? (object?)Actual ?? "no finite value"}");
}

/// <summary>The verdict of a <see cref="Checker"/>: a pass, or the smallest failing sample that it found. Equal by value.</summary>
public sealed partial record CheckOutcome : SurvivalResult
{
    internal CheckOutcome(Quantity quantity, int samples, Counterexample? counterexample)
    {
        Quantity = quantity;
        Samples = samples;
        Counterexample = counterexample;
    }

    /// <summary>What was checked.</summary>
    public Quantity Quantity { get; }

    /// <summary>How many samples were tried, not counting those made by shrinking.</summary>
    public int Samples { get; }

    /// <summary>The failure; <c>null</c> after a pass.</summary>
    public Counterexample? Counterexample { get; }

    /// <summary>Whether every answer was right.</summary>
    public bool Passed => Counterexample is null;

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => [];

    internal override string Headline => Passed ? Invariant($"{Quantity} passed on {Samples} samples") : TextRenderer.Printable($"{Quantity} failed {Counterexample}");

    /// <summary>The rows of the failing sample; none after a pass.</summary>
    public override Table ToTable() =>
        Table.Of(Counterexample?.Sample ?? [], ["time", "event", "entry", "weight"], item => [item.Time, item.IsEvent ? 1 : 0, item.Entry, item.Weight]);
}
