using System.CommandLine;
using Survival.Functional.Data;
using Survival.Functional.Oracle;

namespace Survival.Functional.Cli;

/// <summary>Reads the data as a claimed table needs them, and has the table verified.</summary>
internal sealed class TableVerification(ParseResult parsed, ClaimOptions asked, TableKind kind, Terminal terminal)
{
    private const string Case = "case";
    private const string Group = "group";

    private SourceOptions Source => asked.Input.Source;

    public Verification Of(string path, VerifySettings settings)
    {
        var columns = asked.Input.Columns(parsed, asked.Model.Right(parsed));
        if (columns is not { Weighting: Weighting.Frequency, NearTies: NearTieRule.Keep, Cluster: null })
        {
            throw new InvalidInputException(
                "The exact values take rows as independent, weights as frequencies and times as they are; "
                + "leave out --cluster, --weighting sampling and --merge-near-ties.");
        }

        // The options that say how to read a file apply to the data alone.
        var dataGroup = kind.IsModel && kind != TableKind.Parametric ? null : columns.Group;
        var saved = ClaimedTableReader.Read(terminal.Source(path), kind, settings, dataGroup, terminal);
        var claimed = ClaimedTableReader.Recognise(saved, kind, settings, dataGroup);
        settings = settings with { Confidence = asked.Confidence(parsed, claimed.Reading!) };
        return kind.IsModel
            ? OfModel(columns, claimed, settings)
            : OfRows(WithGroups(columns, claimed, kind == TableKind.Comparison || settings.Rho is not null), claimed, settings);
    }

    private static bool HasGroups(ObservationColumns columns) => columns is not { Group: null, GroupColumns: [] };

    // The output of survival cases needs no --group, but a column that merely has such a name must not split the data.
    private static ObservationColumns WithGroups(ObservationColumns columns, ClaimedTable claimed, bool isComparison)
    {
        if (HasGroups(columns))
        {
            return isComparison || claimed.Columns.Contains(Group)
                ? columns
                : throw Refusal.Of($"The table cannot be compared: the data have groups, but it has no column \"{Group}\".");
        }

        return isComparison ? columns with { Group = Group }
            : claimed.Reading!.GroupColumns is { Count: > 0 } named ? columns with { Group = string.Join(',', named) }
            : claimed.DistinctLabels(Group).Any(name => name != Grouped.Everyone) ? columns with { Group = claimed.Columns.Contains(Case) ? Group : Case }
            : columns;
    }

    private Verification OfModel(ObservationColumns columns, ClaimedTable claimed, VerifySettings settings)
    {
        var isByGroup = kind == TableKind.Parametric && HasGroups(columns);
        NamedCovariates OfTerms() => HasGroups(columns) && !isByGroup ? new([], []) : Verifier.CovariatesOf(claimed, DataColumns(claimed));
        var sample = Source.Read(parsed, Shape.Covariates(columns, asked.Model.Columns(parsed, kind, claimed, OfTerms)));
        return isByGroup
            ? Verifier.VerifyModels(sample.ByGroup(sample.Covariates[0]), kind, claimed, settings)
            : Verifier.VerifyModel(sample, kind, claimed, settings);
    }

    // R writes a column and its level as one word, which only the data's headings can take apart.
    private ValueList<string> DataColumns(ClaimedTable claimed)
    {
        var path = Source.Paths(parsed)[0];
        if (!claimed.Columns.Contains("term") || !RecordOption.CanBeReadAgain(path))
        {
            return [];
        }

        var names = Source.Using(parsed, path, source => source.Read(Shape.Cells([], [])).Sample.Others);
        terminal.Input!.Position = 0;
        return names;
    }

    private Verification OfRows(ObservationColumns columns, ClaimedTable claimed, VerifySettings settings)
    {
        var hasCases = claimed.Columns.Contains(Case);
        if (kind == TableKind.LifeTable && settings.Breaks is null)
        {
            var tables = asked.Intervals.Counts(parsed, hasCases ? columns with { Group = Case } : columns);
            var counts = tables.Groups.SelectMany(group => group.Value.Select(row => new Group<IntervalCounts>(group.Name, row)));
            return Verifier.VerifyLifeTable(counts, claimed, settings);
        }

        var further = asked.Further(parsed) with { Case = hasCases ? Case : null, Cause = kind == TableKind.Incidence ? columns.Event : null };
        var groups = Source.Read(parsed, Shape.Rows(columns, further));
        var rows = groups.Groups.SelectMany(group => group.Value);
        if (asked.Landmark(parsed) is { } given)
        {
            rows = rows.Where(row => row.Observation.Time > given)
                .Select(row => row with { Observation = row.Observation with { Entry = Math.Max(given, row.Observation.Entry) } });
        }

        return Verifier.Verify(rows, kind, claimed, settings with { GroupOrder = [.. groups.Groups.Select(group => group.Name)] });
    }
}
