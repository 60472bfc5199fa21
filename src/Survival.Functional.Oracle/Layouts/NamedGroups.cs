using System.Text.RegularExpressions;

namespace Survival.Functional.Oracle;

/// <summary>Reads groups that are written as R writes strata: <c>arm=test, cell=large   </c>.</summary>
internal static partial class NamedGroups
{
    /// <summary>The table with each label's levels only. A label that names other columns than the rest stays as it is, and so is unknown.</summary>
    public static ClaimedTable Read(ClaimedTable table)
    {
        if (table.Labels("group") is not { Length: > 0 } labels)
        {
            return table;
        }

        var columns = labels.CountBy(label => label).AggregateBy(same => Parts(same.Key, "column"), 0, (sum, same) => sum + same.Value)
            .MaxBy(same => same.Value).Key;
        if (columns.Count == 0)
        {
            // The one row of an ungrouped summary is numbered.
            return table.Find("group")!.Heading == "" && labels is ["1"] ? table.Relabelled("group", _ => Grouped.Everyone) : table;
        }

        return table.ReadAs(table.Reading! with { GroupColumns = [.. columns.Select(Spelling.Unwrapped)] }, table.Cells)
            .Relabelled("group", label => Parts(label, "column") == columns ? GroupNames.Joined([.. Parts(label, "level")]) : label);
    }

    private static ValueList<string> Parts(string label, string part) =>
        [.. Stratum().Match(label).Groups[part].Captures.Select(capture => capture.Value.Trim())];

    [GeneratedRegex(@"^(?<column>[^=]+)=(?<level>.*?)(, (?<column>[^=,]+)=(?<level>.*?))*$")]
    private static partial Regex Stratum();
}
