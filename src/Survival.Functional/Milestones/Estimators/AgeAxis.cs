namespace Survival.Functional;

/// <summary>The scale on which an estimator works: age itself, or its natural logarithm.</summary>
internal readonly record struct AgeAxis(bool IsLog)
{
    public double Position(double age) => !IsLog ? age : age > 0 ? Math.Log(age) : double.NegativeInfinity;

    public double Age(double position) => IsLog ? Math.Exp(position) : position;

    /// <summary>An estimate made on this scale, as an age: the limits are transformed, and the standard error is by the delta method.</summary>
    public Estimate AsAge(Estimate estimate) =>
        !IsLog ? estimate : new(Finite(Math.Exp(estimate.Value)), Limits.Finite(Math.Exp(estimate.Value) * estimate.StandardError), Exp(estimate.Lower), Exp(estimate.Upper));

    /// <summary>The groups with their ages on this scale. Controls at dose 0 that did not respond say nothing, and are set aside.</summary>
    public AgeGroup[] Place(AgeGroup[] sampled, ICollection<Notice> notices)
    {
        if (!IsLog)
        {
            return sampled;
        }

        var lowest = sampled[0];
        if (lowest.Age < 0 || (lowest.Age == 0 && lowest.Reached > 0))
        {
            throw lowest.Age < 0
                ? Require.Refusal($"Age {lowest.Age} has no logarithm.")
                : Require.Refusal($"Age 0: {lowest.Reached} have reached the milestone, which a log scale allows only as a natural response; fit an assay that estimates one.");
        }

        if (lowest.Age == 0)
        {
            notices.Add(new("zero-dose", Invariant($"The {lowest.Interviewed} at age or dose 0, all \"not yet\", carry no information on a log scale and are set aside.")));
        }

        return [.. sampled.Where(group => group.Age > 0).Select(group => group with { Age = Math.Log(group.Age) })];
    }

    public static double Finite(double estimate) => Limits.Finite(estimate) ?? throw TooLarge();

    public static InvalidInputException TooLarge() => new("The estimate is too large to represent: the answers hardly change with age.");

    private static double? Exp(double? limit) => limit is { } known ? Limits.Finite(Math.Exp(known)) : null;
}
