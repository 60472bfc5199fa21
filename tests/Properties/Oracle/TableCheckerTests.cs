using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public class TableCheckerTests
{
    [Fact]
    public void Our_curves_and_summaries_pass()
    {
        Proved.Passes(TableKind.Curve, new(), rows => KaplanMeier.Fit(rows.Table()).ToTable(), SampleFeatures.None);
        Proved.Passes(TableKind.Summary, new(), rows => KaplanMeier.Fit(rows.Table()).Summary(rows.Table().LastTime!.Value).ToTable(), SampleFeatures.HugeWeights);
    }

    [Fact]
    public void Our_incidences_and_Grays_test_pass()
    {
        Proved.Passes(TableKind.Incidence, new(), rows => AalenJohansen.Fit(rows.Causes()).ToTable());
        Proved.Passes(TableKind.Incidence, new() { Rho = 1 }, rows => Gray.Test(rows.Causes(), 1).ToTable(), Proved.Unusual | SampleFeatures.LateEntry | SampleFeatures.HugeWeights);
    }

    [Fact]
    public void One_minus_Kaplan_Meier_is_named_on_its_smallest_sample()
    {
        var outcome = Checker.CheckTable(TableKind.Incidence, rows =>
        {
            var steps = rows.Causes().Groups.SelectMany(group => group.Value.Causes.SelectMany(cause =>
                KaplanMeier.Fit(group.Value.CauseSpecific(cause)).Steps.Select(step => new Cell[] { group.Name, cause, step.Time, 1 - step.Estimate.Value })));
            return ClaimedTable.From(Table.From(["group", "cause", "time", "incidence"], steps));
        });

        Assert.Equal(3, outcome.Sample!.Count);
        Assert.EndsWith("expected 1/2, got 1 (one minus Kaplan–Meier)", outcome.ToHeadline(), StringComparison.Ordinal);
    }

    [Fact]
    public void Another_rule_for_ties_is_named()
    {
        var outcome = Checker.CheckTable(
            TableKind.Cox, rows => ClaimedTable.From(Cox.Fit(rows.Regression(), RegressionOptions.Default.WithTies(TieRule.Breslow)).ToTable()), new(), new() { Samples = 2 });

        Assert.InRange(outcome.Sample!.Count, 3, 6);
        Assert.All(outcome.Verification!.Mismatches, mismatch => Assert.Equal("Breslow's rule for ties", mismatch.Convention));
    }

    [Fact]
    public void A_column_that_is_not_known_makes_a_pass_partial()
    {
        static ClaimedTable Extended(SampleRow[] rows) =>
            ClaimedTable.From(KaplanMeier.Fit(rows.Table()).Summary(rows.Table().LastTime!.Value).ToTable()).WithNumbers("mode", [1]);
        var outcome = Checker.CheckTable(TableKind.Summary, Extended, new(), new() { Samples = 5, Excluded = SampleFeatures.LateEntry | SampleFeatures.Weights | Proved.Unusual });

        Assert.Equal((Verdict.PassedInPart, "summary passed in part on 5 samples; not checked: mode"), (outcome.Verdict, outcome.ToHeadline()));
        Assert.Equal("unchecked-columns", Assert.Single(outcome.Notices).Code);
        Refused.With("no estimate", () => Checker.CheckTable(
            TableKind.Summary, rows => ClaimedTable.Empty.WithNumbers("n", [rows.Length]).WithNumbers("mid", [1]), new(), new() { Samples = 5 }));
    }

    [Fact]
    public void An_exception_is_a_failure_and_a_table_that_is_never_comparable_is_refused()
    {
        var outcome = Checker.CheckTable(TableKind.Summary, _ => throw new DivideByZeroException(), new(), new() { Samples = 5 });

        Assert.Equal(("1", false), (Assert.Single(outcome.Sample!).ToString(), outcome.Passed));
        Assert.StartsWith("DivideByZeroException", outcome.Error, StringComparison.Ordinal);
        Refused.With("no column to compare", () => Checker.CheckTable(TableKind.Summary, _ => ClaimedTable.Empty, new(), new() { Samples = 5 }));
    }
}
