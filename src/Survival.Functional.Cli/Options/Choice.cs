using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary>An option whose value is one of several names. The first is the default.</summary>
/// <remarks>The parser sees only text, because an option of each enum would have its code compiled at every start.</remarks>
internal abstract class Choice : Option<string?>
{
    private readonly string[] names;

    protected Choice(string name, string description, string[] names)
        : base(name)
    {
        this.names = names;
        HelpName = string.Join('|', names);
        Description = $"{description} Default: {names[0]}.";
        Validators.Add(result =>
        {
            if (result.Tokens is [var token] && IndexOf(token.Value) < 0)
            {
                result.AddError($"{name} is \"{token.Value}\"; use {string.Join(", ", names)}.");
            }
        });
    }

    public IReadOnlyList<string> Names => names;

    protected int IndexOf(string? text) => text is null ? 0 : Array.FindIndex(names, known => known.Equals(text, StringComparison.OrdinalIgnoreCase));
}

/// <summary>A choice with a value for each name.</summary>
internal sealed class Choice<T>(string name, string description, (string Name, T Value)[] choices) : Choice(name, description, NamesOf(choices))
{
    public T Read(ParseResult parsed) => choices[IndexOf(parsed.GetValue<string?>(this))].Value;

    private static string[] NamesOf((string Name, T Value)[] choices)
    {
        var names = new string[choices.Length];
        for (var index = 0; index < names.Length; index++)
        {
            names[index] = choices[index].Name;
        }

        return names;
    }
}

/// <summary>For choices whose absence means something else than their first value.</summary>
internal static class Choices
{
    public static T? ReadIfGiven<T>(this Choice<T> choice, ParseResult parsed)
        where T : struct => parsed.GetValue<string?>(choice) is null ? null : choice.Read(parsed);
}
