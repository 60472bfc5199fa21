using static Survival.Functional.Oracle.Conventions;

namespace Survival.Functional.Oracle;

/// <summary>The answers for a model's curves. A row is about the values in its own columns, or else its subject, or else the baseline.</summary>
internal sealed class PredictionKey(ModelStudy study) : ModelKey(study)
{
    private static readonly string[] Errors = ["std_err", "lower", "upper"];

    private readonly Func<RiskTable, int, double> timeOf = study.Question.TimesInData();
    private readonly ValueList<string> values = ValueColumns(study.Question);
    private readonly string[]? subjects = study.Question.Claimed.Labels("row");
    private readonly string[]? strata = study.Question.Claimed.Labels("group");
    private readonly int[] claimed = study.Claimed;

    public static ValueList<string> OfSurvival { get; } = ["survival", .. Errors, "cum_hazard"];

    public static ValueList<string> OfHazard { get; } = ["hazard", "hazard_std_err", "hazard_lower", "hazard_upper", "extrapolated"];

    public override IEnumerable<string> KnownConventions => [.. base.KnownConventions, VarianceForError, .. Scales];

    public override IEnumerable<Place> Required
    {
        get
        {
            var asked = Question.Settings.Times?.Select(Table.Recognise);
            if (!IsBaseline)
            {
                var items = subjects is not null && Question.Settings.Subjects is { } all
                    ? all.Select((_, index) => Invariant($"{index + 1}"))
                    : claimed.Select(ItemOf);
                var times = (asked ?? []).ToArray();
                return items.Distinct().SelectMany(item => times.Select(time => new Place(time, item)));
            }

            return Input.Rows.GroupBy(row => row.Stratum).SelectMany(stratum =>
                (asked ?? (Model is ProvedParametric ? [] : stratum.Where(row => row.Observation.IsEvent).Select(row => row.Observation.Time)))
                .Distinct().Order().Select(time => new Place(time, stratum.Key)));
        }
    }

    private bool IsBaseline => values.Count == 0 && subjects is null;

    private RiskTable Table => field ??= new(Input.Rows, isSmall: false);

    private HashSet<string?> Strata => field ??= [.. Input.Rows.Select(row => row.Stratum)];

    public static ValueList<string> Keys(Question question) =>
        ValueColumns(question) is var named && (named.Count > 0 || question.Has("row")) ? ["time", "row", "line", "id", .. named] : ["time", "group"];

    // The oracle has no variance of a Fine–Gray curve, so it can only confirm that a table claims none.
    public static ValueList<string> Columns(Question question, ModelKind kind)
    {
        bool IsEmpty(string column) => question.Claimed.Numbers(column)?.Any(double.IsFinite) != true;
        ValueList<string> own = kind == ProvedFineGray.Kind ? ["incidence", .. Errors.Where(IsEmpty), "cum_hazard", "extrapolated"]
            : kind == ProvedParametric.Kind ? [.. OfSurvival, .. OfHazard]
            : [.. OfSurvival, "extrapolated"];
        return IsEmpty("given")
            ? [.. own, "given"]
            : throw new InvalidInputException("The table cannot be compared: the oracle has no predictions from a given time on.");
    }

    public override Place PlaceOf(int row) => new(timeOf(Table, row), ItemOf(row));

    public override bool IsObserved(double time) => Array.BinarySearch(Table.Times, time) >= 0;

    protected override bool IsKnown(int row) => IsBaseline ? Strata.Contains(ItemOf(row)) : SubjectOf(row) is not null;

    protected override Figures Answers(int row, ProvedModel model, ConventionSet conventions)
    {
        var time = timeOf(Table, row);
        var subject = IsBaseline
            ? new() { Covariates = [.. Input.Design.Terms.Select(_ => 0.0)], Stratum = ItemOf(row) }
            : Input.Design.RowOf(SubjectOf(row)!);
        if (model.Hazard(subject.Covariates!, subject.Stratum, time) is not { } hazard)
        {
            return column => column == "extrapolated" ? 1 : default(Answer);
        }

        var survival = (-hazard.Value).Exp();
        return column => column switch
        {
            "given" => default(Answer),
            "extrapolated" => time > (model as ProvedParametric)?.LastTime || (!IsBaseline && IsOutside(subject)) ? 1 : 0,
            "survival" => survival,
            "incidence" => 1 - survival,
            "cum_hazard" => hazard.Value,
            _ when model is ProvedFineGray => hazard.Value.IsZero ? new(0) { MayBeEmpty = true } : default(Answer),
            "std_err" => conventions.Has(VarianceForError) ? survival.Squared() * hazard.Variance : survival * hazard.Error,
            "lower" or "upper" => LimitOf(hazard, survival, column, conventions),
            _ => time == 0 ? default : Rate(((ProvedParametric)model).LogRate(subject.Covariates!, time), column),
        };
    }

    private static ValueList<string> ValueColumns(Question question)
    {
        var needed = question.Designs?.Values.First().Columns ?? question.Settings.Terms ?? Enumerable.Range(1, question.Claimed.Cells.Count)
            .Select(term => Invariant($"x{term}")).TakeWhile(question.Has);
        ValueList<string> columns = [.. needed.Where(column => column != "case")];
        return columns.All(question.Has) ? columns : [];
    }

    // A product of numbers that are each within the data is no extrapolation.
    private bool IsOutside(SampleRow subject) => Input.Design.Terms.Index().Any(term =>
        !term.Item.Contains(':', StringComparison.Ordinal)
        && (Input.Rows.All(row => row.Covariates![term.Index] < subject.Covariates![term.Index])
            || Input.Rows.All(row => row.Covariates![term.Index] > subject.Covariates![term.Index])));

    // On the log-log scale the limits come straight from the hazard, which keeps them where S underflows.
    private Answer LimitOf(Estimated hazard, Real survival, string column, ConventionSet conventions) =>
        hazard.Value.IsZero || ScaleOf(conventions, Question.Limits) != LimitScale.LogLog
            ? Limit(survival, survival.Squared() * hazard.Variance, column, conventions, Question.Limits)
            : (-Real.Min(hazard.Value * Question.Limits.Plain(0, hazard.Error / hazard.Value, -Side(column)).Exp(), 1000)).Exp();

    private Answer Rate(Estimated log, string column) => column switch
    {
        "hazard" => Exp(log.Value),
        "hazard_std_err" => log.Value.Exp() * log.Error,
        _ => Exp(Question.Limits.Plain(log.Value, log.Error, Side(column))),
    };

    private string? ItemOf(int row) => subjects?[row]
        ?? (values.Count > 0 ? SubjectOf(row)!.ToString() : Strata.Contains(null) && IsUnstratified(row) ? null : strata?[row] ?? Grouped.Everyone);

    private bool IsUnstratified(int row) => strata is null || strata[row] == Grouped.Everyone || Question.Designs?.ContainsKey(strata[row]) == true;

    private Subject? SubjectOf(int row)
    {
        if (values.Count > 0)
        {
            return values.Aggregate(Subject.Empty, (subject, column) => subject.With(column, Question.Labels(column)[row]));
        }

        var given = Question.Settings.Subjects;
        var number = GroupNames.NumberIn(subjects![row]);
        if (given is null && Input.Design.IsCut)
        {
            throw new InvalidInputException("The table cannot be compared: with cut rows, a prediction needs its subject's values.");
        }

        return !double.IsInteger(number) || number < 1 || number > (given?.Count ?? Input.Design.Source?.Sample.Count ?? Input.Rows.Length)
            ? null
            : given?[(int)number - 1] ?? Input.Design.SubjectAt((int)number - 1, Input.Rows);
    }
}
