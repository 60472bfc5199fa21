namespace Survival.Functional.Tests;

public class TallyKernelProperties
{
    private const int RowsForThreeThreads = 200_000;

    public static TheoryData<TimeShape> Shapes => [.. Enum.GetValues<TimeShape>()];

    [Theorem(150, typeof(KernelInput))]
    public void The_fast_tally_equals_the_naive_one(KernelInput input)
    {
        var columns = input.Columns();
        var table = EventTable.From(columns.Times, columns.Events, columns.Entries, columns.Weights);

        AssertIsTallyOf(Items(columns), table);
        Assert.Equal(table, EventTable.From(Items(columns)));
    }

    [Theorem(40, typeof(KernelInput))]
    public void The_order_of_times_is_that_of_a_stable_sort(KernelInput input)
    {
        var times = input.Columns().Times;
        Assert.True(Enumerable.Range(0, times.Length).OrderBy(row => Math.Abs(times[row])).SequenceEqual(TimeOrder.Of(times)));
    }

    [Theorem(60, typeof(KernelInput))]
    public void Groups_of_columns_equal_their_own_rows(KernelInput input)
    {
        var columns = input.Columns();
        var groups = Groups(input.Rows, input.Seed % 2 == 0 ? 3 : 70);
        var grouped = EventTable.ByGroup(columns.Times, columns.Events, groups, columns.Entries, columns.Weights);

        Assert.Equal(groups.Distinct().Count(), grouped.Groups.Count);
        Assert.All(Items(columns).Index().GroupBy(row => groups[row.Index], row => row.Item), rows => AssertIsTallyOf([.. rows], grouped[rows.Key]));
        Assert.Equal(grouped, EventTable.ByGroup(groups.Zip(Items(columns), (group, item) => new GroupedObservation(group, item))));
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Threads_and_batches_give_the_naive_tally(TimeShape shape)
    {
        var columns = new KernelInput(RowsForThreeThreads, shape, (WeightShape)((int)shape % 3), (EntryShape)((int)shape % 4), 1).Columns();
        var table = ColumnTally.Of(columns, new(3));

        AssertIsTallyOf(Items(columns), table);
        Assert.Equal(table, EventTable.From(Items(columns).Where(_ => true)));
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Exits_and_entries_sorted_together_give_the_naive_tally(TimeShape shape)
    {
        var tied = new KernelInput(KeyPartition.FewestRows, shape, WeightShape.None, EntryShape.OtherRowsTimes, 1).Columns();
        var entering = new Columns(tied.Entries!, new bool[tied.Count], null, null, tied.Count);
        AssertIsTallyOf(Items(tied), new(LateEntryTally.Of(tied, entering, new(3))));

        var distinct = new KernelInput(KeyPartition.FewestRows, shape, WeightShape.None, EntryShape.Distinct, 1).Columns();
        AssertIsTallyOf(Items(distinct), ColumnTally.Of(distinct));
    }

    [Theory]
    [InlineData(TimeShape.Distinct, RowsForThreeThreads)]
    [InlineData(TimeShape.FewTies, RowsForThreeThreads)]
    [InlineData(TimeShape.Tenths, 1_100_000)]
    public void Any_number_of_threads_gives_the_same_bits_even_with_fractional_weights(TimeShape shape, int rows)
    {
        var random = new Random(2);
        var columns = new KernelInput(rows, shape, WeightShape.None, EntryShape.Tied, 1).Columns();
        columns = columns with { Weights = Array.ConvertAll(columns.Times, _ => Math.Exp(40 * random.NextDouble())) };
        var groups = Groups(rows, 3);

        Assert.Equal(ColumnTally.Of(columns, new(1)), ColumnTally.Of(columns, new(7)));
        Assert.Equal(ColumnTally.ByGroup(columns, groups, new(1)), ColumnTally.ByGroup(columns, groups, new(2)));
    }

    [Theory]
    [InlineData(TimeShape.Distinct, false)]
    [InlineData(TimeShape.Clusters, false)]
    [InlineData(TimeShape.WholeDays, true)]
    [InlineData(TimeShape.Tenths, true)]
    [InlineData(TimeShape.WholeThenFractional, true)]
    [InlineData(TimeShape.LargeWholeNumbers, true)]
    public void Tied_times_are_hashed_and_distinct_ones_sorted(TimeShape shape, bool isHashed)
    {
        foreach (var rows in new[] { 9001, RowsForThreeThreads })
        {
            var columns = new KernelInput(rows, shape, WeightShape.None, EntryShape.SomeNeverAtRisk, 1).Columns();
            Assert.Equal(isHashed, HashTally.TryCount(columns, null, new(2)) is not null);
        }
    }

    [Theorem(80, typeof(KernelInput))]
    public void Every_kernel_names_the_first_bad_row(KernelInput input, byte fault)
    {
        var columns = (input with { Rows = input.Rows + 1, Weights = WeightShape.Whole, Entries = EntryShape.Tied }).Columns();
        var (name, column) = new[] { ("time", columns.Times), ("entry", columns.Entries!), ("weight", columns.Weights!) }[fault % 3];
        var row = input.Seed % columns.Count;
        column[^1] = double.NaN;
        column[row] = new[] { -1, double.NaN, double.PositiveInfinity, -double.Epsilon }[input.Seed % 4];
        column[^1] = row < columns.Count - 1 && fault % 2 == 0 ? 0 : column[^1];

        foreach (var tally in new Func<object>[] { () => ColumnTally.Of(columns), () => ColumnTally.ByGroup(columns, Groups(columns.Count, 2), new(2)) })
        {
            Assert.StartsWith($"Row {row + 1}: the {name} is ", Assert.Throws<InvalidInputException>(tally).Message, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData(TimeShape.Distinct)]
    [InlineData(TimeShape.WholeDays)]
    public void Weights_that_overflow_are_refused_on_any_thread(TimeShape shape)
    {
        var columns = new KernelInput(1_100_000, shape, WeightShape.None, EntryShape.None, 1).Columns();
        columns = columns with { Weights = Array.ConvertAll(columns.Times, _ => 1e305) };

        Refused.With("scale them down", () => ColumnTally.ByGroup(columns, Groups(columns.Count, 20), new(2)));
    }

    [Fact]
    public void Groups_shared_among_threads_equal_those_of_one_thread()
    {
        var columns = new KernelInput(RowsForThreeThreads, TimeShape.Distinct, WeightShape.Quarters, EntryShape.Distinct, 1).Columns();
        var groups = Groups(columns.Count, 20);

        Assert.Equal(ColumnTally.ByGroup(columns, groups, new(1)), ColumnTally.ByGroup(columns, groups, new(3)));
    }

    private static Observation[] Items(Columns columns) => [.. Enumerable.Range(0, columns.Count).Select(row => columns[row])];

    // Some names are shared objects and some are equal copies.
    private static string[] Groups(int rows, int count)
    {
        var (random, names) = (new Random(3), Enumerable.Range(0, count).Select(group => $"group {group}").ToArray());
        return [.. Enumerable.Range(0, rows).Select(row => row % 5 == 0 ? new string(names[random.Next(count)]) : names[random.Next(count)])];
    }

    private static void AssertIsTallyOf(Observation[] items, EventTable table)
    {
        var expected = NaiveTally.Of(items);
        Assert.True(expected.SequenceEqual(table.Rows), "The rows differ.");
        Assert.True(expected.SequenceEqual(table.Scan(default(RiskSet), (_, row) => row)), "The rows that a fold sees differ.");
        Assert.DoesNotContain(table.Rows, row => double.IsNegative(row.Time));
        Assert.Equal(expected.Sum(row => row.Events), table.Events);
        Assert.Equal(items.Where(item => item.Entry > 0 && item.Entry == item.Time).Sum(item => item.Weight), table.NeverAtRisk);
    }
}
