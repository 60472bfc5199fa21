using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary>Checks of options that the parser cannot make.</summary>
internal static class OptionChecks
{
    /// <summary>Refuses any of the options, which would be ignored beside what was chosen.</summary>
    public static void RefuseBeside(this ParseResult parsed, string chosen, params IEnumerable<Option> others)
    {
        if (others.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } idle)
        {
            throw Refusal.Of($"{idle.Name} does not go with {chosen}.");
        }
    }

    public static bool IsGiven(this ParseResult parsed, string option) => parsed.GetResult(option) is System.CommandLine.Parsing.OptionResult { Implicit: false };

    /// <summary>Answers options that other commands have with the reason why this one has not.</summary>
    public static void Declines(this Command command, string reason, params string[] names)
    {
        foreach (var name in names)
        {
            var option = new Option<string?>(name) { Hidden = true, Arity = ArgumentArity.ZeroOrOne };
            option.Validators.Add(result => result.AddError($"{name} does not apply: {reason}."));
            command.Add(option);
        }
    }

    public static long? Whole(this ParseResult parsed, Option<double?> option, long least, long most) => parsed.GetValue(option) is not { } value ? null
        : double.IsInteger(value) && value >= least && value <= most ? (long)value
        : throw Refusal.Of($"{option.Name} is {value}; it must be a whole number from {least} to {most}.");
}
