using System.Text.Json.Nodes;

namespace Survival.Functional.Oracle;

/// <summary>A file of the suite.</summary>
/// <param name="Path">Its path inside the suite's folder, with <c>/</c> between the parts.</param>
/// <param name="Text">Its content.</param>
public sealed record SuiteFile(string Path, string Text);

/// <summary>Plain CSV inputs and their right tables, with which a project in any language can test itself.</summary>
public static class TestSuite
{
    private static readonly string[] AboutTheFiles =
    [
        "Each case of an input is a separate sample. An event of 0 is a censoring.",
        "An expected table holds the double nearest to each right value. An empty cell is undefined.",
        "An exact table holds the same cells as fractions, or as sqrt(fraction). A cell is empty where there is no short one.",
        "Curves have a row at each event time, and life tables one for each interval with events.",
        "verify holds the options with which survival verify checks a table of the same form.",
    ];

    /// <summary>The named hard samples, samples drawn by the settings for each kind of table, and <c>manifest.json</c>.</summary>
    public static ValueList<SuiteFile> Files(CheckSettings settings)
    {
        ArgumentNullException.ThrowIfNull(settings);
        var files = new List<SuiteFile>();
        var tests = new JsonArray();
        var kinds = SuiteTable.All.Select(table => table.Kind).Distinct().ToArray();
        var drawing = settings with { Excluded = settings.Excluded | SampleFeatures.NeverAtRisk | SampleFeatures.ExtremeTimes };
        foreach (var sample in SuiteSample.Hard.Concat(kinds.Select(kind => SuiteSample.Drawn(kind, drawing))))
        {
            var items = sample.Cases.SelectMany(rows => rows).Select(row => row.Observation).ToArray();
            var idle = (items.Any(item => item.Entry > 0) ? 0 : SampleFeatures.LateEntry) | (items.Any(item => item.Weight != 1) ? 0 : SampleFeatures.Weights);
            var input = CaseTable.Of(sample.Cases, idle);
            files.Add(new($"{sample.Name}/input.csv", input.ToCsv()));
            foreach (var table in SuiteTable.All.Where(table => sample.Kinds.Contains(table.Kind)))
            {
                var (nearest, exact) = ExpectedTable.Of(sample.Cases, table);
                var stem = $"{sample.Name}/{table.Name}";
                var exactPath = table.Kind.IsModel ? null : stem + ".exact.csv";
                files.Add(new(stem + ".csv", nearest.ToCsv()));
                files.AddRange(exactPath is null ? [] : [new SuiteFile(exactPath, exact.ToCsv())]);
                tests.Add((JsonNode)new JsonObject
                {
                    ["name"] = stem,
                    ["about"] = sample.About,
                    ["table"] = table.Name,
                    ["kind"] = table.Kind.Name,
                    ["input"] = $"{sample.Name}/input.csv",
                    ["expected"] = stem + ".csv",
                    ["exact"] = exactPath,
                    ["conventions"] = ArrayOf(OurConventions.Asked(table.Kind, table.Settings)),
                    ["verify"] = ArrayOf(["--of", table.Kind.Name, .. table.Options, .. Reading(input)]),
                });
            }
        }

        var manifest = new JsonObject
        {
            ["program"] = "Survival.Functional",
            ["version"] = VerificationRecord.Version,
            ["seed"] = settings.Seed,
            ["files"] = ArrayOf(AboutTheFiles),
            ["conventions"] = new JsonObject(kinds.Select(kind => KeyValuePair.Create(kind.Name, (JsonNode?)ArrayOf(OurConventions.Of(kind))))),
            ["tests"] = tests,
        };
        return [new("manifest.json", RecordFormats.Text(manifest)), .. files];
    }

    private static IEnumerable<string> Reading(Table input) =>
        input.Columns.Where(column => column is "entry" or "weight").SelectMany(column => new[] { "--" + column, column });

    private static JsonArray ArrayOf(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);
}
