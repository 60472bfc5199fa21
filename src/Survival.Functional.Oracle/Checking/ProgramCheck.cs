namespace Survival.Functional.Oracle;

/// <summary>Draws, checks and shrinks in batches, so that a program is started only a few times.</summary>
internal sealed class ProgramCheck(TableTrials trials, Func<Table, ClaimedTable> program)
{
    private const int MostAtOnce = 500;
    private const int MostNeighboursAtOnce = 100;

    private bool takesOneCase;
    private int tried;

    public TableOutcome Run()
    {
        var drawn = trials.Studies.Draw().OrderBy(Complexity).ToArray();
        var failure = drawn.Chunk(MostAtOnce).SelectMany(batch => Failures(batch, isShrinking: false)).FirstOrDefault();
        var samples = tried;

        // A neighbour must fail in the same way, or a crash on some degenerate sample would hide the wrong figure.
        while (failure is { IsHang: false } found && FirstLike(found) is { } simpler)
        {
            failure = simpler;
        }

        return trials.Outcome(samples, failure);
    }

    private static (int, int, double) Complexity(DraftRow[] draft) => Checker.Complexity(draft.Select(row => row.Item));

    private static string? FaultOf(TableFailure failure) => failure.Verification?.Mismatches[0].Problem;

    private TableFailure? FirstLike(TableFailure found) => trials.Studies.Simpler(found.Draft).DistinctBy(draft => ValueList.From(draft))
        .Chunk(MostNeighboursAtOnce)
        .SelectMany(batch => Failures(batch, isShrinking: true))
        .TakeWhile(failure => !failure.IsHang)
        .FirstOrDefault(failure => FaultOf(failure) == FaultOf(found));

    private IEnumerable<TableFailure> Failures(DraftRow[][] batch, bool isShrinking)
    {
        if (takesOneCase && batch.Length > 1)
        {
            return batch.SelectMany(draft => Failures([draft], isShrinking));
        }

        ClaimedTable table;
        try
        {
            table = program(trials.Studies.ToTable(batch)) ?? throw new InvalidOperationException("The table is null.");
        }
        catch (InvalidInputException) when (isShrinking)
        {
            return [];
        }
        catch (Exception error) when (error is not (InvalidInputException or OutOfMemoryException or OperationCanceledException))
        {
            return Culprits(batch, error, isShrinking);
        }

        table = trials.Recognise(table);
        takesOneCase = table.Find("case") is null && (takesOneCase || batch.Length > 1);
        return takesOneCase && batch.Length > 1 ? Failures(batch, isShrinking) : Judged(batch, table);
    }

    private IEnumerable<TableFailure> Judged(DraftRow[][] batch, ClaimedTable table)
    {
        var cases = table.Labels("case");
        var rows = Enumerable.Range(0, table.Count).ToLookup(row => cases is null ? 1 : GroupNames.NumberIn(cases[row]));
        if (rows.FirstOrDefault(same => !double.IsInteger(same.Key) || same.Key < 1 || same.Key > batch.Length) is { } stray)
        {
            throw Require.Refusal($"The table's line {table.Line(stray.First())}: the program was given no case \"{cases![stray.First()]}\".");
        }

        return batch.Select((draft, index) =>
        {
            tried++;
            return trials.Judge(draft, table.Part([.. rows[index + 1]], "case"));
        }).OfType<TableFailure>();
    }

    // The first sample is tried alone, since a program that always hangs should not be waited for at every halving.
    private IEnumerable<TableFailure> Culprits(DraftRow[][] batch, Exception error, bool isShrinking)
    {
        if (batch is [var only])
        {
            tried++;
            return [trials.Thrown(only, error.Message) with { IsHang = error is TimeoutException }];
        }

        var middle = (batch.Length + 1) / 2;
        DraftRow[][][] parts = [batch[..1], batch[1..middle], batch[middle..]];
        return parts.Where(part => part.Length > 0).SelectMany(part => Failures(part, isShrinking));
    }
}
