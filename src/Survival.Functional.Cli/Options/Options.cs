using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Survival.Functional.Cli;

/// <summary>Makes options whose values are read the same way in every culture.</summary>
internal static class Options
{
    public static Option<string?> Text(string name, string valueName, string description) => new(name) { HelpName = valueName, Description = description };

    /// <summary>Text that may be given several times.</summary>
    public static Option<string[]> Repeated(string name, string valueName, string description) => new(name) { HelpName = valueName, Description = description };

    /// <summary>A file to write, which is checked against the inputs before any work.</summary>
    public static OutputPath Output(string name, string valueName, string description) => new(name) { HelpName = valueName, Description = description };

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option<double?> Number(string name, string valueName, string description) => new(name)
    {
        HelpName = valueName,
        Description = description,
        CustomParser = result => ParseNumber(name, result.Tokens[0].Value, result),
    };

    /// <summary>Numbers separated by commas; <c>null</c> if the option is absent.</summary>
    public static Option<ValueList<double>?> Numbers(string name, string valueName, string description) => new(name)
    {
        HelpName = valueName,
        Description = description,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result => [.. result.Tokens[0].Value.Split(',').Select(text => ParseNumber(name, text, result))],
    };

    /// <summary>One of several named values. The first is the default.</summary>
    public static Choice<T> Choice<T>(string name, string description, params (string Name, T Value)[] choices) => new(name, description, choices);

    private static double ParseNumber(string name, string text, ArgumentResult result)
    {
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) || !double.IsFinite(number))
        {
            result.AddError($"{name} has \"{text}\", which is not a number; write decimals with a point, as 0.9.");
        }

        return number;
    }
}
