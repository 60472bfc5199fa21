using MathNet.Numerics.Distributions;

namespace Survival.Functional;

/// <summary>W is standard normal. Its terms are those of the milestone module's normal likelihood.</summary>
internal sealed record LogNormalFamily() : LocationScaleFamily("log-normal")
{
    internal override CustomaryParameter[] Parameters => [new("mean_log", 1, 0, IsPositive: false), new("sd_log", 0, 1)];

    internal override LogTerms Density(double z) => Of(NormalInterval.Of(z, z, 0, 1));

    internal override LogTerms Above(double z) => Of(NormalInterval.Of(z, double.PositiveInfinity, 0, 1));

    internal override double Quantile(double below, double above) =>
        below < above ? Normal.InvCDF(0, 1, below) : -Normal.InvCDF(0, 1, above);

    internal override (double Value, double Slope) LogMean(double sigma) => (sigma * sigma / 2, sigma);

    private static LogTerms Of(NormalInterval terms) => new(terms.LogProbability, -terms.D0, -terms.Information.Location);
}
