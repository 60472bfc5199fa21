using static Survival.Functional.Tests.Samples;

namespace Survival.Functional.Tests;

public class EventTableCases
{
    [Fact]
    public void Rows_at_one_time_go_events_then_censorings_then_entries()
    {
        var table = Table("(2,4]+ 2 2+ 3+");
        Assert.Equal([new(2, 3, 1, 1, 1), new(3, 2, 0, 1, 0), new RiskSet(4, 1, 0, 1, 0)], table.Rows);
        Assert.Equal((4, 1, 4, true, Weighting.Frequency), (table.Size, table.Events, table.LastTime, table.HasLateEntry, table.Weighting));
        Assert.Equal("time,at_risk,events,censored,entered\n2,3,1,1,1\n3,2,0,1,0\n4,1,0,1,0\n", table.ToTable().ToCsv());
        Assert.StartsWith("Event table: 4 items, 1 event, 3 distinct times\n", table.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Late_entrants_join_the_risk_set_after_their_entry() =>
        Assert.Equal([2, 2, 2, 4, 4, 2, 0], new[] { 0, 1, 2, 3, 5, 5.5, 7 }.Select(Table("5+ 5+ (2,6]+ (2,6]+").AtRiskAt));

    [Theory]
    [InlineData("-1 2 3", "Row 1: the time is -1; it must be finite and not negative.")]
    [InlineData("1 NaN", "Row 2: the time is NaN;")]
    [InlineData("1 2 Infinity+", "Row 3: the time is Infinity;")]
    [InlineData("1 2×-0.5", "Row 2: the weight is -0.5;")]
    [InlineData("1×NaN", "Row 1: the weight is NaN;")]
    [InlineData("1×Infinity", "Row 1: the weight is Infinity;")]
    [InlineData("1 (-2,3]", "Row 2: the entry is -2;")]
    [InlineData("1 (NaN,3]", "Row 2: the entry is NaN;")]
    [InlineData("1 (4,3]", "Row 2: the entry 4 is after the time 3.")]
    [InlineData("1×1e308 2+×1e308", "The weights add up to more")]
    public void A_bad_row_is_refused_by_number_and_value(string sample, string message)
    {
        var items = Parse(sample);
        double[] Column(Func<Observation, double> part) => [.. items.Select(part)];

        Refused.With(message, () => EventTable.From(items));
        Refused.With(message, () => EventTable.From(Column(item => item.Time), [.. items.Select(item => item.IsEvent)], Column(item => item.Entry), Column(item => item.Weight)));
        Refused.With(message, () => EventTable.ByGroup(items.Select(item => new GroupedObservation("a", item))));
    }

    [Fact]
    public void Columns_and_counts_are_checked()
    {
        Refused.With("There are 2 times but 1 events", () => EventTable.From([1, 2], [true]));
        Refused.With("There are 1 times but 0 entries", () => EventTable.From([1], [true], [], null));
        Refused.With("There are 1 times but 2 weights", () => EventTable.From([1], [true], null, [1, 1]));
        Refused.With("There are 1 times but 2 groups", () => EventTable.ByGroup([1], [true], ["a", "b"]));
        Refused.With("Row 2: the group is null", () => EventTable.ByGroup([1, 2], [true, true], ["a", null!]));
        Refused.With("Row 1: the group is null", () => EventTable.ByGroup([default(GroupedObservation)]));
        Refused.With("Row 2: the number of events is -1", () => EventTable.FromCounts([new(1, 1, 0), new(2, -1, 0)]));
        Refused.With("Row 1: the number censored is -1", () => EventTable.FromCounts([new(1, 1, -1)]));
        Refused.With("Row 2: the time is -3", () => EventTable.FromCounts([new(1, 1, 0), new(-3, 1, 0)]));
        Refused.With("7 is not a Weighting", () => EventTable.From([], (Weighting)7));
        Refused.With("7 is not a Weighting", () => EventTable.ByGroup([], (Weighting)7));
        Refused.With("The time is NaN", () => Table("1").AtRiskAt(double.NaN));
    }

    [Fact]
    public void A_default_observation_is_one_item_and_a_zero_weight_is_none()
    {
        Assert.Equal(Table("0+"), EventTable.From(new Observation[1]));
        Assert.Equal(Table("2"), Table("1×0 2 (0.5,3]+×0"));
        Assert.Equal(EventTable.Empty, Table("1×0"));
        Assert.Null(EventTable.Empty.LastTime);
    }

    [Fact]
    public void Negative_zero_is_zero() => Assert.Equal("time,at_risk,events,censored,entered\n0,2,1,1,0\n", Table("-0 (-0,0]+").ToTable().ToCsv());

    [Fact]
    public void Values_print_in_the_usual_notation()
    {
        Assert.Equal("5 5+ (2,5] (2,5.5]+×0.5", string.Join(' ', Parse("5 5+ (2,5] (2,5.5]+×0.5")));
        Assert.Equal("2: 5 at risk, 3 events, 1 censored, 4 entered", new RiskSet(2, 5, 3, 1, 4).ToString());
        Assert.Equal("2: 3 events, 1 censored", new EventCount(2, 3, 1).ToString());
    }

    [Fact]
    public void The_table_keeps_no_reference_to_the_columns()
    {
        var (times, events) = (new double[] { 2, 1 }, new[] { true, false });
        var table = EventTable.From(times, events);
        Assert.Equal([2, 1], times);
        times[0] = 9;
        Assert.Equal(Table("1+ 2"), table);
    }

    [Fact]
    public void Tables_are_equal_by_value()
    {
        Assert.Equal(Table("1 1 2+").GetHashCode(), Table("2+ 1×2").GetHashCode());
        Assert.Distinct(new[]
        {
            Table("1×2 2+"), Table("1×2 2"), Table("1×2 3+"), Table("1×2 (1,2]+"), Table("1×2 2+ (1,1]"), null,
            EventTable.From(Parse("1×2 2+"), Weighting.Sampling), EventTable.From(Parse("1 1 2+"), Weighting.Sampling),
        }.Select(table => table), EqualityComparer<EventTable?>.Create((a, b) => a?.Equals(b) ?? b is null, _ => 0));
    }

    [Fact]
    public void Rows_that_were_never_at_risk_leave_no_trace_in_sampling_weights()
    {
        static EventTable Sampled(string sample) => EventTable.From(Parse(sample), Weighting.Sampling);
        Assert.Equal(Sampled("0 (1,1]"), Sampled("(-0,-0] 2×0 (3,3]"));
        Assert.Equal(Table("1"), EventTable.Merge(Sampled("2×0"), Table("1")));
    }

    [Fact]
    public void A_refusal_counts_rows_across_batches() =>
        Refused.With("Row 70001: the time is -1", () => EventTable.From(Enumerable.Repeat(new Observation(1, true), 70_000).Append(new(-1, true))));

    [Fact]
    public void An_entry_or_weight_does_not_leak_into_the_next_batch() => Assert.Equal(
        Table("(1,2]×3 2×70000"),
        EventTable.From(Enumerable.Repeat(new Observation(2, true), 70_000).Prepend(new(2, true, 1, 3))));

    [Fact]
    public void A_small_whole_count_survives_beside_huge_entrants() => Assert.Equal(1, Table("5 (2,3]×1e15").AtRiskAt(1));

    [Fact]
    public void Kinds_of_weight_do_not_merge() =>
        Refused.With("frequency weights and the other sampling", () => EventTable.Merge(Table("1"), EventTable.From(Parse("1"), Weighting.Sampling)));

    [Fact]
    public void Merged_counts_stay_exact_past_32_bits()
    {
        var doubled = Enumerable.Range(0, 40).Aggregate(Table("1 (1,2]+"), (table, _) => EventTable.Merge(table, table));
        Assert.Equal(Table("1×1099511627776 (1,2]+×1099511627776"), doubled);
    }

    [Fact]
    public void Users_can_fold_and_scan()
    {
        var table = Table("1 2+ 2 4");
        Assert.Equal(9, table.Fold(0.0, (exposure, row) => exposure + (row.Time * (row.Events + row.Censored))));
        Assert.Equal([1, 2, 3], table.Scan(0.0, (events, row) => events + row.Events));
        Assert.Equal(new Largest(4), table.Fold(new Largest(0)));
        Assert.Equal([new(4), new(4), new Largest(4)], table.Scan(new Largest(0)));
        Assert.Equal(7, EventTable.Empty.Fold(7, (_, _) => 0));
    }

    [Fact]
    public void Groups_are_ordered_by_number_and_then_by_name()
    {
        var groups = EventTable.ByGroup([1, 2, 3, 4, 5, 6], new bool[6], ["b", "10", "B", "9", "b", "Infinity"]);
        Assert.Equal(["9", "10", "B", "Infinity", "b"], groups.Groups.Select(group => group.Name));
        Assert.Equal(Table("1+ 5+"), groups["b"]);
        Assert.StartsWith("group,time,at_risk,events,censored,entered\n9,4,1,0,1,0\n10,2,", groups.ToTable().ToCsv(), StringComparison.Ordinal);
        Refused.With("no group \"c\"; the groups are [9, 10, B, Infinity, b]", () => groups["c"]);
        Refused.With("\"a\" occurs twice", () => Named(("a", "1"), ("b", "1"), ("a", "2")));
        Refused.With("null name or value", () => Named((null!, "1")));
    }

    [Fact]
    public void Groups_merge_by_name() =>
        Assert.Equal(Named(("a", "1"), ("b", "2 3+"), ("c", "4")), Grouped.Merge(Named(("b", "2"), ("a", "1")), Named(("b", "3+"), ("c", "4"))));

    [Fact]
    public void Near_ties_merge_across_groups() =>
        Assert.Equal(Named(("a", "0.3 2"), ("b", "0.3+")), Grouped.MergeNearTies(Named(("a", "0.30000000000000004 2"), ("b", "0.3+"))));

    [Fact]
    public void Notices_and_refusals_name_their_group()
    {
        Assert.StartsWith("b: Left out", Assert.Single(Named(("a", "1"), ("b", "1 (2,2]")).Notices).Message, StringComparison.Ordinal);
        Assert.StartsWith("Left out", Assert.Single(Named(("all", "1 (2,2]")).Notices).Message, StringComparison.Ordinal);
        Assert.StartsWith("a: Event table: 1 item, 1 event, 1 distinct time\nb: Event", Named(("a", "1"), ("b", "1")).ToString(), StringComparison.Ordinal);
        Refused.With("Group b: The sample is empty", () => KaplanMeier.Fit(Named(("a", "1"), ("b", "1×0"))));
        Assert.StartsWith("The sample is empty", Assert.Throws<InvalidInputException>(() => KaplanMeier.Fit(Named(("all", "1×0")))).Message, StringComparison.Ordinal);
        Refused.With("The sample is empty", () => KaplanMeier.Fit(Named()));
    }

    private static Grouped<EventTable> Named(params (string Name, string Sample)[] groups) =>
        Grouped.From(groups.Select(group => new Group<EventTable>(group.Name, Table(group.Sample))));

    private readonly record struct Largest(double AtRisk) : IFold<Largest>
    {
        public Largest Step(RiskSet at) => new(Math.Max(AtRisk, at.AtRisk));
    }
}
