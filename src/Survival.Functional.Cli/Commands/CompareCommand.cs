using System.CommandLine;
using System.Globalization;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary><c>survival compare</c>.</summary>
internal sealed class CompareCommand
{
    private const string Tests = "log-rank|gehan|tarone-ware|peto|fh:P,Q|rmst|survival";
    public const string NoGroups = "There is only one group; name the column that holds the groups with --group.";

    private readonly Option<string?> test = Options.Text("--test", Tests, "A rank test, or the contrast of restricted means or of survival at a time. Default: log-rank.");
    private readonly Option<string?> strata = ObservationOptions.StrataOption();
    private readonly Option<bool> counts = Options.Flag("--counts", "Print each group's observed and expected events.");
    private readonly Option<bool> pairwise = Options.Flag("--pairwise", "Test each pair of groups, with Holm's correction.");
    private readonly Option<bool> trend = Options.Flag("--trend", "Test for a trend across the groups.");
    private readonly Option<ValueList<double>?> scores = Options.Numbers("--scores", "S,…", "Test for a trend with these scores, in the order of the groups.");
    private readonly Option<double?> tau = Options.Number("--tau", "T", "The limit for --test rmst. Default: the earliest of the groups' last times.");
    private readonly Option<double?> at = Options.Number("--at", "T", "The time for --test survival.");
    private readonly Option<string?> reference = Options.Text("--reference", "GROUP", "The group with which rmst and survival contrast the others. Default: the first.");
    private readonly ObservationOptions input;
    private readonly ConfidenceOptions confidence;
    private readonly OutputOptions output;

    private CompareCommand(Command command, Terminal terminal)
    {
        Array.ForEach<Option>([test, strata, counts, pairwise, trend, scores, tau, at, reference], command.Add);
        (input, confidence, output) = (new(command, terminal), new(command), new(command, terminal));
    }

    public static Command Create(Terminal terminal)
    {
        var command = new Command("compare", "Whether the groups in --group differ: log-rank and related tests, or contrasts of restricted means.");
        command.SetAction(new CompareCommand(command, terminal).Run);
        return command;
    }

    /// <summary>Refuses to read rows for a comparison without their groups.</summary>
    public static ObservationColumns RequireGroups(ObservationColumns columns) => columns is { Group: null, GroupColumns: [] } ? throw new InvalidInputException(NoGroups) : columns;

    // A saved tally has its own groups, so only the tables can tell.
    private static Grouped<EventTable> RequireGroups(Grouped<EventTable> groups) =>
        groups.Groups is [{ Name: Grouped.Everyone }] ? throw new InvalidInputException(NoGroups) : groups;

    public static RankWeights Weights(string name) => name.Split(':', ',') switch
    {
        ["log-rank" or "logrank"] => RankWeights.LogRank,
        ["gehan"] => RankWeights.GehanBreslow,
        ["tarone-ware"] => RankWeights.TaroneWare,
        ["peto"] => RankWeights.PetoPeto,
        ["fh", var first, var second] when double.TryParse(first, NumberStyles.Float, CultureInfo.InvariantCulture, out var p)
            && double.TryParse(second, NumberStyles.Float, CultureInfo.InvariantCulture, out var q) => RankWeights.FlemingHarrington(p, q),
        _ => throw Refusal.Of($"--test is \"{name}\"; use {Tests.Replace("|", ", ", StringComparison.Ordinal)}."),
    };

    private void Run(ParseResult parsed)
    {
        var limits = confidence.Read(parsed);
        var name = parsed.GetValue(test)?.ToLowerInvariant() ?? (parsed.GetValue(tau) is not null ? "rmst" : parsed.GetValue(at) is not null ? "survival" : "log-rank");
        if (name is "rmst" or "survival")
        {
            parsed.RefuseBeside($"--test {name}: a difference of curves has no one value across strata, whose curves differ; compare within one by --where", strata);
            parsed.RefuseBeside("--test " + name, counts, pairwise, trend, scores, name == "rmst" ? at : tau);
            output.Print(parsed, Contrast(parsed, name == "rmst", limits));
        }
        else
        {
            var weights = Weights(name);
            parsed.RefuseBeside("--test " + name, tau, at, reference);
            PrintRankTest(parsed, weights);
        }
    }

    private GroupContrasts Contrast(ParseResult parsed, bool ofMeans, Confidence limits)
    {
        var time = ofMeans ? parsed.GetValue(tau) : parsed.GetValue(at) ?? throw new InvalidInputException("--test survival needs a time; give it with --at.");
        var groups = RequireGroups(input.ReadTables(parsed));
        var (until, against) = (time ?? groups.Groups.Min(group => group.Value.LastTime) ?? 0, parsed.GetValue(reference) ?? groups.Groups[0].Name);
        return ofMeans ? Contrasts.RestrictedMean(groups, until, against, limits) : Contrasts.SurvivalAt(groups, until, against, limits);
    }

    private void PrintRankTest(ParseResult parsed, RankWeights weights)
    {
        RankTest Test() => parsed.GetValue(strata) is { } names
            ? InStrata(input.Source.Read(parsed, Shape.Strata(RequireGroups(input.Columns(parsed)), names)))
            : Of(RequireGroups(input.ReadTables(parsed)));

        RankTest InStrata(Grouped<Grouped<EventTable>> layers)
        {
            CheckPairs(layers.Groups.SelectMany(layer => layer.Value.Groups).DistinctBy(group => group.Name).Count());
            return LogRank.Test(layers, weights);
        }

        RankTest Of(Grouped<EventTable> groups)
        {
            CheckPairs(groups.Groups.Count);
            return LogRank.Test(groups, weights);
        }

        // Before the test of all groups, which takes long when they are many.
        void CheckPairs(int groups)
        {
            if (parsed.GetValue(pairwise) && groups > PairwiseTests.MostGroups)
            {
                throw Refusal.Of($"There are {groups} groups, and {pairwise.Name} has a limit of {PairwiseTests.MostGroups}; check that --group names no column of identifiers or measurements.");
            }
        }

        if (parsed.GetValue(counts))
        {
            parsed.RefuseBeside(counts.Name, pairwise, trend, scores);
            var result = Test();
            output.Print(parsed, result, result.ToGroupTable());
        }
        else if (parsed.GetValue(pairwise))
        {
            parsed.RefuseBeside(pairwise.Name, trend, scores);
            output.Print(parsed, Test().Pairwise());
        }
        else
        {
            output.Print(parsed, parsed.GetValue(scores) is { } given ? Test().Trend(given) : parsed.GetValue(trend) ? Test().Trend() : Test());
        }
    }
}
