using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival tally</c>.</summary>
internal static class TallyCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("tally", "Not built yet.");
        command.SetAction(_ =>
        {
            terminal.Refuse("survival tally is not built yet.");
            return SurvivalTool.BadInput;
        });
        return command;
    }
}
