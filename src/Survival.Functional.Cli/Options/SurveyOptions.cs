using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>The file and the options that say which of its columns make a milestone survey.</summary>
internal sealed class SurveyOptions
{
    private readonly SourceOptions source;
    private readonly GroupOptions groups;
    private readonly Option<string?> age = Options.Text("--age", "COLUMN", "The age at the interview, the class midpoint or the dose. Default: age.");
    private readonly Option<string?> interviewed = Options.Text("--interviewed", "COLUMN", "The number asked. Without it each row is a person, unless both answers are counts. Default: interviewed.");
    private readonly Option<string?> notYet = Options.Text("--not-yet", "COLUMN", "How many, or whether the person, had not reached the milestone. Default: not_yet.");
    private readonly Option<string?> reached = Options.Text("--reached", "COLUMN", "How many, or whether the person, had reached it. Default: reached.");
    private readonly Option<string?> recalled = Options.Text("--reached-at-age", "COLUMN", "How many in all recall this class, or the person's recalled age. Default: reached_at_age.");
    private readonly Option<string?> present = Options.Text("--reached-at-present-age", "COLUMN", "How many interviewed in this class recall it. Default: reached_at_present_age.");
    private readonly Option<string?> weight = Options.Text("--weight", "COLUMN", "How many people gave the answer, or its sampling weight, when each row is an answer.");
    private readonly Choice<Weighting> weighting = ObservationOptions.WeightingOption();
    private readonly Option<string?> cluster = ObservationOptions.ClusterOption();
    private readonly Option<double?> width = Options.Number("--width", "H", "The width of the age classes. Default: the smallest gap between classes, or 1 for people's recalled ages.");
    private readonly Option<double?> midpoint = Options.Number("--midpoint", "AGE", "The midpoint of any one class; 0.5 for people's ages in completed years. Default: 0.");

    public SurveyOptions(Command command, Terminal terminal)
    {
        age.Aliases.Add("--time");
        reached.Aliases.Add("--event");
        command.AddUnder(Heading.Columns, age, interviewed, notYet, reached, recalled, present, weight, weighting, cluster, width, midpoint);
        (groups, source) = (new(command), new(command, terminal));
    }

    public bool IsGrouped(ParseResult parsed) => groups.Group(parsed) is not null;

    /// <summary>A survey per group; without <c>--group</c>, one group named <c>all</c>.</summary>
    public Grouped<MilestoneSurvey> ReadSurveys(ParseResult parsed) => source.Read(parsed, Shape.Surveys(new()
    {
        Age = parsed.GetValue(age) ?? SurveyColumns.Default.Age,
        Interviewed = parsed.GetValue(interviewed),
        NotYet = parsed.GetValue(notYet),
        Reached = parsed.GetValue(reached),
        ReachedAtAge = parsed.GetValue(recalled),
        ReachedAtPresentAge = parsed.GetValue(present),
        Weight = parsed.GetValue(weight),
        Weighting = weighting.Read(parsed),
        Cluster = parsed.GetValue(cluster),
        Width = parsed.GetValue(width),
        Midpoint = parsed.GetValue(midpoint),
        Group = groups.Group(parsed),
        Cut = groups.Cut(parsed),
        GroupOrder = groups.Order(parsed),
    }));
}
