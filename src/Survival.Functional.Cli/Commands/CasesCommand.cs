using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival cases</c>.</summary>
internal static class CasesCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("cases", "Not built yet.");
        command.SetAction(_ =>
        {
            terminal.Refuse("survival cases is not built yet.");
            return SurvivalTool.BadInput;
        });
        return command;
    }
}
