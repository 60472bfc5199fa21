using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary>A command's help: what it does, two examples, and its options under headings.</summary>
internal static class HelpPage
{
    private const int Width = 110;
    private const int Indent = 30;

    public static void Write(Command command, TextWriter output)
    {
        output.Write(Wrapped(command.Description ?? "", 0) + "\n\nExamples:\n" + string.Concat(Examples.Of(command.Name).Select(line => $"  survival {command.Name} {line}\n")));
        output.Write($"\nUsage:\n  survival {command.Name} {string.Concat(command.Arguments.Select(argument => argument.Name + (argument.Arity.MaximumNumberOfValues > 1 ? "… " : " ")))}[options]\n");
        output.Write(string.Concat(command.Arguments.Select(argument => "\n" + Row(argument.Name, argument.Description))));
        foreach (var options in command.Options.Where(option => !option.Hidden).GroupBy(Headings.Of).OrderBy(options => options.Key))
        {
            output.Write($"\n{options.Key.Title()}:\n");
            output.Write(string.Concat(options.Select(option => Row($"{string.Join(", ", option.Aliases.Prepend(option.Name))} {option.HelpName}".TrimEnd(), option.Description))));
        }
    }

    private static string Row(string term, string? meaning) =>
        ("  " + term).PadRight(Indent) + (term.Length + 4 > Indent ? "\n" + new string(' ', Indent) : "") + Wrapped(meaning ?? "", Indent) + "\n";

    private static string Wrapped(string text, int indent) => text.Split(' ').Aggregate((sofar, word) =>
        (sofar.LastIndexOf('\n') is var end && end < 0 ? indent : -1 - end) + sofar.Length + 1 + word.Length > Width ? $"{sofar}\n{new string(' ', indent)}{word}" : $"{sofar} {word}");
}
