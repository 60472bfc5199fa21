using System.CommandLine;
using System.Globalization;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>The options that say how a file becomes intervals: published counts, or raw rows and breaks.</summary>
internal sealed class LifeTableOptions
{
    private const string Littell = "littell:";

    private static readonly IntervalRule[] Rules =
    [
        IntervalRule.Actuarial, IntervalRule.AdjustedProductLimit, IntervalRule.DeathsFirst, IntervalRule.LossesFirst, IntervalRule.JointRisk,
        IntervalRule.ConstantHazard, IntervalRule.MeanAgeRatio, IntervalRule.MeanAgeGeometric, IntervalRule.ReducedSample,
    ];

    private readonly Option<ValueList<double>?> breaks = Options.Numbers("--breaks", "T,…", "Group raw rows at these times.");
    private readonly Option<double?> width = Options.Number("--width", "H", "Group raw rows into intervals of this width.");
    private readonly Option<string?> limit = Options.Text("--limit", "COLUMN", "Each raw row's observation limit, for the reduced-sample rule.");

    private readonly Choice<IntervalClosure> closed = Options.Choice(
        "--closed", "Whether raw rows are grouped into [a, b) or (a, b].", ("left", IntervalClosure.Left), ("right", IntervalClosure.Right));

    private readonly Option<string?> method = Options.Text("--method", "RULE", $"The rule for an interval: {RuleNames}. Default: actuarial.");
    private readonly Choice<LifeTableVariance> variance = Options.Choice("--variance", "The variance.", ("greenwood", LifeTableVariance.Greenwood), ("breslow-crowley", LifeTableVariance.BreslowCrowley));

    public LifeTableOptions(Command command, Terminal terminal)
    {
        Array.ForEach(Own, command.Add);
        Input = new(command, terminal);
    }

    public ObservationOptions Input { get; }

    public Option<bool> Diagnostics { get; } = Options.Flag("--diagnostics", "Print each interval's factor, the bounds and the grouping errors in place of the rates.");

    public Option[] Own => [method, variance, Diagnostics, breaks, width, closed, limit];

    private static string RuleNames => string.Join(", ", Rules.Select(rule => rule.Name)) + $" or {Littell}C";

    public string? Limit(ParseResult parsed) => parsed.GetValue(limit);

    public IntervalRule Rule(ParseResult parsed) => RuleNamed(parsed.GetValue(method) ?? Rules[0].Name).WithVariance(variance.Read(parsed));

    /// <summary>The rows of a published table.</summary>
    public Grouped<RowList<IntervalCounts>> Counts(ParseResult parsed, ObservationColumns columns) =>
        columns with { Group = null, Cut = null, GroupOrder = [], Unit = columns.Unit == TimeUnit.Days ? null : columns.Unit } == ObservationColumns.Default && parsed.GetValue(limit) is null && closed.Read(parsed) == IntervalClosure.Left
            ? Input.Source.Read(parsed, Shape.LifeTableCounts(new() { Group = columns.Group, Cut = columns.Cut, GroupOrder = columns.GroupOrder }))
            : throw new InvalidInputException("Options that describe raw rows need --breaks or --width; without them the file must hold a row of counts per interval.");

    public Grouped<LifeTable> Fit(ParseResult parsed, IntervalRule rule, Confidence confidence)
    {
        var columns = Input.Columns(parsed);
        if (ReadBreaks(parsed) is not { } cuts)
        {
            return Counts(parsed, columns).Map(rows => LifeTable.Fit(rows, rule, confidence));
        }

        if (parsed.GetValue(limit) is not { } limitColumn)
        {
            return LifeTable.Fit(Input.ReadTables(parsed), cuts, rule, confidence);
        }

        return Input.Source.Read(parsed, ReducedSampleCommand.Rows(columns, limitColumn)).Map(rows => LifeTable.Fit(rows, cuts, rule, confidence));
    }

    public Breaks? ReadBreaks(ParseResult parsed) => ((parsed.GetValue(breaks), parsed.GetValue(width)) switch
    {
        ({ }, { }) => throw new InvalidInputException("Give --breaks or --width, not both."),
        ({ } times, _) => Breaks.At(times),
        (_, { } step) => Breaks.Every(step),
        _ => null,
    })?.WithClosure(closed.Read(parsed));

    private static IntervalRule RuleNamed(string name) =>
        name.StartsWith(Littell, StringComparison.OrdinalIgnoreCase) && double.TryParse(name.AsSpan(Littell.Length), NumberStyles.Float, CultureInfo.InvariantCulture, out var constant)
            ? IntervalRule.Littell(constant)
            : Rules.FirstOrDefault(rule => rule.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw Refusal.Of($"--method is \"{name}\"; use {RuleNames}.");
}
