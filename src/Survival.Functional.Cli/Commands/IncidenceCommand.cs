using System.CommandLine;
using System.Globalization;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary><c>survival incidence</c>.</summary>
internal static class IncidenceCommand
{
    public static Command Create(Terminal terminal)
    {
        var at = Options.Numbers("--at", "T,…", "Print the curves at these times only.");
        var test = Options.Text("--test", "gray|gray:RHO", "Print Gray's test that the groups have the same incidence, in place of the curves.");
        var strata = ObservationOptions.StrataOption();
        var command = new Command("incidence", "Cumulative incidence under competing risks. --event holds the cause, 0 for censored.") { at, test, strata };
        var (input, confidence, output) = (new ObservationOptions(command, terminal), new ConfidenceOptions(command), new OutputOptions(command, terminal));
        var plot = new PlotOptions(command);

        command.SetAction(parsed =>
        {
            var (limits, rho, times) = (confidence.Read(parsed), Rho(parsed.GetValue(test)), parsed.GetValue(at));
            if (rho is null ? parsed.GetValue(strata) is not null : times is not null)
            {
                throw new InvalidInputException(rho is null ? "--strata needs --test gray: each stratum has curves of its own, which --group gives." : "--at does not go with --test.");
            }

            var columns = rho is null ? input.Columns(parsed) : CompareCommand.RequireGroups(input.Columns(parsed));
            var layers = parsed.GetValue(strata) is { } names ? input.Source.Read(parsed, Shape.CauseStrata(columns, names)) : null;
            var tables = layers?.PoolStrata() ?? input.Source.Read(parsed, Shape.Causes(columns));
            var gray = rho is not { } power ? null : layers is null ? Gray.Test(tables, power) : Gray.Test(layers, power);
            Grouped<IncidenceCurves>? curves = null;
            Grouped<IncidenceCurves> Curves() => curves ??= AalenJohansen.Fit(tables, limits);

            plot.Save(parsed, () => Curves().ToChart());
            SurvivalResult result = gray is null ? Curves() : gray;
            output.Print(parsed, result, times is null ? result.ToTable() : Curves().ToTableBy(group => group.ToTable(times)));
        });
        return command;
    }

    public static double? Rho(string? test) => test?.ToLowerInvariant().Split(':') switch
    {
        null => null,
        ["gray"] => 0,
        ["gray", var text] when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var rho) => rho,
        _ => throw Refusal.Of($"--test is \"{test}\"; use gray, or gray:RHO with a number such as gray:1."),
    };
}
