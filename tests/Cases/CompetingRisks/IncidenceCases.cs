namespace Survival.Functional.Tests;

public class IncidenceCases
{
    private static CauseTable Tied => CauseTable.From([1, 1, 2, 3], [1, 2, 1, 0]);

    [Fact]
    public void Tied_causes_stay_tied()
    {
        var curves = AalenJohansen.Fit(Tied);
        Assert.Equal((0, 0.25, 0.5, 0.25), (curves[1].At(0.5), curves[1].At(1), curves[1].At(2), curves[2].At(3)));
        Close.To(0.25, curves[1].EstimateAt(2)!.StandardError);
        Assert.Equal((curves, curves.GetHashCode()), (AalenJohansen.Fit(Tied), AalenJohansen.Fit(Tied).GetHashCode()));
    }

    [Fact]
    public void Past_a_censored_last_time_there_are_only_bounds()
    {
        var curve = AalenJohansen.Fit(Tied)[1];
        Assert.Equal((null, new Bounds(0.5, 0.75)), (curve.At(4), curve.BoundsAt(4)));
        Assert.Equal(0.5, AalenJohansen.Fit(CauseTable.From([1, 2], [1, 2]))[1].At(99));
    }

    [Fact]
    public void A_cause_that_takes_everyone_ends_at_exactly_one() =>
        Assert.Equal(new Estimate(1, 0, 1, 1), AalenJohansen.Fit(Enumerable.Range(1, 49).Select(time => new CauseObservation(time, "death")))["death"].EstimateAt(49));

    [Fact]
    public void An_entrant_is_not_at_risk_at_a_tied_event() =>
        Assert.Equal(0.5, AalenJohansen.Fit([new CauseObservation(2, 1), new(3, 0), new(4, 2, entry: 2)])[1].At(2));

    [Fact]
    public void After_the_risk_set_dies_out_nothing_is_added()
    {
        var curves = AalenJohansen.Fit([new CauseObservation(1, 1), new(3, 2, entry: 2), new(4, 1, entry: 2)]);
        Assert.Equal((new Estimate(1, 0, 1, 1), new Estimate(0, 0, 0, 0)), (curves[1].EstimateAt(4), curves[2].EstimateAt(4)));
        Assert.Equal("empty-risk-set", Assert.Single(curves.Notices).Code);
    }

    [Fact]
    public void Rows_that_were_never_at_risk_bring_no_cause() =>
        Assert.Equal(["1"], CauseTable.From([new CauseObservation(1, 1), new(2, 2, entry: 2), new(3, 3, weight: 0), new(4, "0"), new(5, null)]).Causes);

    [Fact]
    public void Every_group_lists_every_cause()
    {
        var curves = AalenJohansen.Fit(Arms.Of([Tied, CauseTable.From([5], [0])]));
        Assert.Equal(0, curves["B"][2].At(5));
        Assert.Equal("no-events", Assert.Single(curves.Notices).Code);
    }

    [Fact]
    public void Without_events_the_table_has_columns_and_no_rows() =>
        Assert.Equal("cause,time,incidence,std_err,lower,upper,at_risk,events,censored\n", AalenJohansen.Fit(CauseTable.From([5], [0])).ToTable().ToCsv());

    [Fact]
    public void A_cause_specific_table_censors_the_other_causes() => Assert.Equal(Samples.Table("1 1+ 2 3+"), Tied.CauseSpecific("1"));

    [Fact]
    public void The_table_of_causes_lists_each_ones_times() => Assert.Equal("cause,time,at_risk,events\n1,1,4,1\n1,2,2,1\n2,1,4,1\n", Tied.ToTable().ToCsv());

    [Fact]
    public void Grays_test_says_why_it_is_undefined()
    {
        var censored = CauseTable.From([0.5], [0]);
        Assert.Contains("no events", Assert.Single(Gray.Test(Arms.Of([censored, censored])).Notices).Message, StringComparison.Ordinal);

        var apart = Gray.Test(Arms.Of([Tied, censored]));
        Assert.Equal(new CauseTest("1", null, 0, null), apart[1]);
        Assert.Equal(["nothing-to-compare", "nothing-to-compare"], apart.Notices.Select(notice => notice.Code));
    }

    [Fact]
    public void A_group_never_at_risk_at_an_event_costs_Grays_test_a_degree_of_freedom()
    {
        var other = CauseTable.From([1, 2, 2, 4, 5], [2, 1, 2, 1, 0]);
        var test = Gray.Test(Arms.Of([Tied, CauseTable.From([0.5], [0]), other]));
        Assert.Equal(1, test[1].DegreesOfFreedom);
        Close.To(Gray.Test(Arms.Of([Tied, other]))[1].Statistic, test[1].Statistic);
        Assert.Equal("fewer-degrees-of-freedom", test.Notices[0].Code);
    }

    [Fact]
    public void A_pooled_incidence_past_one_gets_a_notice()
    {
        static CauseTable Deaths(params double[] times) => CauseTable.From(times.Select(time => new CauseObservation(time, 1)));
        var test = Gray.Test(Arms.Of([Deaths(1, 2, 3, 4, 5, 6, 7, 8), Deaths(9, 11, 13, 15), Deaths(10, 12, 14, 16)]));
        Assert.Equal("pooled-incidence-past-one", Assert.Single(test.Notices).Code);
        Assert.True(test[1].Statistic > 0);
    }

    [Fact]
    public void A_variance_that_ties_make_negative_gives_no_test()
    {
        var test = Gray.Test(Arms.Of(
            [CauseTable.From([new CauseObservation(1, 2, weight: 99), new(3, 0)]), CauseTable.From([new CauseObservation(2, 1, weight: 99), new(3, 0)])]));
        Assert.Null(test[1].PValue);
        Assert.Equal(["invalid-variance", "heavy-ties"], test.Notices.Select(notice => notice.Code));
    }

    [Fact]
    public void Bad_input_is_refused_with_its_cause()
    {
        Refused.With("Row 2: the time is -1", () => CauseTable.From([1, -1], [1, 1]));
        Refused.With("same length", () => CauseTable.From([1, 2], [1]));
        Refused.With("Row 1: the cause is blank", () => CauseTable.From([new CauseObservation(1, "")]));
        Refused.With("Row 1: the group is null", () => CauseTable.ByGroup([default]));
        Refused.With("empty", () => AalenJohansen.Fit(CauseTable.Empty));
        Refused.With("empty", () => Gray.Test(Arms.Of([CauseTable.Empty, CauseTable.Empty])));
        Refused.With("the causes are [1, 2]", () => AalenJohansen.Fit(Tied)[3]);
        Refused.With("only one group", () => Gray.Test(Arms.Of([Tied])));
        Refused.With("rho is -1", () => Gray.Test(Arms.Of([Tied, Tied]), -1));
        Refused.With("Group B has late entry", () => Gray.Test(Arms.Of([Tied, CauseTable.From([new CauseObservation(2, 1, entry: 1)])])));
    }
}
