using System.CommandLine;
using System.Globalization;

namespace Survival.Functional.Cli;

/// <summary><c>survival incidence</c>.</summary>
internal static class IncidenceCommand
{
    public static Command Create(Terminal terminal)
    {
        var at = Options.Numbers("--at", "T,…", "Print the curves at these times only.");
        var test = Options.Text("--test", "gray|gray:RHO", "Print Gray's test that the groups have the same incidence, in place of the curves.");
        var strata = StrataColumns.Option();
        var command = new Command("incidence", "Cumulative incidence under competing risks. --event holds the cause, 0 for censored.") { at, test, strata };
        var (input, confidence, output) = (new ObservationOptions(command, terminal), new ConfidenceOptions(command), new OutputOptions(command, terminal));
        var plot = new PlotOptions(command);

        command.SetAction(parsed =>
        {
            var (limits, rho, times) = (confidence.Read(parsed), Rho(parsed.GetValue(test)), parsed.GetValue(at));
            if (rho is null ? parsed.GetValue(strata) is not null : times is not null)
            {
                throw new InvalidInputException(rho is null ? "--strata needs --test gray." : "--at does not go with --test.");
            }

            var layers = Read(parsed, input, parsed.GetValue(strata), isTest: rho is not null);
            var gray = rho is { } power ? Gray.Test(layers, power) : null;
            Grouped<IncidenceCurves>? curves = null;
            Grouped<IncidenceCurves> Curves() => curves ??= AalenJohansen.Fit(Pooled(layers), limits);

            plot.Save(parsed, () => Curves().ToChart());
            SurvivalResult result = gray is null ? Curves() : gray;
            output.Print(parsed, result, times is null ? result.ToTable() : Curves().ToTable(group => group.ToTable(times)));
        });
        return command;
    }

    private static double? Rho(string? test) => test?.ToLowerInvariant().Split(':') switch
    {
        null => null,
        ["gray"] => 0,
        ["gray", var text] when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var rho) => rho,
        _ => throw Require.Refusal($"--test is \"{test}\"; use gray, or gray:RHO with a number such as gray:1."),
    };

    private static Grouped<Grouped<CauseTable>> Read(ParseResult parsed, ObservationOptions input, string? strata, bool isTest) => input.Source.Read(parsed, reader =>
    {
        var columns = isTest ? CompareCommand.RequireGroups(input.Columns(parsed)) : input.Columns(parsed);
        var (rows, cells) = (new CauseRows(reader, columns), new StrataColumns(reader, strata));
        var observations = rows.All().Where(_ => !cells.SkipsRow()).Select(row => row with { Group = cells.CellOf(row.Group) });
        return cells.Split(CauseTable.ByGroup(input.MergesNearTies(parsed) ? CauseRows.MergeNearTies(observations) : observations));
    });

    private static Grouped<CauseTable> Pooled(Grouped<Grouped<CauseTable>> strata) => Grouped.From(strata.Groups.SelectMany(stratum => stratum.Value.Groups).GroupBy(
        group => group.Name, group => group.Value, (name, tables) => new Group<CauseTable>(name, tables.Aggregate(CauseTable.Merge))));
}
