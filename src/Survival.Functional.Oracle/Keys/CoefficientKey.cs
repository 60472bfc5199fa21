using static Survival.Functional.Oracle.Conventions;

namespace Survival.Functional.Oracle;

/// <summary>The answers for a model's coefficients or, with <paramref name="ofHazards"/>, for a Weibull model's hazard ratios.</summary>
internal sealed class CoefficientKey(ModelStudy study, bool ofHazards) : ModelKey(study)
{
    private const string OfCoefficient = "limits of the coefficient";

    private readonly string[] terms = study.Question.Labels("term");

    public static ValueList<string> Columns { get; } =
        ["estimate", "std_err", "ratio", "lower", "upper", "z", "p_value", "estimate_lower", "estimate_upper", "inverse_ratio", "null_value", "surprisal"];

    public override IEnumerable<string> KnownConventions => [.. base.KnownConventions, OfCoefficient, VarianceForError];

    public override IEnumerable<Place> Required => Names.Select(name => new Place(null, name));

    private IEnumerable<string> Names => !ofHazards ? Model.Names
        : Question.Settings.Family.Name is "weibull" or "exponential" ? Input.Design.Terms
        : throw Require.Refusal($"The table cannot be compared: a {Question.Settings.Family} model has no hazard ratios.");

    public override Place PlaceOf(int row) => new(null, Input.Design.Respelled(terms[row]));

    protected override bool IsKnown(int row) => Names.Contains(PlaceOf(row).Item);

    protected override Figures Answers(int row, ProvedModel model, ConventionSet conventions)
    {
        if (model.PlaceOf(PlaceOf(row).Item!) is not (>= 0 and var place))
        {
            return column => column == "null_value" ? 0 : default(Answer);
        }

        var (values, covariance) = ofHazards ? (model.Best!.Parameters, model.Covariance) : model.Coefficients;
        var beta = values[place];
        var error = covariance[place][place].Sqrt();
        Real Limit(string column) => Question.Limits.Plain(beta, error, Side(column));
        return column => column switch
        {
            "estimate" => beta,
            "std_err" => conventions.Has(VarianceForError) ? covariance[place][place] : error,
            "ratio" => Exp(beta),
            "inverse_ratio" => Exp(-beta),
            "estimate_lower" or "estimate_upper" => Limit(column),
            "lower" or "upper" => conventions.Has(OfCoefficient) ? Limit(column) : Exp(Limit(column)),
            "null_value" => 0,
            "z" => beta / error,
            "p_value" => Distributions.ChiSquareTail((beta / error).Squared(), 1),
            _ => Restated(row) ?? Surprisal(beta / error),
        };
    }

    private static Real Surprisal(Real z) => -1 - (Gaussian.LogTail(Real.Max(z, -z).Enclosure) / ((Enclosure)2).Log());

    // −log₂ p magnifies an error in z about |z|-fold. If it only restates the row's own z to the last digits, that z is what is judged.
    private Real? Restated(int row) =>
        Question.Claimed.Numbers("z")?[row] is { } z && double.IsFinite(z) && Surprisal((Enclosure)z) is var implied
        && Math.Abs(implied.Nearest - Question.Claimed.Numbers("surprisal")![row]) <= 1e-13 * (1 + implied.Nearest)
            ? implied
            : default(Real?);
}
