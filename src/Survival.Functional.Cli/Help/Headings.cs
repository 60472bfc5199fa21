using System.CommandLine;
using System.Runtime.CompilerServices;

namespace Survival.Functional.Cli;

/// <summary>The headings under which help lists options, in order. An option without one is the command's own, and comes first.</summary>
internal enum Heading
{
    Analysis,
    Columns,
    Dates,
    Groups,
    Rows,
    Join,
    Output,
    Chart,
    File,
    Database,
}

/// <summary>Remembers each option's heading.</summary>
internal static class Headings
{
    private static readonly ConditionalWeakTable<Option, object> Known = [];

    public static void AddUnder(this Command command, Heading heading, params Option[] options)
    {
        foreach (var option in options)
        {
            command.Add(option);
            Known.AddOrUpdate(option, heading);
        }
    }

    public static string Title(this Heading heading) => heading switch
    {
        Heading.Dates => "Times from dates",
        Heading.Rows => "Choosing rows",
        Heading.Join => "Joining a second table",
        Heading.File => "Reading the file",
        _ => heading.ToString(),
    };

    public static Heading Of(Option option) => Known.TryGetValue(option, out var heading) ? (Heading)heading : Heading.Analysis;
}
