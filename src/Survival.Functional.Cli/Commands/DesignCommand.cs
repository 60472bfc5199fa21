using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival design</c>.</summary>
internal sealed class DesignCommand
{
    private readonly Option<double?> ratio = Options.Number("--hazard-ratio", "X", "Plan a log-rank comparison that is to detect this hazard of the treated over the controls.");
    private readonly Option<double?> alpha = Options.Number("--alpha", "P", "The two-sided significance level. Default: 0.05.");
    private readonly Option<double?> power = Options.Number("--power", "P", "The power wanted. Default: 0.8.");
    private readonly Option<double?> allocation = Options.Number("--allocation", "X", "The number treated for each control. Default: 1.");
    private readonly Option<double?> median = Options.Number("--median", "T", "The median lifetime of the controls, which turns the events into a size.");
    private readonly Option<double?> accrual = Options.Number("--accrual", "T", "The time over which items join. Default: 0.");
    private readonly Option<double?> followUp = Options.Number("--follow-up", "T", "The time from the end of accrual to the analysis. Default: until all have left.");
    private readonly Option<double?> loss = Options.Number("--loss-hazard", "X", "The hazard of being lost to follow-up. Default: 0.");
    private readonly Option<ValueList<double>?> ages = Options.Numbers("--ages", "AGE,…", "Plan a milestone survey in the classes with these midpoints.");
    private readonly Option<double?> mean = Options.Number("--mean", "AGE", "The assumed mean of a normal age at the milestone.");
    private readonly Option<double?> deviation = Options.Number("--sd", "X", "Its standard deviation.");
    private readonly Option<ValueList<double>?> probabilities = Options.Numbers("--probabilities", "P,…", "The assumed probability of each class, in place of --mean and --sd.");
    private readonly Option<ValueList<double>?> people = Options.Numbers("--people", "N,…", "The people, or shares, in each class. Default: the allocation of least variance.");
    private readonly Option<double?> size = Options.Number("--size", "N", "Allocate this many people.");
    private readonly Option<double?> margin = Options.Number("--margin", "X", "Find the smallest survey whose limits are within this of the mean.");
    private readonly Option<double?> level = ConfidenceOptions.LevelOption();
    private readonly Choice<MilestoneMethod?> method = Options.Choice("--method", "The estimator, as in survival milestone.", MilestoneCommand.Methods);

    private readonly Choice<InterviewAges> interviews = Options.Choice(
        "--interviews", "Where in their class people are interviewed.", ("uniform", InterviewAges.Uniform), ("midpoint", InterviewAges.Midpoint));

    private Option[] ForTrials => [ratio, alpha, power, allocation, median, accrual, followUp, loss];

    private Option[] ForSurveys => [ages, mean, deviation, probabilities, method, interviews, people, size, margin, level];

    public static Command Create(Terminal terminal)
    {
        var own = new DesignCommand();
        var command = new Command("design", "The events and size that a log-rank comparison needs, or the ages and size of a milestone survey.");
        own.method.HelpName = "NAME";
        Array.ForEach(own.ForTrials, command.Add);
        var simulation = new ResamplingOptions(command, "--simulate", "Check the power in this many simulated trials, such as 2000.");
        Array.ForEach(own.ForSurveys, command.Add);
        var output = new OutputOptions(command, terminal);

        command.SetAction(parsed =>
        {
            if (parsed.GetValue(own.ratio) is { } hazardRatio)
            {
                parsed.RefuseBeside(own.ratio.Name, own.ForSurveys);
                var trial = LogRank.Plan(own.Trial(parsed, new(hazardRatio)));
                output.Print(parsed, simulation.ReadIfAsked(parsed) is { } draws ? trial.Simulate(draws) : trial);
                return;
            }

            var classes = parsed.GetValue(own.ages) ?? throw Refusal.Of($"Give {own.ratio.Name} to plan a log-rank comparison, or {own.ages.Name} to plan a milestone survey.");
            parsed.RefuseBeside(own.ages.Name, [.. own.ForTrials, .. simulation.All]);
            var survey = own.Survey(parsed, classes);
            output.Print(parsed, survey, survey.ToPrecisionTable());
        });
        return command;
    }

    private TrialDesign Trial(ParseResult parsed, TrialDesign usual) => usual with
    {
        Alpha = parsed.GetValue(alpha) ?? usual.Alpha,
        Power = parsed.GetValue(power) ?? usual.Power,
        Allocation = parsed.GetValue(allocation) ?? usual.Allocation,
        ControlMedian = parsed.GetValue(median),
        Accrual = parsed.GetValue(accrual) ?? usual.Accrual,
        FollowUp = parsed.GetValue(followUp),
        LossHazard = parsed.GetValue(loss) ?? usual.LossHazard,
    };

    private SurveyPlan Survey(ParseResult parsed, ValueList<double> classes)
    {
        var design = (parsed.GetValue(mean), parsed.GetValue(deviation), parsed.GetValue(probabilities)) switch
        {
            ({ } mu, { } sigma, null) => SurveyDesign.FromNormal(classes, mu, sigma, interviews.Read(parsed)),
            (null, null, { } shares) => SurveyDesign.FromProbabilities(classes, shares, interviews.Read(parsed)),
            _ => throw Refusal.Of($"A survey's plan needs the assumed ages at the milestone: either {mean.Name} and {deviation.Name}, or {probabilities.Name}."),
        };
        var quotas = parsed.GetValue(people) is not { } counts ? null
            : counts.Count == classes.Count ? classes.Zip(counts, (age, count) => new Quota(age, count))
            : throw Refusal.Of($"{people.Name} has {counts.Count} numbers for {classes.Count} ages; give one for each.");
        var estimator = method.Read(parsed).GetValueOrDefault();
        if (parsed.GetValue(margin) is { } reach)
        {
            parsed.RefuseBeside(margin.Name, size);
            var limits = new Confidence(parsed.GetValue(level) ?? Confidence.Default.Level);
            return quotas is null ? design.SampleSize(estimator, reach, limits) : design.SampleSize(estimator, quotas, reach, limits);
        }

        parsed.RefuseBeside($"a plan without {margin.Name}", level);
        parsed.RefuseBeside(people.Name, quotas is null ? [] : [size]);
        return quotas is not null ? design.Evaluate(estimator, quotas)
            : parsed.Whole(size, 1, int.MaxValue) is { } total ? design.Optimal(estimator, (int)total)
            : design.Optimal(estimator);
    }
}
