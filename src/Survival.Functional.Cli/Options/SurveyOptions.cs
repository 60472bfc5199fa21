using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary>The file and the options that say which of its columns make a milestone survey.</summary>
internal sealed class SurveyOptions
{
    private readonly SourceOptions source;
    private readonly Option<string?> age = Options.Text("--age", "COLUMN", "The age at the interview, the class midpoint or the dose. Default: age.");
    private readonly Option<string?> interviewed = Options.Text("--interviewed", "COLUMN", "The number asked. Without it each row is a person. Default: interviewed.");
    private readonly Option<string?> notYet = Options.Text("--not-yet", "COLUMN", "How many, or whether the person, had not reached the milestone. Default: not_yet.");
    private readonly Option<string?> reached = Options.Text("--reached", "COLUMN", "How many, or whether the person, had reached it. Default: reached.");
    private readonly Option<string?> recalled = Options.Text("--reached-at-age", "COLUMN", "How many in all recall this class, or the person's recalled age. Default: reached_at_age.");
    private readonly Option<string?> present = Options.Text("--reached-at-present-age", "COLUMN", "How many interviewed in this class recall it. Default: reached_at_present_age.");
    private readonly Option<string?> weight = Options.Text("--weight", "COLUMN", "How many people gave the answer, when each row is an answer.");
    private readonly Option<string?> group = Options.Text("--group", "COLUMN", "The group of each row.");
    private readonly Option<double?> width = Options.Number("--width", "H", "The width of the age classes. Default: the smallest gap between classes, or 1 for people's recalled ages.");
    private readonly Option<double?> midpoint = Options.Number("--midpoint", "AGE", "The midpoint of any one class; 0.5 for people's ages in completed years. Default: 0.");

    public SurveyOptions(Command command, Terminal terminal)
    {
        source = new(command, terminal);
        age.Aliases.Add("--time");
        reached.Aliases.Add("--event");
        foreach (var option in new Option[] { age, interviewed, notYet, reached, recalled, present, weight, group, width, midpoint })
        {
            command.Add(option);
        }
    }

    public bool IsGrouped(ParseResult parsed) => parsed.GetValue(group) is not null;

    /// <summary>A survey per group; without <c>--group</c>, one group named <c>all</c>.</summary>
    public Grouped<MilestoneSurvey> ReadSurveys(ParseResult parsed) => source.Read(parsed, reader =>
    {
        int? Named(Option<string?> option) => parsed.GetValue(option) is { } name ? reader.Column(name) : null;
        int? Find(Option<string?> option, string usual) => Named(option) ?? reader.OptionalColumn(usual);

        // Naming one of the two ways to give the answer turns off the default of the other.
        var (no, yes) = Named(notYet) is null && Named(reached) is null ? (Find(notYet, "not_yet"), Find(reached, "reached")) : (Named(notYet), Named(reached));
        var columns = new SurveyColumns(
            Named(age) ?? reader.Column("age"), Find(interviewed, "interviewed"), no, yes,
            Find(recalled, "reached_at_age"), Find(present, "reached_at_present_age"), Named(weight), Named(group));
        return new SurveyRows(reader, columns, parsed.GetValue(width), parsed.GetValue(midpoint)).Surveys();
    });
}
