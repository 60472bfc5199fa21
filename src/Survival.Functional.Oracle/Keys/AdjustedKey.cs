using static Survival.Functional.Oracle.Conventions;

namespace Survival.Functional.Oracle;

/// <summary>The answers for a Cox model's adjusted curves: the mean of every row's curve, if all rows had one level of a category.</summary>
internal sealed class AdjustedKey(ModelStudy study) : ModelKey(study)
{
    private readonly Func<RiskTable, int, double> timeOf = study.Question.TimesInData();
    private readonly string[] levels = study.Question.Labels("group");
    private readonly Dictionary<string, SampleRow[]> populations = [];

    public override IEnumerable<string> KnownConventions => [.. base.KnownConventions, VarianceForError, .. Scales];

    public override IEnumerable<Place> Required
    {
        get
        {
            var end = Input.Rows.GroupBy(row => row.Stratum).Min(stratum => stratum.Max(row => row.Observation.Time));
            var times = Question.Settings.Times?.Select(Table.Recognise) ?? Table.Times.Where((time, row) => time <= end && !Table.Deaths(row).IsZero);
            return Levels.SelectMany(level => times.Select(time => new Place(time, level)));
        }
    }

    private string Category => Question.Settings.Adjusted ?? Input.Design.Columns.First();

    private string[] Levels => (Input.Design.IsCut ? null : Input.Design.Source?.Coding.LevelsOf(Category))
        ?? throw Require.Refusal($"The table cannot be compared: adjusted curves need uncut rows, and \"{Category}\" to be a category of the model.");

    private RiskTable Table => field ??= new(Input.Rows, isSmall: false);

    public override Place PlaceOf(int row) => new(timeOf(Table, row), levels[row]);

    protected override bool IsKnown(int row) => Levels.Contains(levels[row]);

    protected override Figures Answers(int row, ProvedModel model, ConventionSet conventions)
    {
        if (((ProvedCox)model).MeanSurvival(Population(levels[row]), timeOf(Table, row)) is not var (survival, variance))
        {
            return _ => default;
        }

        return column => column switch
        {
            "survival" => survival,
            "std_err" => Error(survival, variance, conventions),
            "cum_hazard" => -survival.Log(),
            _ => Limit(survival, variance, column, conventions, Question.Limits),
        };
    }

    private SampleRow[] Population(string level)
    {
        var design = Input.Design;
        var sample = design.Source!.Value.Sample;
        return populations.TryGetValue(level, out var known) ? known : populations[level] =
        [
            .. Enumerable.Range(0, sample.Count)
                .Select(index => design.RowOf(design.SubjectAt(index, Input.Rows).With(Category, level))
                    with { Observation = sample.Outcome(index).Observation })
                .Where(item => ExactSample.IsEverAtRisk(item.Observation)),
        ];
    }
}
