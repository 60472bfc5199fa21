using System.CommandLine;
using Survival.Functional.Data;
using Survival.Functional.Oracle;

namespace Survival.Functional.Cli;

/// <summary>The options of the commands whose tables can be verified, which say what a claimed table was asked to be.</summary>
internal sealed class ClaimOptions
{
    private readonly Option<ValueList<double>?> at = Options.Numbers(
        "--at", "T,…", "km, incidence, models: the times of the rows. compare: the time of --test survival.");
    private readonly Option<double?> given = Options.Number("--given", "T", "km: the curve is conditional on survival beyond this time.");
    private readonly Option<double?> tau = Options.Number("--tau", "T", "summary, compare: the limit of the restricted mean. Default: the table's own.");
    private readonly Option<string?> test = Options.Text("--test", "NAME", "compare, incidence, models: the test, as those commands name it.");
    private readonly Option<string?> strata = Options.Text("--strata", "COLUMN,…", "compare, incidence, cox: the strata.");
    private readonly Option<bool> counts = Options.Flag("--counts", "compare: the table has each group's observed and expected events.");
    private readonly Option<bool> pairwise = Options.Flag("--pairwise", "compare: the table has a test of each pair.");
    private readonly Option<bool> trend = Options.Flag("--trend", "compare: the table has the test for trend.");
    private readonly Option<ValueList<double>?> scores = Options.Numbers("--scores", "S,…", "compare: the scores of that test.");
    private readonly Option<string[]> reference = Options.Repeated(
        "--reference", "GROUP|COLUMN=LEVEL", "compare: the reference group. Models: a reference level.");
    private readonly ConfidenceOptions confidence;

    public ClaimOptions(Command command, Terminal terminal)
    {
        Array.ForEach(Own, command.Add);
        Model = new(command, terminal, at, test, strata, reference);
        command.Declines("the oracle has only the plain likelihoods, with no penalty, offset or robust variance", "--firth", "--robust", "--offset");
        command.Declines("the oracle has no critical values of bands; without this option the table's other columns are checked", "--band");
        Intervals = new(command, terminal);
        confidence = new(command);
    }

    public LifeTableOptions Intervals { get; }

    public ClaimedModelOptions Model { get; }

    public ObservationOptions Input => Intervals.Input;

    private Option[] Own => [at, given, tau, test, strata, counts, pairwise, trend, scores, reference];

    public double? Landmark(ParseResult parsed) => parsed.GetValue(given);

    public LabelColumns Further(ParseResult parsed) => new() { Strata = parsed.GetValue(strata), Limit = Intervals.Limit(parsed) };

    /// <summary>The level and the scale that were given, and otherwise those of the table's layout.</summary>
    public Confidence Confidence(ParseResult parsed, LayoutReading layout)
    {
        Confidence Source(string option) => parsed.IsGiven(option) ? confidence.Read(parsed) : layout.Confidence;
        return new(Source("--level").Level, Source("--ci").Scale);
    }

    /// <summary>The settings for a kind of table, but for its limits. An option that it would ignore is refused.</summary>
    public VerifySettings Settings(ParseResult parsed, TableKind kind, VerifySettings usual)
    {
        usual = usual with { Time = parsed.GetValue(tau) };
        (VerifySettings Settings, Option[] Used) chosen =
            kind == TableKind.Curve ? (usual with { Times = parsed.GetValue(at) }, [at, given])
            : kind == TableKind.Summary ? (usual, [tau])
            : kind == TableKind.LifeTable ? (usual with { Breaks = Intervals.ReadBreaks(parsed), Rule = Intervals.Rule(parsed) }, Intervals.Own)
            : kind.IsModel ? (Model.Settings(parsed, usual), Model.UsedBy(kind))
            : kind == TableKind.Comparison ? Comparison(parsed, usual)
            : IncidenceCommand.Rho(parsed.GetValue(test)) is { } rho ? (usual with { Rho = rho }, [test, strata])
            : (usual with { Times = parsed.GetValue(at) }, [at]);
        parsed.RefuseBeside($"this table of --of {kind}", Own.Concat(Model.Own).Concat(Intervals.Own).Except(chosen.Used));
        return chosen.Settings;
    }

    private (VerifySettings, Option[]) Comparison(ParseResult parsed, VerifySettings usual)
    {
        var name = parsed.GetValue(test)?.ToLowerInvariant()
            ?? (parsed.GetValue(tau) is not null ? "rmst" : parsed.GetValue(at) is not null ? "survival" : "log-rank");
        if (name is "rmst" or "survival")
        {
            usual = usual with { Reference = parsed.GetValue(reference)?.LastOrDefault() };
            return name == "rmst" ? (usual with { Comparison = ComparisonTable.RestrictedMean }, [test, tau, reference])
                : parsed.GetValue(at) is [var time] ? (usual with { Comparison = ComparisonTable.Survival, Time = time }, [test, at, reference])
                : throw new InvalidInputException("--test survival needs one time; give it with --at.");
        }

        usual = usual with { Weights = CompareCommand.Weights(name), Scores = parsed.GetValue(scores) };
        var isTrend = parsed.GetValue(trend) || usual.Scores is not null;
        return parsed.GetValue(counts) ? (usual with { Comparison = ComparisonTable.Counts }, [test, strata, counts])
            : parsed.GetValue(pairwise) ? (usual with { Comparison = ComparisonTable.Pairwise }, [test, strata, pairwise])
            : (usual with { Comparison = isTrend ? ComparisonTable.Trend : ComparisonTable.Test }, [test, strata, trend, scores]);
    }
}
