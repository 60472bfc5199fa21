namespace Survival.Functional;

/// <summary>ln T = μ + σW, where e^(QW)/Q² is gamma with the shape 1/Q² (Prentice 1974). φ is (μ, ln σ, Q).</summary>
internal sealed record GeneralisedGammaFamily() : FlexibleFamily("generalised-gamma")
{
    private static readonly double[] Sizes = [0.5, 1, 1.5, 2, 3, 4, 6, 8, 16, 32, 64, 128, 256];

    internal override string Title => "Generalised gamma";

    internal override ValueList<string> OwnNames => ["log(scale)", "Q"];

    internal override NamedParameter[] Parameters => [new("mu", 0, IsLog: false), new("sigma", 1, IsLog: true), new("Q", 2, IsLog: false)];

    internal override double[] Rungs => [.. Sizes.Select(size => -size).Order(), 0, .. Sizes];

    internal override double[] Start(double mu, double sigma) => [mu, Math.Log(sigma), 1];

    // W's deviation is near √(1 + Q²).
    internal override double[] Moved(double[] own, double rung) =>
        [own[0] + (Math.Log((1 + (own[1] * own[1])) / (1 + (rung * rung))) / 2), rung];

    internal override Jet LogSurvival(double time, ReadOnlySpan<Jet> variables) => LogGamma.Above(Score(time, variables), variables[2]);

    internal override Jet LogHazard(double time, ReadOnlySpan<Jet> variables) =>
        LogGamma.Hazard(Score(time, variables), variables[2]) - variables[1] - Math.Log(time);

    internal override Jet LogDensity(double time, ReadOnlySpan<Jet> variables) =>
        LogGamma.Density(Score(time, variables), variables[2]) - variables[1] - Math.Log(time);

    internal override Jet? LogMean(ReadOnlySpan<Jet> variables) => variables[0] + LogGamma.Moment(variables[1].Exp(), variables[2]);

    internal override bool HasFiniteMean(double[] phi) => Math.Exp(phi[1]) * phi[2] > -1;

    private static Jet Score(double time, ReadOnlySpan<Jet> variables) => (Math.Log(time) - variables[0]) * (-variables[1]).Exp();
}
