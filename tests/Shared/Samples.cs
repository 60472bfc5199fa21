using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Survival.Functional.Tests;

/// <summary>Small samples, written as the literature writes them, and the project's sample files.</summary>
internal static partial class Samples
{
    /// <summary>Kaplan and Meier (1958), Table 464.</summary>
    public static Observation[] Table464 => Parse("0.8 1+ 2.7+ 3.1 5.4 7+ 9.2 12.1+");

    /// <summary>Freireich et al. (1963): weeks in remission under 6-MP and placebo.</summary>
    public static Grouped<EventTable> Leukemia => EventTable.ByGroup(
        Rows("samples/leukemia.csv").Select(row => new GroupedObservation(row["arm"], new(Number(row["time"]), row["event"] == "1"))));

    /// <summary>Reads <c>3 4+ (2,5] (2,6]+ 7×0.5</c>, as <see cref="Observation.ToString"/> writes it.</summary>
    public static Observation[] Parse(string text) => [.. text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(ParseOne)];

    public static EventTable Table(string text) => EventTable.From(Parse(text));

    public static SurvivalCurve Curve(string text) => KaplanMeier.Fit(Parse(text));

    /// <summary>The full path of a file given from the repository's root.</summary>
    public static string Path(string relative) => System.IO.Path.GetFullPath(System.IO.Path.Combine(ThisFile(), "../../..", relative));

    /// <summary>The rows of one of the repository's plain CSV files, by column name.</summary>
    public static IEnumerable<Dictionary<string, string>> Rows(string relative)
    {
        var lines = File.ReadLines(Path(relative)).Where(line => !line.StartsWith('#')).Select(line => line.Split(',')).ToArray();
        return lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary());
    }

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>A number, or <c>null</c> for an empty cell or R's NA.</summary>
    public static double? Optional(string text) => text is "" or "NA" ? null : Number(text);

    private static Observation ParseOne(string text)
    {
        var parts = Notation().Match(text).Groups;
        double Part(string name, double absent) => parts[name].Success ? Number(parts[name].Value) : absent;
        return new(Number(parts["time"].Value), !parts["censored"].Success, Part("entry", 0), Part("weight", 1));
    }

    private static string ThisFile([CallerFilePath] string path = "") => path;

    [GeneratedRegex(@"^(\((?<entry>[^,]+),)?(?<time>.+?)\]?(?<censored>\+)?(×(?<weight>.+))?$")]
    private static partial Regex Notation();
}
