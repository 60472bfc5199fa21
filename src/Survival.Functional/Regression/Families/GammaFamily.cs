namespace Survival.Functional;

/// <summary>T/e^η is gamma: the generalised gamma with Q = σ = 1/√shape and μ = η + ln shape.</summary>
internal sealed record GammaFamily() : FlexibleFamily("gamma")
{
    private static readonly GeneralisedGammaFamily Wider = new();

    internal override ValueList<string> OwnNames => ["log(shape)"];

    internal override NamedParameter[] Parameters => [new("shape", 1, IsLog: true), new("scale", 0, IsLog: true)];

    internal override double[] Start(double mu, double sigma)
    {
        var logShape = -Math.Log(sigma) * (sigma < 1 ? 2 : 1);
        return [mu - logShape, logShape];
    }

    internal override Jet LogSurvival(double time, ReadOnlySpan<Jet> variables) => Wider.LogSurvival(time, Widened(variables));

    internal override Jet LogHazard(double time, ReadOnlySpan<Jet> variables) => Wider.LogHazard(time, Widened(variables));

    internal override Jet LogDensity(double time, ReadOnlySpan<Jet> variables) => Wider.LogDensity(time, Widened(variables));

    internal override Jet? LogMean(ReadOnlySpan<Jet> variables) => variables[0] + variables[1];

    private static Jet[] Widened(ReadOnlySpan<Jet> variables)
    {
        var logSigma = -0.5 * variables[1];
        return [variables[0] + variables[1], logSigma, logSigma.Exp()];
    }
}
