using System.Globalization;
using System.Text.RegularExpressions;

namespace Survival.Functional.Oracle;

/// <summary>How one program saves one kind of table.</summary>
/// <param name="Name">The name that <c>--layout</c> takes.</param>
/// <param name="Kinds">The kinds of table that it may hold.</param>
/// <param name="Columns">
/// Each of their columns and ours, as <c>theirs → ours</c> between semicolons. <c>{row}</c> is the column without a name, and
/// <c>{level}</c>, <c>{percent}</c> and <c>{tail}</c> stand for the confidence level, as 0.95, 95 and 0.025 or 0.975.
/// </param>
internal sealed partial record Layout(string Name, ValueList<TableKind> Kinds, string Columns)
{
    public const string OwnName = "survival";

    /// <summary>What a column that only numbers the rows is mapped to.</summary>
    public const string Ignored = "nothing";

    private const string Figure = @"[\d.]+";

    /// <summary>The scale of the limits of a probability.</summary>
    public LimitScale Scale { get; init; } = LimitScale.LogLog;

    /// <summary>The conventions that belong to the layout, such as the scale of its errors.</summary>
    public ValueList<string> Conventions { get; init; } = [];

    /// <summary>Whether groups are written as R writes strata, as <c>arm=test, sex=1</c>.</summary>
    public bool NamesGroups { get; init; }

    /// <summary>How many of a table's own cells speak for this layout, where another has the same columns.</summary>
    public Func<ClaimedTable, int> Evidence { get; init; } = _ => 0;

    public static Layout Own(TableKind kind) =>
        new(OwnName, [kind], string.Join(';', kind.Labels.Concat(kind.Numbers).Select(name => $"{name} → {name}")));

    /// <summary>Our name for each heading that the layout knows, and the levels that those headings state.</summary>
    public LayoutMatch Match(IReadOnlyList<string> headings)
    {
        var names = new Dictionary<string, string>();
        var levels = new HashSet<double>();

        // lifelines names a curve's three columns after a label of the user's choice.
        var label = headings.FirstOrDefault(name => headings.Any(other => other.StartsWith(name + "_lower_", StringComparison.Ordinal)));
        foreach (var pair in Columns.Split(';').Select(entry => entry.Split('→', StringSplitOptions.TrimEntries)))
        {
            foreach (var heading in headings.Where(heading => !names.ContainsKey(heading)))
            {
                if (Matches(pair[0], heading, label, levels))
                {
                    names[heading] = pair[1];
                }
            }
        }

        return new(this, names, [.. levels]);
    }

    private static bool Matches(string theirs, string heading, string? label, HashSet<double> levels)
    {
        if (!theirs.Contains('{', StringComparison.Ordinal))
        {
            return Joined(theirs).Equals(Joined(heading), StringComparison.OrdinalIgnoreCase);
        }

        var pattern = Regex.Escape(theirs)
            .Replace(@"\{row}", @"(|X|\.\.\.1|Unnamed: 0)", StringComparison.Ordinal)
            .Replace(@"\{label}", Regex.Escape(label ?? "KM_estimate"), StringComparison.Ordinal)
            .Replace(@"\{level}", $"(?<level>{Figure})", StringComparison.Ordinal)
            .Replace(@"\{percent}", $"(?<percent>{Figure})", StringComparison.Ordinal)
            .Replace(@"\{tail}", $"(?<tail>{Figure})", StringComparison.Ordinal);
        var found = Regex.Match(heading, $"^{pattern}$");
        decimal? Stated(string name) => decimal.TryParse(found.Groups[name].Value, CultureInfo.InvariantCulture, out var figure) ? figure : null;
        if ((Stated("level") ?? (Stated("percent") / 100) ?? (Stated("tail") is { } tail ? Math.Abs(1 - (2 * tail)) : null)) is { } level)
        {
            levels.Add((double)level);
        }

        return found.Success;
    }

    // As in the data, At Risk is at_risk.
    private static string Joined(string heading) => Joiner().Replace(heading, "");

    [GeneratedRegex(@"(?<=\p{L})[ _.-](?=\p{L})")]
    private static partial Regex Joiner();
}

/// <summary>What a layout makes of a table's headings.</summary>
/// <param name="Layout">The layout.</param>
/// <param name="Names">Our name for each heading that it knows.</param>
/// <param name="Levels">The confidence levels that those headings state.</param>
internal sealed record LayoutMatch(Layout Layout, Dictionary<string, string> Names, double[] Levels)
{
    public static ValueList<string> MainColumns { get; } = ["survival", "incidence", "median", "rmst", "estimate", "ratio"];

    /// <summary>The headings that hold a table's main figure.</summary>
    public IEnumerable<string> Main => Names.Where(name => MainColumns.Contains(name.Value)).Select(name => name.Key);

    public bool ReadsAs(LayoutMatch other) => Names.Count == other.Names.Count && Names.All(other.Names.Contains);
}
