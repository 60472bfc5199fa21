namespace Survival.Functional;

/// <summary>h(t) = exp(η + shape · t).</summary>
internal sealed record GompertzFamily() : FlexibleFamily("gompertz")
{
    internal override bool HasProportionalHazards => true;

    internal override bool ActsOnTime => false;

    internal override ValueList<string> OwnNames => ["shape"];

    internal override NamedParameter[] Parameters => [new("shape", 1, IsLog: false), new("rate", 0, IsLog: true)];

    internal override double[] Start(double mu, double sigma) => [-mu, 0];

    internal override double[] Ranges(double lastTime) => [lastTime];

    internal override Jet LogHazard(double time, ReadOnlySpan<Jet> variables) => variables[0] + (time * variables[1]);

    // A steep hazard has a tiny rate, so the two meet as logarithms: (eˣ − 1)/x = eˣ (e⁻ˣ − 1)/(−x).
    internal override Jet LogSurvival(double time, ReadOnlySpan<Jet> variables)
    {
        var growth = time * variables[1];
        var logSecant = growth.Value > 0 ? growth + (-growth).ExpSecant().Log() : growth.ExpSecant().Log();
        return -(variables[0] + Math.Log(time) + logSecant).Exp();
    }

    internal override bool HasFiniteMean(double[] phi) => phi[1] >= 0;
}
