using System.CommandLine;
using Survival.Functional.Data;
using Survival.Functional.Oracle;

namespace Survival.Functional.Cli;

/// <summary>The options of the commands whose tables can be verified, which say what a claimed table was asked to be.</summary>
internal sealed class ClaimOptions
{
    private readonly Option<double?> tolerance = Options.Number("--tolerance", "X", "The absolute difference allowed. Default: 1e-9.");
    private readonly Option<ValueList<double>?> at = Options.Numbers("--at", "T,…", "km, incidence: the times of the rows. compare: the time of --test survival.");
    private readonly Option<double?> given = Options.Number("--given", "T", "km: the curve is conditional on survival beyond this time.");
    private readonly Option<double?> tau = Options.Number("--tau", "T", "summary, compare: the limit of the restricted mean. Default: the table's own.");
    private readonly Option<string?> test = Options.Text("--test", "NAME", "compare, incidence: the test, as those commands name it.");
    private readonly Option<string?> strata = Options.Text("--strata", "COLUMN,…", "compare, incidence, cox: the strata.");
    private readonly Option<bool> counts = Options.Flag("--counts", "compare: the table has each group's observed and expected events.");
    private readonly Option<bool> pairwise = Options.Flag("--pairwise", "compare: the table has a test of each pair.");
    private readonly Option<bool> trend = Options.Flag("--trend", "compare: the table has the test for trend.");
    private readonly Option<ValueList<double>?> scores = Options.Numbers("--scores", "S,…", "compare: the scores of that test.");
    private readonly Option<string[]> reference = Options.Repeated("--reference", "GROUP|COLUMN=LEVEL", "compare: the reference group. cox: a reference level.");
    private readonly Option<string[]> covariates = Options.Repeated("--covariates", "COLUMN,…", "cox: the covariates. Default: those of the table's terms.");
    private readonly Option<string[]> categorical = Options.Repeated("--categorical", "COLUMN,…", "cox: the covariates whose numbers are levels.");
    private readonly Option<string?> cause = Options.Text("--cause", "K", "cox: the cause that is modelled.");
    private readonly Option<ValueList<double>?> split = Options.Numbers("--split-at", "T,…", "cox: the times at which rows are cut.");
    private readonly Choice<TieRule> ties = Options.Choice("--ties", "cox: the rule for ties.", ("efron", TieRule.Efron), ("breslow", TieRule.Breslow), ("exact", TieRule.Exact));
    private readonly Choice<bool> showsFit = Options.Choice("--show", "cox: which table it is.", ("coefficients", false), ("fit", true));
    private readonly ConfidenceOptions confidence;

    public ClaimOptions(Command command, Terminal terminal)
    {
        Array.ForEach([tolerance, .. Own], command.Add);
        command.Declines("the oracle has only the plain partial likelihood, with no penalty, offset or robust variance", "--firth", "--robust", "--offset");
        command.Declines("the oracle has no critical values of bands; without this option the table's other columns are checked", "--band");
        (Intervals, confidence) = (new(command, terminal), new(command));
    }

    public LifeTableOptions Intervals { get; }

    public ObservationOptions Input => Intervals.Input;

    private Option[] Own => [at, given, tau, test, strata, counts, pairwise, trend, scores, reference, covariates, categorical, cause, split, ties, showsFit];

    public double? Landmark(ParseResult parsed) => parsed.GetValue(given);

    public LabelColumns Further(ParseResult parsed) => new() { Strata = parsed.GetValue(strata), Limit = Intervals.Limit(parsed) };

    /// <summary>The settings for a kind of table. An option that it would ignore is refused.</summary>
    public VerifySettings Settings(ParseResult parsed, TableKind kind)
    {
        var usual = new VerifySettings { Confidence = confidence.Read(parsed) };
        usual = usual with { Tolerance = parsed.GetValue(tolerance) ?? usual.Tolerance, Time = parsed.GetValue(tau) };
        (VerifySettings Settings, Option[] Used) chosen =
            kind == TableKind.Curve ? (usual with { Times = parsed.GetValue(at) }, [at, given])
            : kind == TableKind.Summary ? (usual, [tau])
            : kind == TableKind.LifeTable ? (usual with { Breaks = Intervals.ReadBreaks(parsed), Rule = Intervals.Rule(parsed) }, Intervals.Own)
            : kind == TableKind.Cox ? (usual with { Ties = ties.Read(parsed) }, [strata, reference, covariates, categorical, cause, split, ties, showsFit])
            : kind == TableKind.Comparison ? Comparison(parsed, usual)
            : IncidenceCommand.Rho(parsed.GetValue(test)) is { } rho ? (usual with { Rho = rho }, [test, strata])
            : (usual with { Times = parsed.GetValue(at) }, [at]);
        parsed.RefuseBeside($"this table of --of {kind}", Own.Concat(Intervals.Own).Except(chosen.Used));
        return chosen.Settings;
    }

    /// <summary>The columns of a Cox model. Cases are read as strata, which the oracle then takes apart.</summary>
    public CovariateColumns Model(ParseResult parsed, ObservationColumns columns, Dictionary<string, ValueList<string>> labels)
    {
        var terms = labels.GetValueOrDefault("term");
        if (parsed.GetResult(showsFit) is { Implicit: false } && showsFit.Read(parsed) != (terms is null))
        {
            throw Refusal.Of($"The table cannot be compared: coefficients have a column \"term\", and the row of {showsFit.Name} fit has none.");
        }

        var named = terms?.Select(term => string.Join(':', term.Split(':').Select(part => part.Split('=')[0]))).Distinct().Where(_ => columns is { Group: null, GroupColumns: [] });
        return new()
        {
            Covariates = parsed.GetValue(covariates) is { Length: > 0 } listed ? [.. listed] : [.. named ?? []],
            Categorical = [.. parsed.GetValue(categorical) ?? []],
            References = CovariateOptions.References(parsed, reference),
            Cause = parsed.GetValue(cause),
            SplitAt = parsed.GetValue(split) ?? [],
            Strata = !labels.ContainsKey("case") ? parsed.GetValue(strata) : parsed.GetValue(strata) is { } others ? "case," + others : "case",
        };
    }

    private (VerifySettings, Option[]) Comparison(ParseResult parsed, VerifySettings usual)
    {
        var name = parsed.GetValue(test)?.ToLowerInvariant() ?? (parsed.GetValue(tau) is not null ? "rmst" : parsed.GetValue(at) is not null ? "survival" : "log-rank");
        if (name is "rmst" or "survival")
        {
            usual = usual with { Reference = parsed.GetValue(reference)?.LastOrDefault() };
            return name == "rmst" ? (usual with { Comparison = ComparisonTable.RestrictedMean }, [test, tau, reference])
                : parsed.GetValue(at) is [var time] ? (usual with { Comparison = ComparisonTable.Survival, Time = time }, [test, at, reference])
                : throw new InvalidInputException("--test survival needs one time; give it with --at.");
        }

        usual = usual with { Weights = CompareCommand.Weights(name), Scores = parsed.GetValue(scores) };
        return parsed.GetValue(counts) ? (usual with { Comparison = ComparisonTable.Counts }, [test, strata, counts])
            : parsed.GetValue(pairwise) ? (usual with { Comparison = ComparisonTable.Pairwise }, [test, strata, pairwise])
            : (usual with { Comparison = parsed.GetValue(trend) || usual.Scores is not null ? ComparisonTable.Trend : ComparisonTable.Test }, [test, strata, trend, scores]);
    }
}
