using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public class ProgramCheckTests
{
    private static readonly CheckSettings Few = new() { Samples = 100 };

    [Fact]
    public void A_right_program_is_started_once()
    {
        var runs = 0;
        var outcome = Checker.CheckProgram(TableKind.Curve, cases => { runs++; return Curves(cases, sample => sample); }, new(), Few);
        Assert.Equal((Verdict.Passed, 100, 1), (outcome.Verdict, outcome.Samples, runs));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_wrong_one_is_shrunk_whether_or_not_it_knows_of_cases(bool knowsCases)
    {
        static Observation[] CensoringsFirst(Observation[] sample) =>
            Array.ConvertAll(sample, item => item.IsEvent ? item : item with { Time = Math.Max(0, item.Time - 1e-6) });
        var outcome = Checker.CheckProgram(TableKind.Curve, cases => Curves(cases, CensoringsFirst, knowsCases), new(), Few);

        Assert.Equal("case,time,event\n1,1,1\n1,1,0\n", outcome.ToSampleTable().ToCsv());
        Assert.EndsWith("survival at 1: expected 1/2, got 0 (censorings first at ties)", outcome.ToHeadline(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_case_on_which_a_batch_crashes_is_found_and_shrunk()
    {
        static Observation[] Fragile(Observation[] sample) => sample.Count(item => !item.IsEvent) < 3 ? sample : throw new InvalidOperationException("lost");
        var outcome = Checker.CheckProgram(TableKind.Curve, cases => Curves(cases, Fragile), new(), Few);
        Assert.Equal("km failed on 1+ 1+ 1+: lost", outcome.ToHeadline());
    }

    [Fact]
    public void A_program_that_always_hangs_is_waited_for_only_twice()
    {
        var runs = 0;
        var outcome = Checker.CheckProgram(TableKind.Curve, _ => throw new TimeoutException($"hang {++runs}"), new(), Few);
        Assert.Equal(("hang 2", 1), (outcome.Error, outcome.Sample!.Count));
    }

    private static ClaimedTable Curves(Table cases, Func<Observation[], Observation[]> spoil, bool knowsCases = true)
    {
        var rows = cases.Rows.GroupBy(row => knowsCases ? row[0] : default, row => new Observation(row[1].Number!.Value, row[2].Number == 1))
            .SelectMany(sample => KaplanMeier.Fit(spoil([.. sample])).Steps.Select(step => new Cell[] { step.Time, step.Estimate.Value, sample.Key }));
        string[] columns = knowsCases ? ["time", "survival", "case"] : ["time", "survival"];
        return ClaimedTable.From(Table.From(columns, rows.Select(row => row[..columns.Length])));
    }
}
