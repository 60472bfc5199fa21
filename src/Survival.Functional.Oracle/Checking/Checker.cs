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

        var tried = 0;
        var failures = settings.Draw().Select(sample => { tried++; return Failure(sample); }).OfType<Counterexample>().Take(FailuresShrunk);
        var smallest = failures.Select(failure => Shrunk(failure, found => kind.Shrinker(new(found.Sample)).Select(Failure))).MinBy(failure => Complexity(failure.Sample));
        return new(quantity, tried, smallest);
    }

    /// <summary>The samples that suit a kind of table, numbered in the column <c>case</c>, for testing a program in any language.</summary>
    public static Table Cases(TableKind kind, CheckSettings settings)
    {
        ArgumentNullException.ThrowIfNull(kind);
        ArgumentNullException.ThrowIfNull(settings);
        var studies = new StudyGenerator(kind, settings);
        return studies.ToTable(studies.Draw());
    }

    /// <summary>Checks a program that makes a whole table of a kind, on 1,000 samples without late entry or weights.</summary>
    /// <param name="kind">What the program computes.</param>
    /// <param name="program">From a sample to its table.</param>
    public static TableOutcome CheckTable(TableKind kind, Func<SampleRow[], ClaimedTable> program) => CheckTable(kind, program, new(), new());

    /// <summary>Checks such a program with the given settings. A failing sample is shrunk, and an exception from the program is a failure like any other.</summary>
    /// <param name="kind">What the program computes.</param>
    /// <param name="program">From a sample to its table.</param>
    /// <param name="asked">What the table is to be, and its tolerance.</param>
    /// <param name="settings">Which samples to try.</param>
    public static TableOutcome CheckTable(TableKind kind, Func<SampleRow[], ClaimedTable> program, VerifySettings asked, CheckSettings settings)
    {
        ArgumentNullException.ThrowIfNull(kind);
        ArgumentNullException.ThrowIfNull(program);
        ArgumentNullException.ThrowIfNull(settings);
        var trials = new TableTrials(kind, asked, settings);
        TableFailure? Failure(DraftRow[] draft)
        {
            ClaimedTable claimed;
            try
            {
                claimed = program(trials.Studies.Rows(draft)) ?? throw new InvalidOperationException("The table is null.");
            }
            catch (Exception error) when (error is not (OutOfMemoryException or OperationCanceledException))
            {
                return trials.Thrown(draft, $"{error.GetType().Name}: {error.Message}");
            }

            return trials.Judge(draft, claimed);
        }

        var tried = 0;
        var smallest = trials.Studies.Draw().Select(draft => { tried++; return Failure(draft); }).OfType<TableFailure>().Take(FailuresShrunk)
            .Select(failure => Shrunk(failure, found => trials.Studies.Simpler(found.Draft).Select(Failure)))
            .MinBy(failure => Complexity(failure.Sample.Select(row => row.Observation)));
        return trials.Outcome(tried, smallest);
    }

    /// <summary>Checks a program that is slow to start, such as another process, by giving it many samples at once. A failing sample is shrunk.</summary>
    /// <param name="kind">What the program computes.</param>
    /// <param name="program">
    /// From a table of <see cref="Cases"/> to their results, with a column <c>case</c>. Without that column it is given one case at a time.
    /// It throws <see cref="TimeoutException"/> for a hang, whose sample is found but not shrunk, and <see cref="InvalidInputException"/> to end the check.
    /// Any other exception is a crash.
    /// </param>
    /// <param name="asked">What the table is to be, and its tolerance.</param>
    /// <param name="settings">Which samples to try.</param>
    public static TableOutcome CheckProgram(TableKind kind, Func<Table, ClaimedTable> program, VerifySettings asked, CheckSettings settings)
    {
        ArgumentNullException.ThrowIfNull(kind);
        ArgumentNullException.ThrowIfNull(program);
        ArgumentNullException.ThrowIfNull(settings);
        return new ProgramCheck(new(kind, asked, settings), program).Run();
    }

    private static T Shrunk<T>(T failure, Func<T, IEnumerable<T?>> neighbours)
        where T : class
    {
        while (neighbours(failure).FirstOrDefault(simpler => simpler is not null) is { } simpler)
        {
            failure = simpler;
        }

        return failure;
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

    internal static (int Rows, int Features, double Magnitude) Complexity(IEnumerable<Observation> sample) =>
        (sample.Count(), BitOperations.PopCount((uint)new HardSample(sample).Features), sample.Sum(item => item.Time + item.Entry + item.Weight));
}
