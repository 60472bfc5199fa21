using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary><c>survival reduced-sample</c>.</summary>
internal static class ReducedSampleCommand
{
    public static Command Create(Terminal terminal)
    {
        var limit = Options.Text("--limit", "COLUMN", "The last time at which the item could have been observed, even if its event came first. Default: limit.");
        var at = Options.Numbers("--at", "T,…", "Print the estimate at these times only.");
        var command = new Command("reduced-sample", "The share alive among the items that could be observed that long.") { limit, at };
        var (input, confidence, output) = (new ObservationOptions(command, terminal), new ConfidenceOptions(command), new OutputOptions(command, terminal));
        var plot = new PlotOptions(command);

        command.SetAction(parsed =>
        {
            var limits = confidence.Read(parsed);
            var curves = input.Source.Read(parsed, Rows(input.Columns(parsed), parsed.GetValue(limit) ?? "limit")).Map(rows => ReducedSample.Fit(rows, limits));
            var table = parsed.GetValue(at) is { } times ? curves.ToTableBy(curve => curve.ToTable(times)) : curves.ToTable();
            plot.Save(parsed, () => curves.ToChart());
            output.Print(parsed, curves, table);
        });
        return command;
    }

    public static Shape<Grouped<RowList<LimitedObservation>>> Rows(ObservationColumns columns, string limit) => columns is { Weighting: Weighting.Frequency, Cluster: null }
        ? Shape.Limits(columns, limit)
        : throw new InvalidInputException(
            "--limit cannot be used with sampling weights or clusters: a reduced sample is a count of independent items, whose weighted share is neither unbiased nor binomial; use km.");
}
