using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>The options that say how a file becomes intervals: published counts, or raw rows and breaks.</summary>
internal sealed class LifeTableOptions
{
    private readonly Option<ValueList<double>?> breaks = Options.Numbers("--breaks", "T,…", "Group raw rows at these times.");
    private readonly Option<double?> width = Options.Number("--width", "H", "Group raw rows into intervals of this width.");
    private readonly Option<string?> limit = Options.Text("--limit", "COLUMN", "Each raw row's observation limit, for the reduced-sample rule.");

    private readonly Choice<IntervalClosure> closed = Options.Choice(
        "--closed", "Whether raw rows are grouped into [a, b) or (a, b].", ("left", IntervalClosure.Left), ("right", IntervalClosure.Right));

    private readonly ObservationOptions input;

    public LifeTableOptions(Command command, Terminal terminal)
    {
        foreach (var option in new Option[] { breaks, width, closed, limit })
        {
            command.Add(option);
        }

        input = new(command, terminal);
    }

    public Grouped<LifeTable> Fit(ParseResult parsed, IntervalRule rule, Confidence confidence)
    {
        var columns = input.Columns(parsed);
        if (ReadBreaks(parsed) is not { } cuts)
        {
            var counts = Shape.LifeTableCounts(new() { Group = columns.Group, Cut = columns.Cut, GroupOrder = columns.GroupOrder });
            return columns with { Group = null, Cut = null, GroupOrder = [], Unit = columns.Unit == TimeUnit.Days ? null : columns.Unit } == ObservationColumns.Default && parsed.GetValue(limit) is null && closed.Read(parsed) == IntervalClosure.Left
                ? input.Source.Read(parsed, counts).Map(rows => LifeTable.Fit(rows, rule, confidence))
                : throw new InvalidInputException("Options that describe raw rows need --breaks or --width; without them the file must hold a row of counts per interval.");
        }

        if (parsed.GetValue(limit) is not { } limitColumn)
        {
            return LifeTable.Fit(input.ReadTables(parsed), cuts, rule, confidence);
        }

        return input.Source.Read(parsed, ReducedSampleCommand.Rows(columns, limitColumn)).Map(rows => LifeTable.Fit(rows, cuts, rule, confidence));
    }

    private Breaks? ReadBreaks(ParseResult parsed) => ((parsed.GetValue(breaks), parsed.GetValue(width)) switch
    {
        ({ }, { }) => throw new InvalidInputException("Give --breaks or --width, not both."),
        ({ } times, _) => Breaks.At(times),
        (_, { } step) => Breaks.Every(step),
        _ => null,
    })?.WithClosure(closed.Read(parsed));
}
