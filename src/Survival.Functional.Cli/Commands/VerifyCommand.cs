using System.CommandLine;
using Survival.Functional.Data;
using Survival.Functional.Oracle;

namespace Survival.Functional.Cli;

/// <summary><c>survival verify</c>.</summary>
internal static class VerifyCommand
{
    private const string CaseColumn = "case";

    public static Command Create(Terminal terminal)
    {
        var against = new InputPath("--against")
        {
            HelpName = "THEIRS.csv",
            Description = "The table to check, or - for standard input: time, and any other columns of survival km.",
            Required = true,
        };
        var tolerance = Options.Number("--tolerance", "X", "The absolute difference allowed. Default: 1e-9.");
        var command = new Command("verify", "Check another program's survival table against exact fractions. Exits with 1 on a mismatch.") { against, tolerance };
        var (input, confidence, output) = (new ObservationOptions(command, terminal), new ConfidenceOptions(command), new OutputOptions(command, terminal));

        command.SetAction(parsed =>
        {
            var (columns, limits) = (input.Columns(parsed), confidence.Read(parsed));
            var path = parsed.GetRequiredValue(against)!;
            if (columns.Weighting == Weighting.Sampling || columns.NearTies == NearTieRule.Merge)
            {
                throw new InvalidInputException("The exact values take weights as frequencies and times as they are; leave out --weighting sampling and --merge-near-ties.");
            }

            if (path == "-" && input.Source.Paths(parsed)[0] == "-")
            {
                throw new InvalidInputException("The data and --against cannot both be standard input.");
            }

            // The options that say how to read a file apply to the data alone.
            var isGrouped = columns is not { Group: null, GroupColumns: [] };
            var (claimed, hasGroups) = ClaimedTableReader.Read(terminal.Source(path), TableKind.Curve, columns.Group ?? CaseColumn, needsGroups: isGrouped, terminal);

            // The output of survival cases needs no --group, but a column that merely has that name must not split the data.
            var groups = input.Source.Read(parsed, Shape.Observations(hasGroups && !isGrouped ? columns with { Group = CaseColumn } : columns));
            var data = groups.Groups.SelectMany(group => group.Value.Select(row => new GroupedObservation(group.Name, row)));
            var verification = Verifier.Curve(data, claimed, new() { Confidence = limits, Tolerance = parsed.GetValue(tolerance) ?? 1e-9 });
            output.Print(parsed, verification);
            return verification.Passed ? SurvivalTool.Success : SurvivalTool.Mismatch;
        });
        return command;
    }
}
