using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary><c>survival interval</c>.</summary>
internal sealed class IntervalCommand
{
    private readonly Option<string?> left = Options.Text("--left", "COLUMN", "The last time seen free of the event; empty if never. Default: left.");
    private readonly Option<string?> right = Options.Text("--right", "COLUMN", "The first time seen with the event; empty or Inf if never. Default: right.");
    private readonly Option<string?> weight = Options.Text("--weight", "COLUMN", "How many items each row stands for.");
    private readonly Option<string?> start = Options.Text("--start-date", "COLUMN", "The date of time 0, if the ends are dates.");
    private readonly Choice<TimeUnit> unit = ObservationOptions.UnitOption();
    private readonly Option<double?> iterations = Options.Number("--iterations", "N", "The most iterations allowed. Default: 500.");
    private readonly Option<string?> test = Options.Text("--test", "log-rank", "Print the test that the groups have the same survival, in place of the curves.");
    private readonly Option<string?> strata = ObservationOptions.StrataOption();
    private readonly Option<bool> counts = Options.Flag("--counts", "Print each group's score in the test.");
    private readonly Option<double?> level = ConfidenceOptions.LevelOption();

    public static Command Create(Terminal terminal)
    {
        var own = new IntervalCommand();
        var command = new Command("interval", "The Peto–Turnbull curve of events known only to lie in (left, right], with bootstrap limits or a test.") { own.test, own.strata, own.counts };
        var bootstrap = new ResamplingOptions(command, "--bootstrap", "Add pointwise limits from this many resamples, such as 1000.");
        command.Add(own.level);
        command.Add(own.iterations);
        command.Declines("with late entry the likelihood of intervals need not have a maximum, since mass can escape to before the entries", "--entry");
        command.Declines("the bootstrap and the permutation test draw independent whole items; --weight alone gives the weighted curve", "--weighting", "--cluster");
        command.AddUnder(Heading.Columns, own.left, own.right, own.weight);
        command.AddUnder(Heading.Dates, own.start, own.unit);
        var (groups, source, output, plot) = (new GroupOptions(command), new SourceOptions(command, terminal), new OutputOptions(command, terminal), new PlotOptions(command));

        command.SetAction(parsed =>
        {
            var (columns, draws, isTest) = (own.Columns(parsed, groups), bootstrap.ReadIfAsked(parsed), own.IsTest(parsed));
            var (limit, confidence) = (parsed.Whole(own.iterations, 1, int.MaxValue), new Confidence(parsed.GetValue(own.level) ?? Confidence.Default.Level));
            parsed.RefuseBeside(isTest ? own.test.Name : $"a curve without {bootstrap.Replicates.Name}", isTest ? [.. bootstrap.All, own.level] : draws is null ? [own.level] : []);
            parsed.RefuseBeside($"the curves, but with {own.test.Name} log-rank: each stratum has curves of its own, which --group gives", isTest ? [] : [own.strata, own.counts]);
            if (isTest && columns.Group is null)
            {
                throw new InvalidInputException(CompareCommand.NoGroups);
            }

            IntervalCurve Fit(IEnumerable<IntervalObservation> rows) => limit is { } most ? Turnbull.Fit(rows, (int)most) : Turnbull.Fit(rows);
            Grouped<IntervalCurve>? fitted = null;
            Grouped<IntervalCurve> Curves() => fitted ??= source.Read(parsed, Shape.Intervals(columns)).Map(Fit);
            if (draws is not null)
            {
                var watched = (terminal.Progress is { } bar ? draws.WithProgress(bar) : draws).WithCancellation(terminal.Cancellation);
                var limits = Curves().Map(curve => curve.Bootstrap(watched, confidence));
                terminal.Progress?.Clear();
                plot.Save(parsed, () => limits.ToChart());
                output.Print(parsed, limits);
                return;
            }

            var test = !isTest ? null
                : parsed.GetValue(own.strata) is { } names ? IntervalLogRank.Test(source.Read(parsed, Shape.IntervalStrata(columns, names)).Map(stratum => stratum.Map(Fit)))
                : IntervalLogRank.Test(Curves());
            plot.Save(parsed, () => Curves().ToChart());
            SurvivalResult result = test is null ? Curves() : test;
            output.Print(parsed, result, parsed.GetValue(own.counts) ? test!.ToGroupTable() : result.ToTable());
        });
        return command;
    }

    private bool IsTest(ParseResult parsed) => parsed.GetValue(test)?.ToLowerInvariant() switch
    {
        null => false,
        "log-rank" or "logrank" => true,
        _ => throw Refusal.Of($"{test.Name} is \"{parsed.GetValue(test)}\"; use log-rank."),
    };

    private IntervalColumns Columns(ParseResult parsed, GroupOptions groups) => new()
    {
        Left = parsed.GetValue(left) ?? IntervalColumns.Default.Left,
        Right = parsed.GetValue(right) ?? IntervalColumns.Default.Right,
        Weight = parsed.GetValue(weight),
        Start = parsed.GetValue(start),
        Unit = unit.ReadIfGiven(parsed),
        Group = groups.Group(parsed),
        Cut = groups.Cut(parsed),
        GroupOrder = groups.Order(parsed),
    };
}
