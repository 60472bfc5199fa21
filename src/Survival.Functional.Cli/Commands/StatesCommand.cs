using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary><c>survival states</c>.</summary>
internal sealed class StatesCommand
{
    private readonly Option<string?> from = ObservationOptions.FromOption();
    private readonly Option<ValueList<double>?> at = Options.Numbers("--at", "T,…", "Print the probabilities at these times only.");
    private readonly Option<double?> given = Options.Number("--given", "T", "Start afresh at this landmark, with those then followed.");
    private readonly Option<string?> fromState = Options.Text(
        "--from-state", "STATE", "With --given, follow only those who are in this state at the landmark.");
    private readonly Option<double?> tau = Options.Number("--tau", "T", "Print the mean time in each state up to this limit.");
    private readonly Choice<Shown> show = Options.Choice(
        "--show", "What to print.", ("probabilities", Shown.Probabilities), ("transitions", Shown.Transitions));
    private readonly ObservationOptions input;
    private readonly ConfidenceOptions confidence;
    private readonly OutputOptions output;
    private readonly PlotOptions plot;

    private StatesCommand(Command command, Terminal terminal)
    {
        command.AddUnder(Heading.Analysis, from, at, given, fromState, tau, show);
        input = new(command, terminal);
        confidence = new(command);
        output = new(command, terminal);
        plot = new(command);
    }

    private enum Shown
    {
        Probabilities,
        Transitions,
    }

    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "states", "The probability of each state over time. --id names the subject, and --event the state entered, or 0.");
        command.SetAction(new StatesCommand(command, terminal).Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var limits = confidence.Read(parsed);
        var limit = SummaryCommand.Limit(parsed, tau);
        var showsTransitions = show.Read(parsed) == Shown.Transitions;
        parsed.RefuseBeside("--show transitions", showsTransitions ? [at, tau] : []);
        parsed.RefuseBeside(tau.Name, limit is null ? [] : [at]);

        var histories = Read(parsed);
        var curves = new Lazy<Grouped<StateCurves>>(() => MultiState.Fit(histories, limits));
        SurvivalResult result = showsTransitions ? MultiState.Transitions(histories)
            : limit is { } end ? curves.Value.Map(group => group.TimeInStates(end))
            : curves.Value;
        var table = parsed.GetValue(at) is { } times ? curves.Value.ToTableBy(group => group.ToTable(times)) : result.ToTable();
        plot.Save(parsed, () => curves.Value.ToChart());
        output.Print(parsed, result, table);
    }

    private Grouped<Histories> Read(ParseResult parsed)
    {
        var landmark = parsed.GetValue(given);
        var state = parsed.GetValue(fromState);
        if (state is not null && landmark is null)
        {
            throw Refusal.Of($"{fromState.Name} needs {given.Name}, the time at which subjects are in that state.");
        }

        var columns = input.Columns(parsed);
        var all = input.Source.Read(
            parsed, parsed.GetValue(from) is { } column ? Shape.Histories(columns, column) : Shape.Histories(columns));
        return landmark is { } time ? all.Map(group => state is null ? group.After(time) : group.After(time, state)) : all;
    }
}
