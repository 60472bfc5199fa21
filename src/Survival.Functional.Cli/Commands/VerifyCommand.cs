using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival verify</c>.</summary>
internal static class VerifyCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("verify", "Not built yet.");
        command.SetAction(_ =>
        {
            terminal.Refuse("survival verify is not built yet.");
            return SurvivalTool.BadInput;
        });
        return command;
    }
}
