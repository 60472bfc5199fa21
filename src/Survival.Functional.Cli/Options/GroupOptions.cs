using System.CommandLine;
using System.Globalization;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>The options that put rows into groups, and the groups in order.</summary>
internal sealed class GroupOptions
{
    private readonly Option<string?> group = Options.Text("--group", "COLUMN,…", "The group of each row; with several columns, a group per combination.");
    private readonly Option<string?> cut = Options.Text("--cut", "X,…|median", "Make groups from the numbers in --group, parted at these values.");
    private readonly Option<string[]> order = Options.Repeated("--group-order", "GROUP,…", "The groups that come first, in tables, legends and scores. The first is the reference.");

    public GroupOptions(Command command) => command.AddUnder(Heading.Groups, group, cut, order);

    public string? Group(ParseResult parsed) => parsed.GetValue(group);

    public ValueList<string> Order(ParseResult parsed) => [.. parsed.GetValue(order) ?? []];

    public Cut? Cut(ParseResult parsed) => parsed.GetValue(cut) switch
    {
        null => null,
        var text when text.Equals("median", StringComparison.OrdinalIgnoreCase) => Data.Cut.Median,
        var text => Data.Cut.At(text.Split(',').Select(part => double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var point)
            ? point
            : throw Refusal.Of($"{cut.Name} has \"{part}\", which is not a number; give numbers such as 50,65, or the word median."))),
    };
}
