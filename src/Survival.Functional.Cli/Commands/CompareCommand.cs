using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary><c>survival compare</c>.</summary>
internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("compare", "Not built yet.");
        command.SetAction(_ =>
        {
            terminal.Refuse("survival compare is not built yet.");
            return SurvivalTool.BadInput;
        });
        return command;
    }
}
