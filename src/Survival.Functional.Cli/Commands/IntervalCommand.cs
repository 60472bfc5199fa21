using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary><c>survival interval</c>.</summary>
internal sealed class IntervalCommand
{
    private readonly Option<string?> left = Options.Text("--left", "COLUMN", "The last time seen free of the event; empty if never. Default: left.");
    private readonly Option<string?> right = Options.Text("--right", "COLUMN", "The first time seen with the event; empty or Inf if never. Default: right.");
    private readonly Option<string?> weight = Options.Text("--weight", "COLUMN", "How many items each row stands for.");
    private readonly Option<string?> group = Options.Text("--group", "COLUMN", "The group of each row.");
    private readonly Option<double?> iterations = Options.Number("--iterations", "N", Invariant($"The most iterations allowed. Default: {Turnbull.UsualIterationLimit}."));

    public static Command Create(Terminal terminal)
    {
        var own = new IntervalCommand();
        var command = new Command("interval", "The Peto–Turnbull curve of events known only to lie in (left, right].") { own.left, own.right, own.weight, own.group, own.iterations };
        var (source, output, plot) = (new SourceOptions(command, terminal), new OutputOptions(command, terminal), new PlotOptions(command));

        command.SetAction(parsed =>
        {
            var limit = own.IterationLimit(parsed);
            var curves = source.Read(parsed, reader => Turnbull.FitByGroup(own.Rows(parsed, reader), limit));
            plot.Save(parsed, () => curves.ToChart());
            output.Print(parsed, curves);
        });
        return command;
    }

    private static double? End(RowReader reader, int column, string sign) =>
        reader.IsLeftEmpty(column, "an open end") || IsInfinity(reader.Span(column), sign) ? null : reader.NonNegative(column);

    private static bool IsInfinity(ReadOnlySpan<char> text, string sign)
    {
        var word = text.StartsWith(sign, StringComparison.Ordinal) ? text[1..] : sign == "+" ? text : [];
        return word is "∞" || word.Equals("inf", StringComparison.OrdinalIgnoreCase) || word.Equals("infinity", StringComparison.OrdinalIgnoreCase);
    }

    private int IterationLimit(ParseResult parsed) => (parsed.GetValue(iterations) ?? Turnbull.UsualIterationLimit) is var limit && limit is >= 1 and <= int.MaxValue && double.IsInteger(limit)
        ? (int)limit
        : throw Require.Refusal($"{iterations.Name} is {limit}; it must be a whole number from 1 to {int.MaxValue}.");

    private IEnumerable<GroupedIntervalObservation> Rows(ParseResult parsed, RowReader reader)
    {
        var lefts = reader.Column(parsed.GetValue(left) ?? "left", $"; name the left ends with {left.Name}");
        var rights = reader.Column(parsed.GetValue(right) ?? "right", $"; name the right ends with {right.Name}");
        int? weights = parsed.GetValue(weight) is { } weightName ? reader.Column(weightName) : null;
        var groups = parsed.GetValue(group) is { } groupName ? new GroupColumn(reader, reader.Column(groupName)) : null;
        int[] needed = [.. new[] { weights, groups?.Column }.OfType<int>()];
        while (reader.Read())
        {
            // One empty end is open; two are a row with nothing in it.
            if ((reader.IsMissing(rights) && reader.SkipsMissing(lefts)) || reader.SkipsMissing(needed))
            {
                continue;
            }

            var (from, to) = (End(reader, lefts, "-"), End(reader, rights, "+"));
            yield return from > to
                ? throw reader.Refusal(lefts, Invariant($"is after the right end, {to}"))
                : new(groups?.Read() ?? Grouped.Everyone, new(from, to, weights is { } column ? reader.NonNegative(column) : 1));
        }

        groups?.Finish();
    }
}
