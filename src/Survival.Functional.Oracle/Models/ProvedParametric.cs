namespace Survival.Functional.Oracle;

/// <summary>An accelerated failure time model.</summary>
internal sealed class ProvedParametric : ProvedModel
{
    public const string Intercept = "(intercept)";
    public const string LogScale = "log(scale)";

    private readonly SampleRow[] informative;
    private (Real[], Real[][])? coefficients;

    private ProvedParametric(SampleRow[] rows, ModelDesign design, ParametricFamily family)
        : base(rows, design)
    {
        Family = family;
        Law = ErrorLaw.Of(family);
        informative = Array.FindAll(rows, row => row.Observation.Time > 0);
    }

    public static ModelKind Kind { get; } = new("parametric", Create)
    {
        NeedsTerms = false,
        TakesIntervals = true,
        Excluded = SampleFeatures.HugeWeights | SampleFeatures.TimeZero | SampleFeatures.ExtremeTimes,
        CanFit = HasMaximum,
    };

    public ParametricFamily Family { get; }

    public ErrorLaw Law { get; }

    public double LastTime => informative.Max(row => row.Observation.Time);

    public override IEnumerable<string> Names => HasScale ? [Intercept, .. Design.Terms, LogScale] : [Intercept, .. Design.Terms];

    public override Real Informative => Size;

    /// <summary>The terms' β = −γ/α, the intercept and ln σ = −ln α, by the delta method.</summary>
    public override (Real[] Values, Real[][] Covariance) Coefficients => coefficients ??= Natural();

    public bool HasScale => Family != ParametricFamily.Exponential;

    private ProvedLikelihood Likelihood => field ??= new(informative, Best!.Terms, Law, HasScale);

    private Real Alpha => HasScale ? Best!.Parameters[^1] : 1;

    /// <summary>Whether a name is that of the intercept or the scale, in any case of letters.</summary>
    public static bool IsOwnTerm(string name) => name.ToLowerInvariant() is Intercept or LogScale;

    public override int PlaceOf(string name) => name switch
    {
        Intercept => Best!.Terms.Length,
        LogScale => Best!.Terms.Length + 1,
        _ => base.PlaceOf(name),
    };

    public override Estimated? Hazard(IReadOnlyList<double> covariates, string? stratum, double time)
    {
        if (time == 0)
        {
            return new(0, 0);
        }

        var (z, gradient) = Likelihood.Standardised(Best!.Parameters, covariates, time);
        var above = Law.Above(z);
        return new(-above.Value, above.Slope.Squared() * Matrices.Along(Covariance, gradient));
    }

    /// <summary>The logarithm of the hazard α λ(z)/t at a time above 0, where λ is the hazard of W.</summary>
    public Estimated LogRate(IReadOnlyList<double> covariates, double time)
    {
        var (z, gradient) = Likelihood.Standardised(Best!.Parameters, covariates, time);
        var above = Law.Above(z);
        var slopes = Array.ConvertAll(gradient, slope => slope * above.Curvature / above.Slope);
        slopes[^1] += HasScale ? 1 / Alpha : 0;
        return new((-above.Slope * Alpha / (Enclosure)time).Log(), Matrices.Along(Covariance, slopes));
    }

    protected override ProvedMaximum? Maximise(int[] terms) =>
        Collinearity.WithoutRepeats(informative, terms, kept => new ProvedLikelihood(informative, kept, Law, HasScale).Maximum());

    protected override LikelihoodPoint At(Real[] parameters) => Likelihood.At(parameters);

    private static ProvedParametric Create(ModelInput input, ConventionSet conventions)
    {
        if (input.Rows.Any(row => row.Stratum is not null || row.Observation is { IsEvent: true, Time: 0 }))
        {
            throw new InvalidInputException("The table cannot be compared: a parametric model takes no strata, and no event at time 0.");
        }

        var rows = input.Design.Source is null ? Array.ConvertAll(input.Rows, row => row with { Limit = null }) : input.Rows;
        return new(rows, input.Design, input.Settings.Family);
    }

    // Events whose ln t is no exact linear function of the terms bound the likelihood, unless entry is late.
    private static bool HasMaximum(SampleRow[] rows)
    {
        var events = rows.Where(row => row.Observation.IsEvent)
            .Select(row => row with { Covariates = [.. row.Covariates!, Math.Log(row.Observation.Time)] })
            .ToArray();
        return events.Length > 4 && Collinearity.FirstRepeated([events], [0, 1, 2]) < 0
            && new ProvedParametric(rows, new(["x1", "x2"]), ParametricFamily.Weibull).Best is not null;
    }

    private (Real[], Real[][]) Natural()
    {
        var theta = Best!.Parameters;
        Real[] Unit(int place) => [.. theta.Select((_, index) => (Real)(index == place ? 1 : 0))];
        Real[][] combinations = [.. Best.Terms.Select((_, place) => Unit(place)), Likelihood.Direction(new double[Design.Terms.Count], 0)];

        // Each is −cθ/α for a combination c.
        var values = combinations.Select(combination => -Matrices.Dot(combination, theta) / Alpha).ToList();
        var slopes = combinations.Select(combination => Array.ConvertAll(combination, entry => -entry / Alpha)).ToList();
        if (HasScale)
        {
            foreach (var (slope, value) in slopes.Zip(values))
            {
                slope[^1] -= value / Alpha;
            }

            values.Add(-Alpha.Log());
            slopes.Add([.. Matrices.Zeros(theta.Length - 1), -1 / Alpha]);
        }

        values[Best.Terms.Length] += Likelihood.LogCentre;
        return ([.. values], Matrices.Around([.. slopes], Covariance));
    }
}
