namespace Survival.Functional;

/// <summary>Kaplan and Meier (1958), equation 5a, in logarithms. Late entries are negative losses.</summary>
internal readonly record struct StepLikelihood(Func<double, double> Survival, double Previous, double Log) : IFold<StepLikelihood>
{
    public StepLikelihood Step(RiskSet at)
    {
        var before = at.Time == 0 ? 1 : Survival(Math.BitDecrement(at.Time));
        var after = Survival(at.Time);
        return Previous >= before && before >= after && after >= 0
            ? new(Survival, after, Log + Term(at.Events, before - after) + Term(at.Censored, after) - Term(at.Entered, after))
            : throw Require.Refusal($"A survival function stays in [0, 1] and never rises, but this one goes {Previous}, {before}, {after} on the way to time {at.Time}.");
    }

    /// <summary>count × ln(probability), with 0 ln 0 = 0.</summary>
    public static double Term(double count, double probability) => count == 0 ? 0 : count * Math.Log(probability);
}
