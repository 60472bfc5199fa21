using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;

namespace Survival.Functional.Cli;

/// <summary>The command line: parses it, runs the command, and turns a refusal into one line and exit code 2.</summary>
internal static class SurvivalTool
{
    public const int Success = 0;
    public const int Mismatch = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;

    private static readonly string[] Commands =
    [
        "km",
        "summary",
        "lifetable",
        "milestone",
        "compare",
        "incidence",
        "states",
        "recurrent",
        "interval",
        "cox",
        "fine-gray",
        "parametric",
        "predict",
        "validate",
        "hazard",
        "pseudo",
        "reduced-sample",
        "design",
        "tally",
        "report",
        "cases",
        "verify",
        "completion",
    ];

    public static int Run(string[] arguments, Terminal terminal)
    {
        if (arguments is [var directive, .. var line] && directive.StartsWith("[suggest", StringComparison.Ordinal))
        {
            terminal.Output.Write(string.Concat(Completion.Suggest(Root(terminal), directive, string.Join(' ', line)).Select(word => word + "\n")));
            terminal.Output.Flush();
            return Success;
        }

        // Before parsing, whose messages repeat what they do not understand.
        if (Passwords.AreShown(arguments))
        {
            terminal.Refuse(Passwords.Advice);
            return BadInput;
        }

        // A file or label that starts with @ is not a file of further arguments.
        var parsed = Root(terminal, arguments is [var first, ..] ? first : null).Parse(arguments, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            var command = parsed.CommandResult == parsed.RootCommandResult ? "" : parsed.CommandResult.Command.Name + " ";
            var cause = command.Length == 0 && arguments is [var word, ..] && !word.StartsWith('-')
                ? $"There is no command \"{word}\"; the commands are {string.Join(", ", Commands)}."
                : UnknownOption(parsed) is { } unknown ? $"There is no option {unknown}."
                : parsed.Errors[0].Message;
            terminal.Refuse(Passwords.KeptOutOf($"{cause.ReplaceLineEndings(" ")} See survival {command}--help.", arguments));
            return BadInput;
        }

        try
        {
            var code = Invoke(parsed, terminal);
            terminal.Output.Flush();
            return code;
        }
        catch (Exception refusal) when (refusal is InvalidInputException or IOException or UnauthorizedAccessException)
        {
            terminal.Refuse(Passwords.KeptOutOf(refusal.Message, arguments));
            return BadInput;
        }
        catch (OperationCanceledException) when (terminal.Cancellation.IsCancellationRequested)
        {
            return Interrupted;
        }
    }

    public static Command Root(Terminal terminal) => Root(terminal, name: null);

    private static int Invoke(ParseResult parsed, Terminal terminal)
    {
        if (parsed.Action is HelpAction && parsed.CommandResult != parsed.RootCommandResult)
        {
            HelpPage.Write(parsed.CommandResult.Command, terminal.Output);
            return Success;
        }

        FileGuard.Check(parsed, terminal);
        return parsed.Invoke(new() { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false });
    }

    // The parser takes a mistyped option for the file, and would blame the word after it.
    private static string? UnknownOption(ParseResult parsed) => parsed.CommandResult.Children.OfType<ArgumentResult>()
        .SelectMany(argument => argument.Tokens)
        .FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal))?.Value;

    /// <summary>The command that the first argument names, or else all. Building every command's options would slow each start.</summary>
    private static Command Root(Terminal terminal, string? name)
    {
        // A RootCommand would go by the name of the assembly in its help.
        var root = new Command("survival", "Survival analysis, from a file to curves, tests, models and a report.") { new HelpOption(), new VersionOption() };
        foreach (var known in name is not null && Commands.Contains(name) ? [name] : Commands)
        {
            root.Add(Create(known, terminal));
        }

        return root;
    }

    private static Command Create(string name, Terminal terminal) => name switch
    {
        "km" => KmCommand.Create(terminal),
        "summary" => SummaryCommand.Create(terminal),
        "lifetable" => LifeTableCommand.Create(terminal),
        "milestone" => MilestoneCommand.Create(terminal),
        "compare" => CompareCommand.Create(terminal),
        "incidence" => IncidenceCommand.Create(terminal),
        "states" => StatesCommand.Create(terminal),
        "recurrent" => RecurrentCommand.Create(terminal),
        "interval" => IntervalCommand.Create(terminal),
        "cox" => CoxCommand.Create(terminal),
        "fine-gray" => FineGrayCommand.Create(terminal),
        "parametric" => ParametricCommand.Create(terminal),
        "predict" => PredictCommand.Create(terminal),
        "validate" => ValidateCommand.Create(terminal),
        "hazard" => HazardCommand.Create(terminal),
        "pseudo" => PseudoCommand.Create(terminal),
        "reduced-sample" => ReducedSampleCommand.Create(terminal),
        "design" => DesignCommand.Create(terminal),
        "tally" => TallyCommand.Create(terminal),
        "report" => ReportCommand.Create(terminal),
        "cases" => CasesCommand.Create(terminal),
        "verify" => VerifyCommand.Create(terminal),
        "completion" => Completion.Create(terminal),
        _ => throw new ArgumentOutOfRangeException(nameof(name)),
    };
}
