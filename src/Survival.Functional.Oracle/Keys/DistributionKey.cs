namespace Survival.Functional.Oracle;

/// <summary>The answers for a parametric model's customary parameters, mean and quantiles where every term is 0, by the delta method.</summary>
internal sealed class DistributionKey(ModelStudy study) : ModelKey(study)
{
    private const string Restricted = "restricted_mean";

    private readonly string[] names = study.Question.Labels("quantity");

    public static ValueList<string> Columns { get; } = ["estimate", "std_err", "lower", "upper", "extrapolated"];

    public override IEnumerable<Place> Required => [];

    public override string? Obstacle => base.Obstacle ?? (names.Any(IsRestricted) ? "the oracle has no restricted mean of a parametric model" : null);

    private string[] Parameters => Question.Settings.Family.Name switch
    {
        "exponential" => ["rate"],
        "log-normal" => ["mean_log", "sd_log"],
        _ => ["shape", "scale"],
    };

    public override Place PlaceOf(int row) => new(null, names[row]);

    protected override bool IsKnown(int row) =>
        Parameters.Contains(names[row]) || names[row] == "mean" || IsRestricted(names[row]) || Share(names[row]) is not null;

    protected override Figures Answers(int row, ProvedModel model, ConventionSet conventions)
    {
        var fit = (ProvedParametric)model;
        var name = names[row];
        if (IsRestricted(name))
        {
            return _ => Real.Unknown;
        }

        var (values, covariance) = fit.Coefficients;
        var place = fit.PlaceOf(ProvedParametric.Intercept);
        if (Figure(name, fit.Law, values[place], fit.HasScale ? values[^1] : 0) is not { } figure)
        {
            return column => column == "extrapolated" ? 1 : default(Answer);
        }

        var gradient = Matrices.Zeros(values.Length);
        gradient[place] = figure.OfLocation;
        gradient[^1] += fit.HasScale ? figure.OfLogScale : 0;
        var error = Matrices.Along(covariance, gradient).Sqrt();
        var isLog = name != "mean_log";
        Answer Natural(Real value) => isLog ? Exp(value) : value;
        return column => column switch
        {
            "estimate" => Natural(figure.Value),
            "std_err" => isLog ? figure.Value.Exp() * error : error,
            "extrapolated" => name == "mean" || (Share(name) is not null && figure.Value.Nearest > Math.Log(fit.LastTime)) ? 1 : 0,
            _ => Natural(Question.Limits.Plain(figure.Value, error, Conventions.Side(column))),
        };
    }

    private static bool IsRestricted(string name) => name.StartsWith(Restricted, StringComparison.Ordinal);

    private static Real? Share(string name) => name == "median" ? (Real)1 / 2
        : name.StartsWith('B') && GroupNames.NumberIn(name[1..]) is > 0 and < 100 and var percent ? Real.Of(percent, isSmallSample: true) / 100
        : default(Real?);

    private static Sloped? Figure(string name, ErrorLaw law, Real mu, Real logSigma)
    {
        var sigma = logSigma.Exp();
        return name switch
        {
            "scale" or "mean_log" => new(mu, 1, 0),
            "rate" => new(-mu, -1, 0),
            "sd_log" => new(logSigma, 0, 1),
            "shape" => new(-logSigma, 0, -1),
            "mean" => law.LogMean(sigma) is var (value, slope) ? new(mu + value, 1, sigma * slope) : null,
            _ => sigma * law.Quantile(Share(name)!.Value) is var shift ? new(mu + shift, 1, shift) : null,
        };
    }

    /// <summary>A figure, or the logarithm of one that is positive, with its slopes in μ and ln σ.</summary>
    private sealed record Sloped(Real Value, Real OfLocation, Real OfLogScale);
}
