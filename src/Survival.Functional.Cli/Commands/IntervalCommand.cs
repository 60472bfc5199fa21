using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival interval</c>.</summary>
internal static class IntervalCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("interval", "Not built yet.");
        command.SetAction(_ =>
        {
            terminal.Refuse("survival interval is not built yet.");
            return SurvivalTool.BadInput;
        });
        return command;
    }
}
