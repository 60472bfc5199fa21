using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival milestone</c>.</summary>
internal static class MilestoneCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("milestone", "Not built yet.");
        command.SetAction(_ =>
        {
            terminal.Refuse("survival milestone is not built yet.");
            return SurvivalTool.BadInput;
        });
        return command;
    }
}
