using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary>The command line: parses it, runs the command, and turns a refusal into one line and exit code 2.</summary>
internal static class SurvivalTool
{
    public const int Success = 0;
    public const int Mismatch = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;

    public static int Run(string[] arguments, Terminal terminal)
    {
        // Before parsing, whose messages repeat what they do not understand.
        if (Array.Exists(arguments, PostgresAddress.ShowsPassword))
        {
            terminal.Refuse("A password on the command line is visible to other users; put it in PGPASSWORD or ~/.pgpass.");
            return BadInput;
        }

        // A file or label that starts with @ is not a file of further arguments.
        var parsed = Root(terminal).Parse(arguments, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            var command = parsed.CommandResult.Command is RootCommand ? "" : parsed.CommandResult.Command.Name + " ";
            terminal.Refuse($"{parsed.Errors[0].Message.ReplaceLineEndings(" ")} See survival {command}--help.");
            return BadInput;
        }

        try
        {
            var code = parsed.Invoke(new() { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false });
            terminal.Output.Flush();
            return code;
        }
        catch (Exception refusal) when (refusal is InvalidInputException or IOException or UnauthorizedAccessException)
        {
            terminal.Refuse(refusal.Message);
            return BadInput;
        }
        catch (OperationCanceledException) when (terminal.Cancellation.IsCancellationRequested)
        {
            return Interrupted;
        }
    }

    public static RootCommand Root(Terminal terminal) => new("Nonparametric survival analysis.")
    {
        KmCommand.Create(terminal),
        SummaryCommand.Create(terminal),
        LifeTableCommand.Create(terminal),
        MilestoneCommand.Create(terminal),
        CompareCommand.Create(terminal),
        IncidenceCommand.Create(terminal),
        IntervalCommand.Create(terminal),
        TallyCommand.Create(terminal),
        ReportCommand.Create(terminal),
        CasesCommand.Create(terminal),
        VerifyCommand.Create(terminal),
    };
}
