using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival report</c>.</summary>
internal static class ReportCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("report", "Not built yet.");
        command.SetAction(_ =>
        {
            terminal.Refuse("survival report is not built yet.");
            return SurvivalTool.BadInput;
        });
        return command;
    }
}
