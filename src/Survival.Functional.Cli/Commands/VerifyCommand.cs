using System.CommandLine;
using Survival.Functional.Data;
using Survival.Functional.Oracle;

namespace Survival.Functional.Cli;

/// <summary><c>survival verify</c>.</summary>
internal static class VerifyCommand
{
    private const string Case = "case";
    private const string Group = "group";

    public static Choice<TableKind> KindOption(string description) => Options.Choice(
        "--of", description, [.. new[] { TableKind.Curve, TableKind.Summary, TableKind.Comparison, TableKind.LifeTable, TableKind.Incidence, TableKind.Cox }.Select(kind => (kind.Name, kind))]);

    public static Command Create(Terminal terminal)
    {
        var against = new InputPath("--against")
        {
            HelpName = "THEIRS.csv",
            Description = "The table to check, or - for standard input, with columns named as the command of --of names them.",
            Required = true,
        };
        var of = KindOption("The command whose table is claimed. Its own options apply.");
        var command = new Command("verify", "Check another program's table against proved values. Exits with 1 on a mismatch.") { against, of };
        var (asked, output) = (new ClaimOptions(command, terminal), new OutputOptions(command, terminal));

        command.SetAction(parsed =>
        {
            var (kind, columns, path) = (of.Read(parsed), asked.Input.Columns(parsed), parsed.GetRequiredValue(against)!);
            if (columns is not { Weighting: Weighting.Frequency, NearTies: NearTieRule.Keep, Cluster: null })
            {
                throw new InvalidInputException("The exact values take rows as independent, weights as frequencies and times as they are; leave out --cluster, --weighting sampling and --merge-near-ties.");
            }

            if (path == "-" && asked.Input.Source.Paths(parsed)[0] == "-")
            {
                throw new InvalidInputException("The data and --against cannot both be standard input.");
            }

            // The options that say how to read a file apply to the data alone.
            var settings = asked.Settings(parsed, kind);
            var (claimed, labels) = ClaimedTableReader.Read(terminal.Source(path), kind, kind == TableKind.Cox ? null : columns.Group, terminal);
            var verification = kind == TableKind.Cox
                ? Verifier.VerifyCox(asked.Input.Source.Read(parsed, Shape.Covariates(columns, asked.Model(parsed, columns, labels))), claimed, settings)
                : OfRows(parsed, asked, kind, WithGroups(columns, labels, kind == TableKind.Comparison || settings.Rho is not null), labels.ContainsKey(Case), claimed, settings);
            output.Print(parsed, verification);
            return verification.Passed ? SurvivalTool.Success : SurvivalTool.Mismatch;
        });
        return command;
    }

    // The output of survival cases needs no --group, but a column that merely has such a name must not split the data.
    private static ObservationColumns WithGroups(ObservationColumns columns, Dictionary<string, ValueList<string>> labels, bool isComparison) =>
        columns is not { Group: null, GroupColumns: [] }
            ? (isComparison || labels.ContainsKey(Group) ? columns : throw Refusal.Of($"The table cannot be compared: the data have groups, but it has no column \"{Group}\"."))
        : isComparison ? columns with { Group = Group }
        : labels.GetValueOrDefault(Group)?.Any(name => name != Grouped.Everyone) == true ? columns with { Group = labels.ContainsKey(Case) ? Group : Case }
        : columns;

    private static Verification OfRows(ParseResult parsed, ClaimOptions asked, TableKind kind, ObservationColumns columns, bool hasCases, ClaimedTable claimed, VerifySettings settings)
    {
        if (kind == TableKind.LifeTable && settings.Breaks is null)
        {
            var tables = asked.Intervals.Counts(parsed, hasCases ? columns with { Group = Case } : columns);
            return Verifier.VerifyLifeTable(tables.Groups.SelectMany(group => group.Value.Select(row => new Group<IntervalCounts>(group.Name, row))), claimed, settings);
        }

        var groups = asked.Input.Source.Read(parsed, Shape.Rows(columns, asked.Further(parsed) with { Case = hasCases ? Case : null, Cause = kind == TableKind.Incidence ? columns.Event : null }));
        var rows = groups.Groups.SelectMany(group => group.Value);
        if (asked.Landmark(parsed) is { } given)
        {
            rows = rows.Where(row => row.Observation.Time > given).Select(row => row with { Observation = row.Observation with { Entry = Math.Max(given, row.Observation.Entry) } });
        }

        return Verifier.Verify(rows, kind, claimed, settings with { GroupOrder = [.. groups.Groups.Select(group => group.Name)] });
    }
}
