namespace Survival.Functional.Oracle;

/// <summary>A Cox model.</summary>
/// <param name="rows">The rows.</param>
/// <param name="design">What the covariates are.</param>
/// <param name="ties">The rule for ties.</param>
/// <param name="countsRows">Whether Efron's rule counts rows even if their weights are whole.</param>
/// <param name="hint">For each term, where the search starts.</param>
internal sealed class ProvedCox(SampleRow[] rows, ModelDesign design, TieRule ties, bool countsRows, double[] hint) : ProvedModel(rows, design)
{
    private const string Efron = "Efron's rule for ties";
    private const string Breslow = "Breslow's rule for ties";
    private const string Discrete = "the exact rule for ties";
    private const string MeanWeights = "Efron's rule over rows with their mean weight";

    private readonly Dictionary<string, StepHazard> baselines = [];

    public static ModelKind Kind { get; } = new("Cox", Create)
    {
        Conventions = [Efron, Breslow, Discrete, MeanWeights, Conventions.EntrantsFirst],

        // Efron's rule takes a step for each of the items that a weight stands for.
        Excluded = SampleFeatures.HugeWeights,
        CanFit = HasMaximum,
    };

    private bool RepeatsRows => HasWholeWeights && !countsRows;

    private ILookup<string, SampleRow> Strata => field ??= Rows.ToLookup(row => row.Stratum ?? Grouped.Everyone);

    private CentredTerms Centred => field ??= new(Rows, Best!.Terms);

    public override Estimated? Concordance() =>
        ProvedConcordance.Of(Rows, Best!, HasWholeWeights, Design.IsCut) is var (value, variance) ? new(value, variance) : null;

    public override Estimated? Hazard(IReadOnlyList<double> covariates, string? stratum, double time) =>
        Parts(covariates, stratum, time) is { } own
            ? new(own.Hazard, (own.Risk.Squared() * own.BaselineVariance) + Matrices.Along(Covariance, own.Gradient))
            : null;

    /// <summary>The weighted mean of some rows' survival, with their values taken as fixed; <c>null</c> past the data of any of their strata.</summary>
    public Estimated? MeanSurvival(SampleRow[] subjects, double time)
    {
        var total = Real.Sum(subjects, row => (Enclosure)row.Observation.Weight);
        var gradient = Matrices.Zeros(Best!.Terms.Length);
        Real survival = 0;
        Real variance = 0;
        foreach (var stratum in subjects.GroupBy(row => row.Stratum))
        {
            Real slope = 0;
            Real baselineVariance = 0;
            foreach (var row in stratum)
            {
                if (Parts(row.Covariates!, row.Stratum, time) is not { } own)
                {
                    return null;
                }

                var share = (Enclosure)row.Observation.Weight * (-own.Hazard).Exp();
                survival += share;
                slope += share * own.Risk;
                gradient = RiskMoments.Added(gradient, share, own.Gradient);
                baselineVariance = own.BaselineVariance;
            }

            variance += slope.Squared() * baselineVariance;
        }

        return new(survival / total, (variance + Matrices.Along(Covariance, gradient)) / total.Squared());
    }

    protected override ProvedMaximum? Maximise(int[] terms) => CoxMaximum.Of(Rows, terms, ties, RepeatsRows, hint);

    protected override LikelihoodPoint At(Real[] parameters) =>
        new CoxLikelihood(Strata.Select(stratum => stratum.ToArray()), Best!.Terms, ties, RepeatsRows).At(parameters);

    /// <summary>Whether two terms have a maximum under every rule for ties.</summary>
    public static bool HasMaximum(SampleRow[] rows)
    {
        var isWhole = rows.All(row => double.IsInteger(row.Observation.Weight));
        return CoxMaximum.Of(rows, [0, 1], isWhole ? TieRule.Exact : TieRule.Breslow, isWhole, new double[2]) is { Terms.Length: 2 };
    }

    private static ProvedCox Create(ModelInput input, ConventionSet conventions)
    {
        static SampleRow EnteringEarlier(SampleRow row) =>
            row with { Observation = row.Observation with { Entry = Math.Max(0, Math.BitDecrement(row.Observation.Entry)) } };
        var ties = conventions.Among(Efron, Breslow, Discrete, MeanWeights) switch
        {
            Efron or MeanWeights => TieRule.Efron,
            Breslow => TieRule.Breslow,
            Discrete => TieRule.Exact,
            _ => input.Settings.Ties,
        };
        var rows = conventions.Has(Conventions.EntrantsFirst) ? Array.ConvertAll(input.Rows, EnteringEarlier) : input.Rows;
        return new(rows, input.Design, ties, countsRows: conventions.Has(MeanWeights), input.Hint);
    }

    // The error of H e^η has the baseline's own part, and the coefficients' through x H − ∫ x̄ dH.
    private SubjectHazard? Parts(IReadOnlyList<double> covariates, string? stratum, double time)
    {
        var name = stratum ?? Grouped.Everyone;
        if (!baselines.TryGetValue(name, out var baseline))
        {
            baseline = baselines[name] = Strata.Contains(name)
                ? StepHazard.OfCox([.. Strata[name]], Centred, Best!.Parameters, ties, RepeatsRows)
                : throw Require.Refusal($"The data have no stratum \"{name}\".");
        }

        var x = Centred.Of(covariates);
        var risk = Matrices.Dot(Best!.Parameters, x).Exp();
        var step = baseline.At(time) ?? new(time, 0, 0, Matrices.Zeros(x.Length));
        var gradient = Array.ConvertAll(RiskMoments.Added(step.Slope, -step.Hazard, x), slope => risk * slope);
        return time > baseline.LastTime ? null : new(risk * step.Hazard, risk, step.Variance, gradient);
    }

    private sealed record SubjectHazard(Real Hazard, Real Risk, Real BaselineVariance, Real[] Gradient);
}
