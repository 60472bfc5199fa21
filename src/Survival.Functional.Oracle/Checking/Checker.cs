using System.Numerics;

namespace Survival.Functional.Oracle;

/// <summary>Tests anyone's estimator against the exact definitions, on generated samples.</summary>
public static class Checker
{
    // Shrinking finds a local minimum, so several failures are shrunk and the least is kept.
    private const int FailuresShrunk = 8;

    /// <summary>Checks an estimator on 1,000 right-censored samples without late entry or weights.</summary>
    /// <param name="quantity">What the estimator computes.</param>
    /// <param name="estimator">From a sample and a time (or a limit, or a probability) to the estimate; <c>null</c> or NaN if undefined.</param>
    public static CheckOutcome Check(Quantity quantity, Func<Observation[], double, double?> estimator) => Check(quantity, estimator, new());

    /// <summary>Checks an estimator with the given settings. An exception from the estimator is a failure like any other.</summary>
    public static CheckOutcome Check(Quantity quantity, Func<Observation[], double, double?> estimator, CheckSettings settings)
    {
        ArgumentNullException.ThrowIfNull(estimator);
        ArgumentNullException.ThrowIfNull(settings);
        Require.Defined(quantity);
        Require.NonNegative(settings.Tolerance, "tolerance");
        var kind = settings.Kind();
        Counterexample? Failure(HardSample sample) =>
            Probe.For(quantity, sample, settings.Tolerance).Select(probe => Ask(estimator, sample, probe)).FirstOrDefault(failure => failure is not null);

        Counterexample Shrunk(Counterexample failure)
        {
            while (kind.Shrinker(new(failure.Sample)).Select(Failure).FirstOrDefault(simpler => simpler is not null) is { } simpler)
            {
                failure = simpler;
            }

            return failure;
        }

        var tried = 0;
        var failures = settings.Draw().Select(sample => { tried++; return Failure(sample); }).OfType<Counterexample>().Take(FailuresShrunk);
        var smallest = failures.Select(Shrunk).MinBy(Complexity);
        return new(quantity, tried, smallest);
    }

    /// <summary>The samples that suit a kind of table, numbered in the column <c>case</c>, for testing a program in any language.</summary>
    public static Table Cases(TableKind kind, CheckSettings settings)
    {
        ArgumentNullException.ThrowIfNull(kind);
        ArgumentNullException.ThrowIfNull(settings);
        return settings.ToTable();
    }

    private static Counterexample? Ask(Func<Observation[], double, double?> estimator, HardSample sample, Probe probe)
    {
        try
        {
            var answer = estimator([.. sample], probe.Argument);
            return probe.Accepts(answer) ? null : new(sample.Observations, probe.Argument, probe.Expected, Limits.Finite(answer), null);
        }
        catch (Exception error) when (error is not (OutOfMemoryException or OperationCanceledException))
        {
            return new(sample.Observations, probe.Argument, probe.Expected, null, $"{error.GetType().Name}: {error.Message}");
        }
    }

    private static (int Rows, int Features, double Magnitude) Complexity(Counterexample failure) =>
        (failure.Sample.Count, BitOperations.PopCount((uint)new HardSample(failure.Sample).Features), failure.Sample.Sum(item => item.Time + item.Entry + item.Weight));
}
