namespace Survival.Functional;

/// <summary>How many to interview in one age class.</summary>
/// <param name="Age">The midpoint of the class.</param>
/// <param name="People">The number of people, or their share.</param>
public readonly record struct Quota(double Age, double People);

/// <summary>An allocation of interviews to ages, and the large-sample precision that it gives one estimator of the mean.</summary>
public sealed partial record SurveyPlan : SurvivalResult
{
    internal SurveyPlan(MilestoneMethod method, ValueList<Quota> quotas, double scaledVariance, double bias, double? bestOrigin, ValueList<Notice> notices)
    {
        Method = method;
        Quotas = quotas;
        ScaledVariance = scaledVariance;
        Bias = bias;
        BestOrigin = bestOrigin;
        Notices = notices;
    }

    /// <summary>The estimator.</summary>
    public MilestoneMethod Method { get; }

    /// <summary>The classes in which anyone is interviewed, by increasing age.</summary>
    public ValueList<Quota> Quotas { get; }

    /// <summary>The number of people, which is 1 for a plan in shares.</summary>
    public double Size => Quotas.Sum(quota => quota.People);

    /// <summary>n·Var: the size times the variance of the estimated mean. It depends only on the shares.</summary>
    public double ScaledVariance { get; }

    /// <summary>The standard error of the mean at this size.</summary>
    public double StandardError => Math.Sqrt(ScaledVariance / Size);

    /// <summary>What the estimate tends to, less the true mean. It comes from grouping, from ages left out, or from a wrong model.</summary>
    public double Bias { get; }

    /// <summary>For the uncorrected estimator, the age from which to measure for the least variance; <c>null</c> if the origin does not matter.</summary>
    public double? BestOrigin { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline =>
        $"Plan for {Method.Name()}: size {Rounded.Text(Size)}, n·Var {Rounded.Text(ScaledVariance)}, standard error {Rounded.Text(StandardError)}, "
        + $"bias {Rounded.Text(Math.Abs(Bias) < 1e-6 * Math.Sqrt(ScaledVariance) ? 0 : Bias)}";

    /// <summary>A row per class.</summary>
    public override Table ToTable() => Table.Of(Quotas, ["age", "people"], quota => [quota.Age, quota.People]);

    /// <summary>A row per class, with the method and the plan's size and precision in every row.</summary>
    public Table ToPrecisionTable() => Table.Of(
        Quotas, ["method", "age", "people", "n", "scaled_variance", "std_err", "bias"], quota => [Method.Name(), quota.Age, quota.People, Size, ScaledVariance, StandardError, Bias]);
}
