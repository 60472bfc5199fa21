using Fractions;
using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public class HistoryCases
{
    private static readonly HistoryRow[] Relapses =
    [
        new(
            "1",
            0,
            2,
            "relapse"), new("1", 2, 5, "death"), new("2", 0, 3, "death"), new("3", 0, 4, "relapse"), new("3", 4, 8, null), new("4", 0, 6, null),
    ];

    private static readonly HistoryRow[] Repairs =
    [
        new("a", 2, true), new("a", 5, true), new("a", 8, false), new("b", 3, true), new("b", 6, false), new("c", 4, false),
        new("d", 1, true), new("d", 3, true), new("d", 7, true), new("d", 9, false),
    ];

    [Fact]
    public void Faults_are_reported_by_subject()
    {
        HistoryRow[] rows =
        [
            new("a", 0, 5, null), new("a", 4, 6, null), new("b", 0, 2, "ill"), new("b", 2, 3, null) { From = "well" }, new("c", 0, 1, null), new("c", 2, 3, null),
        ];
        Assert.Equal(["overlap", "contradiction", "gap"], Histories.FaultsIn(rows).Select(fault => fault.Code));
        Refused.With(
            "Subject \"a\" has spells that overlap: (0,5] at row 1 and (4,6] at row 2; subject \"b\" is in \"ill\" at 2",
            () => Histories.From(rows));

        var gapped = Histories.From(rows[4..]);
        Assert.Equal("gaps", Assert.Single(gapped.Notices).Code);
        Assert.Equal(1, gapped.ToEventTable().Subjects);
        Refused.With("Subject \"c\" is not followed from 1 to 2", () => MultiState.Fit(gapped));
        Assert.Equal(1, MultiState.Fit(Histories.From(rows[4..].Select(row => row with { From = "well" })))["well"].At(3));
    }

    [Fact]
    public void Bad_rows_are_refused()
    {
        Refused.With("Row 1: the subject is null", () => Histories.From([default]));
        Refused.With("Row 2: the entry 3 is after", () => Histories.From([new("a", 1, true), new("a", 3, 2, true)]));
        Refused.With("Row 1: the group is null", () => Histories.ByGroup(Repairs));
        Refused.With("some rows have a cluster", () => Histories.From([Repairs[0], Repairs[1] with { Cluster = "x" }]));
        Refused.With("empty", () => Histories.From([]));
        Refused.With(
            "The weight of subject \"a\" changes", () => Recurrent.Fit(Histories.From([Repairs[0], Repairs[1] with { Weight = 2 }])));
        Refused.With(
            "enters both \"death\" and \"ill\" at 1", () => MultiState.Fit(Histories.From([new("a", 1, "ill"), new("a", 1, "death")])));
        Refused.With(
            "rows after the terminal event \"relapse\" at 2",
            () => Recurrent.Fit(Histories.From(Relapses), RecurrentOptions.Default.WithTerminal("Relapse")));
    }

    [Fact]
    public void Histories_are_equal_however_the_rows_were_cut_or_ordered()
    {
        var cut = Histories.From([new("4", 1, 6, null), .. Enumerable.Reverse(Relapses[..5]), new("4", 0, 1, null)]);
        Assert.Equal(Histories.From(Relapses), cut);
        Assert.Equal([Histories.Start, "relapse", "death"], cut.States);
        Assert.Equal([Histories.Start, "relapse"], cut["3"].Spells.Select(spell => spell.From));
        Assert.Equal(MultiState.Fit(Histories.From(Relapses)).ToChart(), MultiState.Fit(cut).ToChart());
    }

    [Fact]
    public void An_event_of_no_length_ends_the_spell_before_it() =>
        Assert.Equal(Samples.Table("5"), Histories.From([new("a", 0, 5, false), new("a", 5, 5, true)]).ToEventTable());

    [Fact]
    public void Incidence_takes_the_first_event_and_states_follow_on()
    {
        var histories = Histories.From(Relapses);
        var first = AalenJohansen.Fit(histories.ToCauseTable());
        Assert.Equal((0.25, 0.5), (first["death"].At(6), first["relapse"].At(6)));
        Assert.Equal("rows-after-event", Assert.Single(first.Notices).Code);
        Close.To(0.5, MultiState.Fit(histories)["death"].At(8));
        Assert.Null(MultiState.Fit(histories)["death"].At(9));
    }

    [Fact]
    public void A_subject_that_changes_group_is_not_censored_and_keeps_its_state()
    {
        var groups = Histories.ByGroup(
            [new("a", 0, 1, "ill") { Group = "A" }, new("a", 1, 2, null) { Group = "A" }, new("a", 2, 4, "death") { Group = "B" }]);
        Assert.Equal(0, KaplanMeier.Fit(groups["A"].ToEventTable()).Steps.Sum(step => step.Censored));
        Assert.Equal(new TransitionCount("ill", "death", 1, 2), Assert.Single(MultiState.Transitions(groups["B"]).Transitions));
    }

    [Fact]
    public void A_landmark_starts_from_those_then_followed()
    {
        var later = MultiState.Fit(Histories.From(Relapses).After(3));
        Close.To(1 / 3.0, later["relapse"].At(3));
        Assert.Null(later["relapse"].At(2));
        Close.To(2, later.TimeInStates(5).States.Sum(state => state.Time!.Value));
        Assert.Equal(1, MultiState.Fit(Histories.From(Relapses).After(3, "relapse"))["death"].At(5));
        Refused.With("Nobody is followed in the state \"death\"", () => Histories.From(Relapses).After(3, "death"));
    }

    [Fact]
    public void The_mean_of_a_repair_log_is_that_worked_by_hand()
    {
        var curve = Recurrent.Fit(Histories.From(Repairs));
        Assert.Equal(new ExactEstimate(Fraction.One, new(1, 8)), Exact.MeanCount(Repairs, [HistoryRow.PlainEvent], [], 3));
        Close.To(0.3535533906, curve.EstimateAt(3)!.StandardError, 1e-10);
        Close.To(11 / 6.0, curve.At(7));
        Close.To(0.4762896722, curve.EstimateAt(7)!.StandardError, 1e-10);
        Assert.Null(curve.At(10));
        Assert.Equal(new(2, null, null, null), Recurrent.Fit(Histories.From(Repairs[..3])).EstimateAt(8));
    }

    [Fact]
    public void Each_result_shows_itself_with_its_chart()
    {
        var histories = Histories.From(Relapses);
        SurvivalResult[] drawn = [MultiState.Fit(histories), MultiState.Fit(histories)["death"], Recurrent.Fit(histories)];
        Assert.All(drawn, result => Assert.Contains("<svg", result.ToHtml(), StringComparison.Ordinal));
        Assert.Contains("4 subjects", histories.ToHtml(), StringComparison.Ordinal);
    }

    [Fact]
    public void Every_result_with_an_estimate_at_a_time_is_a_curve() => Assert.All(
        typeof(ICurve).Assembly.GetExportedTypes().Where(
            type => type.GetMethod(nameof(ICurve.EstimateAt), [typeof(double)])?.ReturnType == typeof(Estimate)),
        type => Assert.True(type.IsAssignableTo(typeof(ICurve)), type.Name));

    // The limits are those of R's poisson.test(2, 8) and poisson.test(0, 3).
    [Fact]
    public void A_life_table_has_person_time_and_exact_rates()
    {
        var rows = LifeTable.Fit(Samples.Table("1 3 6+ (4,5]+"), Breaks.Every(4)).Rows;
        Close.To(8, rows[0].PersonTime);
        Close.To(0.25, rows[0].Rate!.Value);
        Close.To(0.03027615982, rows[0].Rate!.Lower, 1e-10);
        Close.To(0.90308595847, rows[0].Rate!.Upper, 1e-10);
        Close.To(3.688879454114 / 3, rows[1].Rate!.Upper, 1e-10);
    }
}
