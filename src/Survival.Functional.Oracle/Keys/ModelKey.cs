namespace Survival.Functional.Oracle;

/// <summary>What the keys of a regression's tables share: one study's model under each convention.</summary>
internal abstract class ModelKey : AnswerKey
{
    private readonly ModelKind kind;
    private readonly Dictionary<string, ProvedModel> models = [];

    protected ModelKey(ModelStudy study)
    {
        Question = study.Question;
        kind = study.Kind;
        var rows = study.Rows;
        var design = Question.Designs is not { } designs
            ? new([.. Question.Settings.Terms ?? (rows[0].Covariates ?? []).Select((_, term) => Invariant($"x{term + 1}"))])
            : designs.GetValueOrDefault(Grouped.Everyone) ?? designs[rows[0].Group!];
        rows = design.Terms.Count == 0 ? Array.ConvertAll(rows, row => row with { Covariates = row.Covariates ?? [] }) : rows;
        var hasValues = rows.All(row => row.Covariates?.Count == design.Terms.Count && row.Covariates.All(double.IsFinite));
        if ((kind.NeedsTerms && design.Terms.Count == 0) || !hasValues || !rows.Any(row => row.Observation.IsEvent))
        {
            throw Require.Refusal(
                $"The table cannot be compared: a {kind.Name} model needs an event, and in every row a finite value of each of the terms {design.Terms}.");
        }

        Input = new(rows, design, Question.Settings, Hint(design, study.Claimed));
    }

    public static ValueList<string> AllLabels => ["term", "group", "row", "line", "id", "quantity", "distribution"];

    public static IEnumerable<string> AllNumbers =>
    [
        .. CoefficientKey.Columns, .. FitKey.Columns, .. GrayKey.Columns, "time", "given", "incidence", .. PredictionKey.OfSurvival,
        .. PredictionKey.OfHazard, .. RankingKey.Columns,
    ];

    public override IEnumerable<string> KnownConventions => kind.Conventions;

    public override string? Obstacle => Model.Best is null
        ? "no finite maximum of the likelihood could be proved, as when it rises for ever along a combination of terms, or too many deaths are tied"
        : null;

    protected Question Question { get; }

    protected ModelInput Input { get; }

    protected ProvedModel Model => Under(Question.Conventions);

    public static Form Form(Question question, ModelKind kind)
    {
        var table = question.Settings.ModelTable ?? (
            question.Has("term") ? (question.Has("statistic") && !question.Has("estimate") ? ModelTable.Terms : ModelTable.Coefficients)
            : question.Has("quantity") ? ModelTable.Summary
            : question.Has("distribution") && question.Has("aic_rank") ? ModelTable.Ranking
            : question.Has("time") ? ModelTable.Curves
            : ModelTable.Fit);
        var owner = table is ModelTable.HazardRatios or ModelTable.Summary or ModelTable.Ranking ? ProvedParametric.Kind
            : table == ModelTable.Adjusted ? ProvedCox.Kind
            : kind;
        if (owner != kind)
        {
            throw Require.Refusal($"The table cannot be compared: only a {owner.Name} model has the table {table}.");
        }

        if (table == ModelTable.Fit && question.Has("term"))
        {
            throw new InvalidInputException("The table cannot be compared: coefficients have a column \"term\", and the row of a fit has none.");
        }

        Form Of(ValueList<string> keys, ValueList<string> columns, Func<ModelStudy, AnswerKey> keyOf) =>
            new(keys, columns, (rows, _, claimed) => keyOf(new(question, kind, rows, claimed)))
            {
                IsByGroup = question.Designs?.ContainsKey(Grouped.Everyone) == false,
            };
        return table switch
        {
            ModelTable.Fit => Of([], FitKey.Columns, study => new FitKey(study)),
            ModelTable.Terms => Of(["term"], GrayKey.Columns, study => new TermTestKey(study)),
            ModelTable.Curves => Of(PredictionKey.Keys(question), PredictionKey.Columns(question, kind), study => new PredictionKey(study)),
            ModelTable.Adjusted => Of(["time", "group"], PredictionKey.OfSurvival, study => new AdjustedKey(study)),
            ModelTable.Summary => Of(["quantity"], DistributionKey.Columns, study => new DistributionKey(study)),
            ModelTable.Ranking => Of(["distribution"], RankingKey.Columns, study => new RankingKey(study)),
            _ => Of(["term"], CoefficientKey.Columns, study => new CoefficientKey(study, table == ModelTable.HazardRatios)),
        };
    }

    public sealed override Figures? At(int row, ConventionSet conventions) => !IsKnown(row) ? null
        : Under(conventions) is { Best: not null } model ? Answers(row, model, conventions)
        : _ => Real.Unknown;

    /// <summary>e to a power; undefined if a double cannot hold it.</summary>
    protected static Answer Exp(Real power) => power.Nearest > 710 ? default : new Answer(power.Exp()) { IsRatio = true };

    /// <summary>Whether there should be such a row.</summary>
    protected virtual bool IsKnown(int row) => true;

    /// <summary>What a row should say, for a model with a maximum.</summary>
    protected abstract Figures Answers(int row, ProvedModel model, ConventionSet conventions);

    private ProvedModel Under(ConventionSet conventions)
    {
        var name = conventions.Among(kind.Conventions.Except([Conventions.EntrantsFirst])) + conventions.Among(Conventions.EntrantsFirst);
        return models.TryGetValue(name, out var known) ? known : models[name] = kind.Create(Input, conventions);
    }

    private double[] Hint(ModelDesign design, int[] claimed)
    {
        var hint = new double[design.Terms.Count];
        if (Question.Claimed.Labels("term") is { } terms && Question.Claimed.Numbers("estimate") is { } estimates)
        {
            foreach (var row in claimed.Where(row => design.IndexOf(design.Respelled(terms[row])) >= 0))
            {
                hint[design.IndexOf(design.Respelled(terms[row]))] = Limits.Finite(estimates[row]) ?? 0;
            }
        }

        return hint;
    }
}

/// <summary>One study's rows, and the indices of the claimed rows about it.</summary>
internal sealed record ModelStudy(Question Question, ModelKind Kind, SampleRow[] Rows, int[] Claimed);
