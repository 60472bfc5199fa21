using Survival.Functional.Data;
using Survival.Functional.Oracle;

namespace Survival.Functional.Cli;

/// <summary>Reads the table that <c>survival verify</c> is to check.</summary>
internal static class ClaimedTableReader
{
    /// <summary>The table as it was saved.</summary>
    public static ClaimedTable Read(DataSource source, TableKind kind, VerifySettings settings, string? dataGroup, Terminal terminal)
    {
        var mapped = settings.Columns.Where(name => kind.Labels.Contains(name.Ours)).Select(name => name.Theirs);
        var reading = source.Read(Shape.Texts([.. kind.Labels, .. mapped, "strata", "covariate", dataGroup ?? "group"]));
        terminal.Report(reading.Notices);
        return reading.Sample.Labels.Aggregate(
            ClaimedTable.Empty.WithLines(reading.Sample.Lines), (table, column) => table.WithLabels(column.Name, column.Value));
    }

    /// <summary>The table with our names for its columns. Its groups may be in a column that is named as in the data.</summary>
    public static ClaimedTable Recognise(ClaimedTable table, TableKind kind, VerifySettings settings, string? dataGroup)
    {
        var heading = table.Columns.FirstOrDefault(name => name.Equals(dataGroup, StringComparison.OrdinalIgnoreCase));
        var isFree = heading is not null && !settings.Columns.Any(name => name.Theirs == heading || name.Ours == "group");
        return Verifier.Recognise(kind, table, isFree ? settings with { Columns = [.. settings.Columns, new(heading!, "group")] } : settings);
    }

    /// <summary>Each row of a file as a subject to predict for.</summary>
    public static ValueList<Subject> Subjects(DataSource source)
    {
        var cells = source.Read(Shape.Texts([])).Sample;
        var columns = cells.Labels.Where(column => column.Name != "").ToArray();
        return [.. cells.Lines.Select((_, row) => columns.Aggregate(Subject.Empty, (subject, column) => subject.With(column.Name, column.Value[row])))];
    }
}
