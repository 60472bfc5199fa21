using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary><c>survival interval</c>.</summary>
internal sealed class IntervalCommand
{
    private readonly Option<string?> left = Options.Text("--left", "COLUMN", "The last time seen free of the event; empty if never. Default: left.");
    private readonly Option<string?> right = Options.Text("--right", "COLUMN", "The first time seen with the event; empty or Inf if never. Default: right.");
    private readonly Option<string?> weight = Options.Text("--weight", "COLUMN", "How many items each row stands for.");
    private readonly Option<string?> start = Options.Text("--start-date", "COLUMN", "The date of time 0, if the ends are dates.");
    private readonly Choice<TimeUnit> unit = ObservationOptions.UnitOption();
    private readonly Option<double?> iterations = Options.Number("--iterations", "N", "The most iterations allowed. Default: 500.");

    public static Command Create(Terminal terminal)
    {
        var own = new IntervalCommand();
        var command = new Command("interval", "The Peto–Turnbull curve of events known only to lie in (left, right].") { own.iterations };
        command.AddUnder(Heading.Columns, own.left, own.right, own.weight);
        command.AddUnder(Heading.Dates, own.start, own.unit);
        var (groups, source, output, plot) = (new GroupOptions(command), new SourceOptions(command, terminal), new OutputOptions(command, terminal), new PlotOptions(command));

        command.SetAction(parsed =>
        {
            var limit = own.IterationLimit(parsed);
            var curves = source.Read(parsed, Shape.Intervals(own.Columns(parsed, groups))).Map(rows => limit is { } most ? Turnbull.Fit(rows, most) : Turnbull.Fit(rows));
            plot.Save(parsed, () => curves.ToChart());
            output.Print(parsed, curves);
        });
        return command;
    }

    private int? IterationLimit(ParseResult parsed) => parsed.GetValue(iterations) is not { } limit ? null
        : limit is >= 1 and <= int.MaxValue && double.IsInteger(limit) ? (int)limit
        : throw Refusal.Of($"{iterations.Name} is {limit}; it must be a whole number from 1 to {int.MaxValue}.");

    private IntervalColumns Columns(ParseResult parsed, GroupOptions groups) => new()
    {
        Left = parsed.GetValue(left) ?? IntervalColumns.Default.Left,
        Right = parsed.GetValue(right) ?? IntervalColumns.Default.Right,
        Weight = parsed.GetValue(weight),
        Start = parsed.GetValue(start),
        Unit = unit.ReadIfGiven(parsed),
        Group = groups.Group(parsed),
        Cut = groups.Cut(parsed),
        GroupOrder = groups.Order(parsed),
    };
}
