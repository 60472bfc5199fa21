using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary>The command line: parses it, runs the command, and turns a refusal into one line and exit code 2.</summary>
internal static class SurvivalTool
{
    public const int Success = 0;
    public const int Mismatch = 1;
    public const int BadInput = 2;

    public static int Run(string[] arguments, Terminal terminal)
    {
        var parsed = Root(terminal).Parse(arguments);
        if (parsed.Errors.Count > 0)
        {
            terminal.Refuse(parsed.Errors[0].Message.ReplaceLineEndings(" ") + " See survival --help.");
            return BadInput;
        }

        try
        {
            return parsed.Invoke(new() { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception refusal) when (refusal is InvalidInputException or IOException or UnauthorizedAccessException)
        {
            terminal.Refuse(refusal.Message);
            return BadInput;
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
