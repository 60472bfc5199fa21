using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary><c>survival recurrent</c>.</summary>
internal sealed class RecurrentCommand
{
    private readonly Option<string[]> terminalEvent = Options.Repeated(
        "--terminal", "VALUE,…", "The value of --event after which no event can happen, such as death. May be repeated.");
    private readonly Option<ValueList<double>?> at = Options.Numbers("--at", "T,…", "Print the mean at these times only.");
    private readonly Option<bool> test = Options.Flag(
        "--test", "Print the robust score test that the groups have the same mean, in place of the curves.");
    private readonly Option<double?> level = ConfidenceOptions.LevelOption();
    private readonly ObservationOptions input;
    private readonly OutputOptions output;
    private readonly PlotOptions plot;

    private RecurrentCommand(Command command, Terminal terminal)
    {
        command.AddUnder(Heading.Analysis, terminalEvent, at, test, level);
        command.Declines("the limits of a mean count are always symmetric in its logarithm", "--ci");
        input = new(command, terminal);
        output = new(command, terminal);
        plot = new(command);
    }

    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "recurrent", "The mean number of repeated events by each time. --id names the subject; without --entry the rows are a log.");
        command.SetAction(new RecurrentCommand(command, terminal).Run);
        return command;
    }

    // As the reader takes them: one value if it occurs whole or is in double quotes, and otherwise a list.
    private static string[] Values(IEnumerable<string> typed, ValueList<string> events) =>
    [
        .. typed.Select(text => text.Trim()).SelectMany(text => text is ['"', .. var inside, '"'] ? [inside]
            : events.Contains(text, StringComparer.OrdinalIgnoreCase) ? [text]
            : text.Split(',', StringSplitOptions.TrimEntries)),
    ];

    private void Run(ParseResult parsed)
    {
        var limits = new Confidence(parsed.GetValue(level) ?? Confidence.Default.Level);
        var isTest = parsed.GetValue(test);
        parsed.RefuseBeside(test.Name, isTest ? [at] : []);

        var columns = isTest ? CompareCommand.RequireGroups(input.Columns(parsed)) : input.Columns(parsed);
        var terminal = parsed.GetValue(terminalEvent) ?? [];
        var histories = input.Source.Read(
            parsed,
            Shape.Histories(columns.EventLists.Count > 0 ? columns with { EventLists = [.. columns.EventLists, .. terminal] } : columns));
        var events = histories.Groups[0].Value.Events;
        var options = RecurrentOptions.Default.WithConfidence(limits)
            .WithTerminal(Values(terminal, events))
            .WithCounted(Values(columns.EventLists, events));

        var curves = new Lazy<Grouped<MeanCountCurve>>(() => Recurrent.Fit(histories, options));
        SurvivalResult result = isTest ? Recurrent.Test(histories, options) : curves.Value;
        var table = parsed.GetValue(at) is { } times ? curves.Value.ToTableBy(group => group.ToTable(times)) : result.ToTable();
        plot.Save(parsed, () => curves.Value.ToChart());
        output.Print(parsed, result, table);
    }
}
