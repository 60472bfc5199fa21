using System.CommandLine;
using System.Globalization;

namespace Survival.Functional.Cli;

/// <summary><c>survival lifetable</c>.</summary>
internal static class LifeTableCommand
{
    private const string Littell = "littell:";

    private static readonly IntervalRule[] Rules =
    [
        IntervalRule.Actuarial, IntervalRule.AdjustedProductLimit, IntervalRule.DeathsFirst, IntervalRule.LossesFirst, IntervalRule.JointRisk,
        IntervalRule.ConstantHazard, IntervalRule.MeanAgeRatio, IntervalRule.MeanAgeGeometric, IntervalRule.ReducedSample,
    ];

    private static string RuleNames => string.Join(", ", Rules.Select(rule => rule.Name)) + $" or {Littell}C";

    public static Command Create(Terminal terminal)
    {
        var method = Options.Text("--method", "RULE", $"The rule for an interval: {RuleNames}. Default: actuarial.");
        var variance = Options.Choice("--variance", "The variance.", ("greenwood", LifeTableVariance.Greenwood), ("breslow-crowley", LifeTableVariance.BreslowCrowley));
        var diagnostics = Options.Flag("--diagnostics", "Print each interval's factor, the bounds and the grouping errors in place of the rates.");
        var command = new Command("lifetable", "Life tables from the columns start, end, at_risk, events and censored, or from raw rows with --breaks or --width.")
        {
            method, variance, diagnostics,
        };
        var (input, confidence, output) = (new LifeTableOptions(command, terminal), new ConfidenceOptions(command), new OutputOptions(command, terminal));
        var plot = new PlotOptions(command);

        command.SetAction(parsed =>
        {
            var rule = RuleNamed(parsed.GetValue(method) ?? Rules[0].Name).WithVariance(variance.Read(parsed));
            var tables = input.Fit(parsed, rule, confidence.Read(parsed));
            plot.Save(parsed, () => tables.ToChart());
            output.Print(parsed, tables, parsed.GetValue(diagnostics) ? tables.ToTableBy(table => table.ToDiagnosticsTable()) : tables.ToTable());
        });
        return command;
    }

    private static IntervalRule RuleNamed(string name) =>
        name.StartsWith(Littell, StringComparison.OrdinalIgnoreCase) && double.TryParse(name.AsSpan(Littell.Length), NumberStyles.Float, CultureInfo.InvariantCulture, out var constant)
            ? IntervalRule.Littell(constant)
            : Rules.FirstOrDefault(rule => rule.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw Refusal.Of($"--method is \"{name}\"; use {RuleNames}.");
}
