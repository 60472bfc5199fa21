using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival lifetable</c>.</summary>
internal static class LifeTableCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("lifetable", "Not built yet.");
        command.SetAction(_ =>
        {
            terminal.Refuse("survival lifetable is not built yet.");
            return SurvivalTool.BadInput;
        });
        return command;
    }
}
