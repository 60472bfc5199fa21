using System.CommandLine;
using Survival.Functional.Oracle;

namespace Survival.Functional.Cli;

/// <summary><c>survival verify</c>.</summary>
internal sealed class VerifyCommand
{
    private readonly InputPath against = new("--against")
    {
        HelpName = "THEIRS.csv",
        Description = "The table to check, or - for standard input, as we, R, broom, lifelines or statsmodels save it.",
    };

    private readonly Choice<TableKind> of = CaseOptions.KindOption("The command whose table is claimed. Its own options apply.");
    private readonly Option<bool> strict = Options.Flag("--strict", "Exit with 2 if the table passes but a column was not checked.");
    private readonly Terminal terminal;
    private readonly Stream? input;
    private readonly ReadingOptions reading;
    private readonly ProgramOptions program;
    private readonly ClaimOptions asked;
    private readonly OutputOptions output;
    private readonly RecordOption record;

    private VerifyCommand(Command command, Terminal given)
    {
        // Standard input is kept, since it may be read for its headings and for its SHA-256 too.
        input = given.Input;
        terminal = given with { Input = new MemoryStream() };
        Array.ForEach<Option>([against, of, strict], command.Add);
        reading = new(command);
        program = new(command);
        asked = new(command, terminal);
        output = new(command, terminal);
        record = new(command);
        command.Arguments[0].Arity = ArgumentArity.ZeroOrOne;
    }

    private MemoryStream Piped => (MemoryStream)terminal.Input!;

    public static Command Create(Terminal terminal)
    {
        var command = new Command("verify", "Check another program's table against proved values. Exits with 1 on a mismatch.");
        command.SetAction(new VerifyCommand(command, terminal).Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var kind = of.Read(parsed);
        var hasData = parsed.GetResult(parsed.CommandResult.Command.Arguments[0])?.Tokens.Count > 0;
        var verdict = (program.IsAsked(parsed), hasData, parsed.GetValue(against)) switch
        {
            (true, false, _) => OfProgram(parsed, kind),
            (false, true, { } table) => OfTable(parsed, kind, table),
            _ => throw new InvalidInputException("Give the data and --against THEIRS.csv, or else only --run COMMAND. See survival verify --help."),
        };
        if (verdict == Verdict.PassedInPart && parsed.GetValue(strict))
        {
            terminal.Refuse($"Some columns were not checked, which {strict.Name} forbids; map them with --column, or leave them out.");
            return SurvivalTool.BadInput;
        }

        return verdict == Verdict.Failed ? SurvivalTool.Mismatch : SurvivalTool.Success;
    }

    private Verdict OfTable(ParseResult parsed, TableKind kind, string table)
    {
        List<(string Role, string Path)> inputs = [("data", asked.Input.Source.Paths(parsed)[0]), ("table", table)];
        inputs.AddRange(asked.Model.Subjects(parsed) is { } subjects ? [("subjects", subjects)] : []);
        record.Check(parsed, inputs.Select(named => named.Path));
        if (inputs.FindAll(named => named.Path == "-") is [var first, .. var others])
        {
            (others is [var second, ..]
                ? throw Refusal.Of($"The {first.Role} and the {second.Role} cannot both be standard input.")
                : input ?? Console.OpenStandardInput()).CopyToAsync(Piped).WaitAsync(terminal.Cancellation).GetAwaiter().GetResult();
            Piped.Position = 0;
        }

        var verification = new TableVerification(parsed, asked, kind, terminal).Of(table, asked.Settings(parsed, kind, reading.Read(parsed)));
        record.Write(parsed, verification.ToRecord, inputs, Piped);
        output.Print(parsed, verification);
        return verification.Verdict;
    }

    private Verdict OfProgram(ParseResult parsed, TableKind kind)
    {
        record.Check(parsed, []);
        var outcome = program.Check(parsed, kind, asked.Settings(parsed, kind, reading.Read(parsed)), asked, terminal);
        record.Write(parsed, outcome.ToRecord, [], Piped);

        // Only the default format has a headline.
        terminal.Report(outcome.Passed || !parsed.IsGiven("--format") ? [] : [new("failure", outcome.ToHeadline())]);
        output.Print(parsed, outcome, outcome.ToSampleTable());
        return outcome.Verdict;
    }
}
