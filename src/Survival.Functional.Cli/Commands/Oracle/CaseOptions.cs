using System.CommandLine;
using Survival.Functional.Oracle;

namespace Survival.Functional.Cli;

/// <summary>The options that choose which cases are drawn.</summary>
internal sealed class CaseOptions
{
    private const int MostCases = 100_000;

    private readonly Option<double?> seed;
    private readonly Option<double?> count;
    private readonly Option<bool> entry;
    private readonly Option<bool> weights;
    private readonly Option<bool> extreme;

    /// <param name="command">The command.</param>
    /// <param name="prefix">What each option's help starts with.</param>
    public CaseOptions(Command command, string prefix)
    {
        seed = Options.Number("--seed", "N", prefix + "The seed; the same seed gives the same cases. Default: 1.");
        count = Options.Number("--count", "N", prefix + "The number of cases. Default: 200.");
        entry = Options.Flag("--late-entry", prefix + "Add the column entry, where 0 means at risk from 0 inclusive.");
        weights = Options.Flag("--weights", prefix + "Add the column weight, with whole, fractional and huge frequencies.");
        extreme = Options.Flag("--extreme-times", prefix + "Include times from 1e-300 to 1e300, and times that differ only in the last digits.");
        Array.ForEach(Own, command.Add);
    }

    public Option[] Own => [seed, count, entry, weights, extreme];

    public Option Extreme => extreme;

    public static Choice<TableKind> KindOption(string description) =>
        Options.Choice("--of", description, [.. TableKind.All.Select(kind => (kind.Name, kind))]);

    public CheckSettings Read(ParseResult parsed)
    {
        SampleFeatures Unless(Option<bool> wanted, SampleFeatures feature) => parsed.GetValue(wanted) ? SampleFeatures.None : feature;
        return new()
        {
            Seed = parsed.Whole(seed, 0, (long)1e15) ?? 1,
            Samples = (int)(parsed.Whole(count, 1, MostCases) ?? 200),

            // Other programs rightly refuse rows that are never at risk, which would end a whole run.
            Excluded = SampleFeatures.NeverAtRisk
                | Unless(entry, SampleFeatures.LateEntry)
                | Unless(weights, SampleFeatures.Weights)
                | Unless(extreme, SampleFeatures.ExtremeTimes),
        };
    }
}
