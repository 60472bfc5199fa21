using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival incidence</c>.</summary>
internal static class IncidenceCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("incidence", "Not built yet.");
        command.SetAction(_ =>
        {
            terminal.Refuse("survival incidence is not built yet.");
            return SurvivalTool.BadInput;
        });
        return command;
    }
}
