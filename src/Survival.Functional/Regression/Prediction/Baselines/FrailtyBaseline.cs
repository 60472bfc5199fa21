using MathNet.Numerics;

namespace Survival.Functional;

/// <summary>
/// A baseline under gamma frailty. Within a cluster H is multiplied by its frailty. Over the population it becomes ln(1 + θH)/θ.
/// </summary>
/// <param name="Steps">The baseline at a frailty of 1.</param>
/// <param name="Variance">θ.</param>
/// <param name="Clusters">The fitted clusters.</param>
/// <param name="Logs">The logarithms of their frailties.</param>
/// <param name="IsWithin">Whether it predicts for the row's own cluster.</param>
internal sealed record FrailtyBaseline(StepBaseline Steps, double Variance, Factor Clusters, double[] Logs, bool IsWithin)
    : Baseline(Steps.Kind, Steps.Parameters, Steps.Covariance)
{
    public const string MeaningCode = "frailty-prediction";

    private readonly ValueList<Factor> withClusters = [.. Steps.Strata, Clusters];

    public override ValueList<Factor> Strata => IsWithin ? withClusters : Steps.Strata;

    public override double Reach => Steps.Reach;

    public override StepBaseline StepsInside => Steps;

    public Notice Meaning => new(MeaningCode, IsWithin
        ? $"Predictions are for each row's own \"{Clusters.Name}\", at its estimated frailty."
        : $"Predictions are for the population, averaged over the frailties of \"{Clusters.Name}\".");

    // A stratum and a cluster go by one index.
    public override int StratumOf(ReadOnlySpan<double> levels) =>
        IsWithin ? checked((Steps.StratumOf(levels[..^1]) * Logs.Length) + (int)levels[^1]) : Steps.StratumOf(levels);

    public override PredictedCurve Curve(int stratum, double[] terms, double offset, Confidence confidence) => IsWithin
        ? Steps.Curve(stratum / Logs.Length, terms, offset + Logs[stratum % Logs.Length], confidence)
        : new HazardPrediction(
            "Predicted survival in the population",
            new Hazard(this, Steps.Curve(stratum, terms, offset, confidence).Hazard),
            confidence);

    public override double HazardAt(int stratum, ReadOnlySpan<double> terms, double offset, double time) => IsWithin
        ? Steps.HazardAt(stratum / Logs.Length, terms, offset + Logs[stratum % Logs.Length], time)
        : Averaged(Steps.HazardAt(stratum, terms, offset, time));

    public override double RiskScore(double[] terms, double offset) => Steps.RiskScore(terms, offset);

    public override double? VarianceOf(Gradient gradient) => null;

    public override Baseline KeepingTimes(double[] times) => this with { Steps = Steps.Keeping(times) };

    private double Averaged(double hazard) =>
        Variance > 0 && double.IsFinite(hazard) ? SpecialFunctions.Log1p(Variance * hazard) / Variance : hazard;

    private sealed class Hazard(FrailtyBaseline baseline, IHazard within) : IHazard
    {
        public Baseline Baseline => baseline;

        public double LastTime => within.LastTime;

        public ValueList<double>? Jumps => within.Jumps;

        public double At(double time) => baseline.Averaged(within.At(time));

        public double At(double time, double factor, Gradient gradient) => At(time);
    }
}
