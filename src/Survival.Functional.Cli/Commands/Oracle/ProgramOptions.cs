using System.CommandLine;
using Survival.Functional.Data;
using Survival.Functional.Oracle;

namespace Survival.Functional.Cli;

/// <summary>The options with which <c>survival verify</c> draws cases for the user's own command, and shrinks one that fails.</summary>
internal sealed class ProgramOptions
{
    private const double MostSeconds = 86_400;

    // Drawn cases have their own columns, so of the other options only those that say what is asked apply.
    private static readonly string[] Applying =
    [
        "--of", "--tolerance", "--layout", "--column", "--accept", "--strict", "--record", "--format", "--level", "--ci", "--at", "--tau", "--test",
        "--counts", "--pairwise", "--trend", "--ties", "--distribution", "--show", "--method", "--variance", "--breaks", "--width", "--closed",
    ];

    private readonly Option<string?> run = Options.Text(
        "--run", "COMMAND", "In place of FILE and --against: check this command on drawn cases, and shrink one that fails. {} is the file of cases.");

    private readonly Option<double?> timeout = Options.Number("--timeout", "SECONDS", "With --run: When one run counts as hung. Default: 60.");
    private readonly CaseOptions cases;

    public ProgramOptions(Command command)
    {
        command.Add(run);
        command.Add(timeout);
        cases = new(command, "With --run: ");
    }

    private Option[] Own => [run, timeout, .. cases.Own];

    public bool IsAsked(ParseResult parsed)
    {
        var isAsked = parsed.GetValue(run) is not null;
        var all = parsed.CommandResult.Command.Options;
        parsed.RefuseBeside(isAsked ? run.Name : "--against", isAsked ? all.Except(Own).Where(option => !Applying.Contains(option.Name)) : Own);
        return isAsked;
    }

    public TableOutcome Check(ParseResult parsed, TableKind kind, VerifySettings settings, ClaimOptions asked, Terminal terminal)
    {
        var seconds = parsed.GetValue(timeout) ?? 60;
        var program = seconds is > 0 and <= MostSeconds
            ? new ExternalProgram(parsed.GetValue(run)!, TimeSpan.FromSeconds(seconds), terminal.Cancellation)
            : throw Refusal.Of($"{timeout.Name} is {seconds}; it must be above 0 and at most {MostSeconds}.");
        ClaimedTable TableFor(Table drawn)
        {
            using var output = new MemoryStream(program.Run(drawn.ToCsv()));
            var quiet = terminal with { Error = TextWriter.Null };
            return ClaimedTableReader.Read(DataSource.FromStream(output, "The command's output"), kind, settings, null, quiet);
        }

        if (parsed.IsGiven("--level") || parsed.IsGiven("--ci"))
        {
            // The one that was not given depends on the layout, which a first run shows.
            var first = Checker.Cases(kind, cases.Read(parsed));
            settings = settings with { Confidence = asked.Confidence(parsed, LayoutOf(() => TableFor(first), kind, settings)) };
        }

        return Checker.CheckProgram(kind, TableFor, settings, cases.Read(parsed));
    }

    private static LayoutReading LayoutOf(Func<ClaimedTable> run, TableKind kind, VerifySettings settings)
    {
        try
        {
            return Verifier.Recognise(kind, run(), settings).Reading!;
        }
        catch (Exception failure) when (failure is TimeoutException or InvalidOperationException)
        {
            // The check itself will meet the failure, and report it with its sample.
            return Verifier.Recognise(kind, ClaimedTable.Empty, new() { Layout = settings.Layout ?? "survival" }).Reading!;
        }
    }
}
