using static Survival.Functional.Oracle.Conventions;

namespace Survival.Functional.Oracle;

/// <summary>The answers for one Cox model, from the enclosure of its maximum.</summary>
internal sealed class CoxKey : AnswerKey
{
    private const string Efron = "Efron's rule for ties";
    private const string Breslow = "Breslow's rule for ties";
    private const string Discrete = "the exact rule for ties";
    private const string MeanWeights = "Efron's rule over rows with their mean weight";
    private const string OfCoefficient = "limits of the coefficient";

    private readonly Question question;
    private readonly SampleRow[] rows;
    private readonly string[]? claimedTerms;
    private readonly List<string> terms;
    private readonly double[] hint;
    private readonly Dictionary<(TieRule, string), CoxMaximum?> maxima = [];

    private CoxKey(Question question, SampleRow[] rows, int[] claimed)
    {
        (this.question, this.rows, claimedTerms) = (question, rows, question.Claimed.Labels("term"));
        terms = [.. question.Settings.Terms ?? (rows[0].Covariates ?? []).Select((_, term) => Invariant($"x{term + 1}"))];
        if (terms.Count == 0 || rows.Any(row => row.Covariates?.Count != terms.Count || !row.Covariates.All(double.IsFinite)) || !rows.Any(row => row.Observation.IsEvent))
        {
            throw Require.Refusal($"The table cannot be compared: a Cox model needs an event, and in every row a finite value of each of the terms {ValueList.From(terms)}.");
        }

        var estimates = claimedTerms is null ? null : question.Claimed.Numbers("estimate");
        hint = [.. terms.Select(term => claimed.Where(row => claimedTerms?[row] == term).Select(row => Limits.Finite(estimates?[row])).FirstOrDefault() ?? 0)];
    }

    public static ValueList<string> OfTerms { get; } = ["estimate", "std_err", "ratio", "lower", "upper", "z", "p_value"];

    public static ValueList<string> OfFit { get; } = ["n", "events", "log_likelihood", "null_log_likelihood", "aic", "likelihood_ratio", "wald", "score", "df"];

    public override IEnumerable<string> KnownConventions => [Efron, Breslow, Discrete, MeanWeights, EntrantsFirst, OfCoefficient, VarianceForError];

    public override IEnumerable<Place> Required => claimedTerms is null ? [default] : terms.Select(term => new Place(null, term));

    public override string? Obstacle => Maximum(None) is null
        ? "no finite maximum of the likelihood could be proved, as when it rises for ever along a combination of terms, or too many deaths are tied"
        : null;

    public static Form Form(Question question) =>
        new(question.Has("term") ? ["term"] : [], question.Has("term") ? OfTerms : OfFit, (rows, _, claimed) => new CoxKey(question, rows, claimed)) { IsByGroup = false };

    public override Place PlaceOf(int row) => new(null, claimedTerms?[row]);

    public override Figures? At(int row, string convention)
    {
        var term = claimedTerms is null ? 0 : terms.IndexOf(claimedTerms[row]);
        if (term < 0 || Maximum(convention) is not { } best)
        {
            return term < 0 ? null : _ => Real.Unknown;
        }

        if (claimedTerms is null)
        {
            return OfWholeFit(best);
        }

        if (Array.IndexOf(best.Terms, term) is not (>= 0 and var index))
        {
            return _ => default;
        }

        // The tolerance is on the coefficient, so it is carried over to what is computed from that.
        var (beta, error) = (best.Beta[index], best.Variances[index].Sqrt());
        static Answer Exp(Real power) => power.Nearest > 710 ? default : new Answer(power.Exp()) { Leeway = 3 * Math.Exp(power.Nearest) };
        return column => column switch
        {
            "estimate" => beta,
            "std_err" => convention == VarianceForError ? best.Variances[index] : error,
            "ratio" => Exp(beta),
            "lower" or "upper" when question.Limits.Plain(beta, error, Side(column)) is var limit => convention == OfCoefficient ? limit : Exp(limit),
            _ => new Answer(column == "z" ? beta / error : Distributions.ChiSquareTail((beta / error).Squared(), 1)) { Leeway = 1 / error.Nearest },
        };
    }

    // With an unbounded term the likelihood has only an upper bound, and the tests at 0 are of another model than its limit.
    private Figures OfWholeFit(CoxMaximum best)
    {
        var start = new Lazy<CoxPoint>(() => best.Likelihood.At(Matrices.Zeros(best.Terms.Length)));
        return column => column switch
        {
            "n" or "events" => Real.Sum(rows.Where(row => column == "n" || row.Observation.IsEvent), row => (Enclosure)row.Observation.Weight),
            "log_likelihood" => best.Log,
            _ when best.Unbounded.Length > 0 => Real.Unknown,
            "df" => best.Terms.Length,
            "aic" => 2 * (best.Terms.Length - best.Log),
            "null_log_likelihood" => start.Value.Log,
            _ when best.Terms.Length == 0 => default,
            "likelihood_ratio" => new Answer(2 * (best.Log - start.Value.Log)) { Leeway = 1e-3 * Math.Abs(best.Log.Nearest) },
            "wald" => best.Wald,
            _ => Matrices.Inverse(start.Value.Information) is { } inverse ? Matrices.Dot(start.Value.Score, Matrices.Times(inverse, start.Value.Score)) : Real.Unknown,
        };
    }

    private CoxMaximum? Maximum(string convention)
    {
        var ties = convention switch
        {
            Efron or MeanWeights => TieRule.Efron,
            Breslow => TieRule.Breslow,
            Discrete => TieRule.Exact,
            _ => question.Settings.Ties,
        };
        var variant = convention is MeanWeights or EntrantsFirst ? convention : None;
        if (!maxima.TryGetValue((ties, variant), out var found))
        {
            var seen = variant != EntrantsFirst ? rows
                : Array.ConvertAll(rows, row => row with { Observation = row.Observation with { Entry = Math.Max(0, Math.BitDecrement(row.Observation.Entry)) } });
            found = maxima[(ties, variant)] = CoxMaximum.Of(seen, ties, variant != MeanWeights && rows.All(row => double.IsInteger(row.Observation.Weight)), hint);
        }

        return found;
    }
}
