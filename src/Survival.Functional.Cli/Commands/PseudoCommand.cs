using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary><c>survival pseudo</c>.</summary>
internal static class PseudoCommand
{
    public static Command Create(Terminal terminal)
    {
        var at = Options.Number("--at", "T", "Pseudo-values of the survival at this time.");
        var tau = Options.Number("--tau", "T", "Pseudo-values of the mean restricted to this limit.");
        var command = new Command("pseudo", "A leave-one-out pseudo-value for each row, within its group, for use in an ordinary regression.") { at, tau };
        var (input, output) = (new ObservationOptions(command, terminal), new OutputOptions(command, terminal));

        command.SetAction(parsed =>
        {
            Func<IEnumerable<Observation>, PseudoSample> fit = (parsed.GetValue(at), parsed.GetValue(tau)) switch
            {
                ({ } time, null) => rows => PseudoValues.SurvivalAt(rows, time),
                (null, { } limit) => rows => PseudoValues.RestrictedMean(rows, limit),
                _ => throw Refusal.Of($"Give either {at.Name}, for the survival at a time, or {tau.Name}, for a restricted mean."),
            };
            var columns = input.Columns(parsed) is { Weighting: Weighting.Frequency, Cluster: null } plain ? plain : throw new InvalidInputException(
                "A pseudo-value leaves out one of many independent, equally likely items, so sampling weights and clusters do not apply; give them to the regression instead.");
            var groups = input.Source.Read(parsed, Shape.LocatedObservations(columns));
            var values = groups.Map(rows => fit(rows.Select(row => row.Observation)));
            output.Print(parsed, values, Table.From(
                ["group", "row", "pseudo_value", "line", "time", "event", "weight"],
                groups.Groups.Zip(values.Groups).SelectMany(group => group.First.Value.Select((row, index) => new Cell[]
                {
                    group.First.Name, index + 1, group.Second.Value.Values[index], (double?)row.Line, row.Observation.Time, row.Observation.IsEvent ? 1 : 0, row.Observation.Weight,
                }))));
        });
        return command;
    }
}
