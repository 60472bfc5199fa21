namespace Survival.Functional.Oracle;

/// <summary>A Fine–Gray model.</summary>
internal sealed class ProvedFineGray(SampleRow[] rows, ModelDesign design, double[] hint) : ProvedModel(rows, design)
{
    public static ModelKind Kind { get; } = new("Fine–Gray", Create)
    {
        Excluded = SampleFeatures.HugeWeights | SampleFeatures.LateEntry,

        // Larger risk sets cannot take a maximum away.
        CanFit = rows => ProvedCox.HasMaximum(Array.ConvertAll(rows, OfFirstCause)),
    };

    public override bool IsRobust => true;

    private FineGrayLikelihood Likelihood => field ??= new(Rows, Best!.Terms);

    private StepHazard Baseline => field ??= Likelihood.Baseline(Best!.Parameters);

    public override Estimated? Hazard(IReadOnlyList<double> covariates, string? stratum, double time) => time > Baseline.LastTime
        ? null
        : new((Baseline.At(time)?.Hazard ?? 0) * Matrices.Dot(Best!.Parameters, Likelihood.Centred.Of(covariates)).Exp(), Real.Unknown);

    protected override ProvedMaximum? Maximise(int[] terms) =>
        Collinearity.WithoutRepeats(Rows, terms, kept => PartialMaximum.Of(new FineGrayLikelihood(Rows, kept), kept, hint));

    protected override LikelihoodPoint At(Real[] parameters) => Likelihood.At(parameters);

    protected override Real[][] ScoreVariance(Real[] parameters) => Likelihood.ScoreVariance(parameters, HasWholeWeights);

    private static SampleRow OfFirstCause(SampleRow row) => row with { Observation = row.Observation with { IsEvent = row.Cause == "1" } };

    // Where every cause is an event, as in drawn cases, the model is of the cause 1.
    private static ProvedFineGray Create(ModelInput input, ConventionSet conventions)
    {
        if (input.Rows.Any(row => row.Observation.Entry > 0 || row.Stratum is not null))
        {
            throw new InvalidInputException("The table cannot be compared: a Fine–Gray model takes no late entry and no strata.");
        }

        var isChosen = input.Design.Source is not null || input.Rows.Where(row => row.Observation.IsEvent).DistinctBy(row => row.Cause).Count() < 2;
        return new(isChosen ? input.Rows : Array.ConvertAll(input.Rows, OfFirstCause), input.Design, input.Hint);
    }
}
