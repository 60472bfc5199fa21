using Survival.Functional.Oracle;
using Seed = FsCheck.DoNotSize<int>;

namespace Survival.Functional.Tests;

public class HistoryTheorems
{
    private static readonly RecurrentOptions UntilDeath = RecurrentOptions.Default.WithCounted("ill").WithTerminal("dead");

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_vector_carried_by_products_of_blocks_is_the_vector_carried_step_by_step(int seed)
    {
        var random = new Random(seed);
        var size = 3 * seed;
        var products = new FlowProducts(size);
        for (var step = 0; step < 700; step++)
        {
            products.Add(
                [
                    .. Enumerable.Range(0, 1 + random.Next(2))
                        .Select(from => new Flow(from + random.Next(size - 1), random.Next(size), true, random.NextDouble() / 50)),
                ]);
            var from = random.Next(products.Steps + 1);
            double[] quick = [.. Enumerable.Range(0, size).Select(_ => random.NextDouble())];
            double[] plain = [.. quick];
            products.CarryForward(quick, from);
            for (var each = from; each < products.Steps; each++)
            {
                Flow.Apply(products[each], plain, stride: 1);
            }

            Assert.All(plain, (value, place) => Close.To(value, quick[place]));
        }
    }

    [Theorem(60)]
    public void States_and_times_in_them_are_the_exact_ones(Seed seed)
    {
        var rows = new RandomHistories(seed.Item) { Subjects = 8 }.States();
        var curves = MultiState.Fit(Histories.From(rows));
        foreach (var time in new double[] { 0, 3.5, 7, 40 })
        {
            var areas = curves.TimeInStates(time);
            Assert.All(curves.States, curve => Same(Exact.StateProbability(rows, curve.State, time), curve.EstimateAt(time)));
            Assert.All(areas.States, area => Same(Exact.TimeInState(rows, area.State, time), area.Time));
        }
    }

    [Theorem(3)]
    public void States_are_the_exact_ones_over_many_distinct_times(Seed seed)
    {
        var rows = new RandomHistories(seed.Item) { Subjects = 30, Lengths = 500 }.States();
        var curves = MultiState.Fit(Histories.From(rows));
        Same(
            Exact.StateProbability(rows, "dead", curves.LastTime * 0.8),
            curves.States.FirstOrDefault(curve => curve.State == "dead")?.EstimateAt(curves.LastTime * 0.8));
    }

    [Theorem]
    public void The_mean_count_is_the_exact_one(Seed seed, bool hasTerminal)
    {
        var rows = new RandomHistories(seed.Item).Repeats();
        var curve = Recurrent.Fit(Histories.From(rows), hasTerminal ? UntilDeath : UntilDeath.WithTerminal());
        Assert.All(
            RandomHistories.Times, time => Same(Exact.MeanCount(rows, ["ill"], hasTerminal ? ["dead"] : [], time), curve.EstimateAt(time)));
    }

    [Theorem]
    public void Under_sampling_weights_each_subject_is_a_cluster(Seed seed)
    {
        var rows = new RandomHistories(seed.Item) { MayBeClustered = false }.States();
        var sampled = MultiState.Fit(Histories.From(rows, Weighting.Sampling));
        var clustered = MultiState.Fit(Histories.From(rows.Select(row => row with { Cluster = row.Subject })));
        Assert.All(
            clustered.States,
            curve => Assert.All(curve.Steps, step => Same(step.Estimate, sampled[curve.State].EstimateAt(step.Time), hasSameError: true)));
    }

    [Theorem]
    public void With_two_states_it_is_Kaplan_Meier(Seed seed)
    {
        var histories = Histories.From(new RandomHistories(seed.Item).OneSpell("dead"));
        var table = histories.ToEventTable();
        var start = MultiState.Fit(histories)[Histories.Start];

        // Under late entry Greenwood's variance is not the jackknife's.
        var hasSameError = !table.HasLateEntry || table.Weighting == Weighting.Sampling;
        Assert.All(RandomHistories.Times, time => Same(KaplanMeier.Fit(table).EstimateAt(time), start.EstimateAt(time), hasSameError));
    }

    [Theorem]
    public void With_only_absorbing_states_it_is_the_cumulative_incidence(Seed seed)
    {
        var histories = Histories.From(new RandomHistories(seed.Item).OneSpell("dead", "ill", "lost"));
        var table = histories.ToCauseTable();
        var curves = MultiState.Fit(histories);
        var hasSameError = !table.AnyCause.HasLateEntry || table.AnyCause.Weighting == Weighting.Sampling;
        Assert.All(AalenJohansen.Fit(table).Causes, cause =>
            Assert.All(RandomHistories.Times, time => Same(cause.EstimateAt(time), curves[cause.Cause].EstimateAt(time), hasSameError)));
    }

    [Theorem]
    public void Without_censoring_it_is_the_share_in_each_state_with_the_binomial_variance(Seed seed)
    {
        var histories = Histories.From(
            new RandomHistories(seed.Item) { IsCensored = false, MayEnterLate = false, MayBeClustered = false }.States());
        var size = histories.Subjects.Sum(subject => subject.Spells[0].Weight);
        foreach (var curve in MultiState.Fit(histories).States)
        {
            foreach (var time in RandomHistories.Times)
            {
                string StateOf(History subject) => subject.Spells.FirstOrDefault(spell => spell.Time > time).From ?? "dead";
                var share = histories.Subjects.Where(subject => StateOf(subject) == curve.State)
                    .Sum(subject => subject.Spells[0].Weight) / size;
                Close.To(share, curve.At(time));
                Close.To(share * (1 - share) / size, curve.EstimateAt(time)!.Variance);
            }
        }
    }

    [Theorem]
    public void Probabilities_sum_to_one_and_times_in_state_to_the_limit(Seed seed)
    {
        var curves = MultiState.Fit(Histories.From(new RandomHistories(seed.Item).States()));
        foreach (var time in RandomHistories.Times.Where(time => time <= curves.LastTime))
        {
            Close.To(1, curves.States.Sum(curve => curve.At(time)));
            Close.To(time, curves.TimeInStates(time).States.Sum(state => state.Time!.Value));
        }
    }

    [Theorem]
    public void With_at_most_one_event_each_the_mean_is_Nelson_Aalen_and_if_that_is_terminal_one_less_the_survival(Seed seed)
    {
        var histories = Histories.From(new RandomHistories(seed.Item).OneSpell("dead"));
        var table = histories.ToEventTable();
        foreach (var time in RandomHistories.Times)
        {
            Close.To(NelsonAalen.Fit(table).At(time), Recurrent.Fit(histories).At(time));
            Close.To(1 - KaplanMeier.Fit(table).At(time), Recurrent.Fit(histories, RecurrentOptions.Default.WithTerminal("dead")).At(time));
        }
    }

    [Theorem]
    public void Without_censoring_the_mean_is_the_average_count_with_the_variance_of_an_average(Seed seed)
    {
        var rows = new RandomHistories(seed.Item) { IsCensored = false, MayEnterLate = false, MayBeClustered = false }.Repeats();
        var curve = Recurrent.Fit(Histories.From(rows), UntilDeath);
        foreach (var time in RandomHistories.Times)
        {
            var counts = rows.GroupBy(
                row => row.Subject,
                (_, own) => (own.First().Weight, Count: own.Count(row => row.Event == "ill" && row.Time <= time))).ToArray();
            var size = counts.Sum(each => each.Weight);
            var mean = counts.Sum(each => each.Weight * each.Count) / size;
            Close.To(mean, curve.At(time));
            Close.To(counts.Sum(each => each.Weight * Math.Pow(each.Count - mean, 2)) / size / size, curve.EstimateAt(time)!.Variance);
        }
    }

    [Theorem]
    public void Cutting_spells_shuffling_rows_and_renaming_subjects_change_no_digit(Seed seed, bool isSampled)
    {
        var random = new RandomHistories(seed.Item);
        var weighting = isSampled ? Weighting.Sampling : Weighting.Frequency;
        void Unchanged(HistoryRow[] rows, params Func<Grouped<Histories>, Table>[] tables) =>
            Assert.All(
                tables,
                table =>
                    Assert.Equal(table(Histories.ByGroup(rows, weighting)), table(Histories.ByGroup(random.Disguised(rows), weighting))));

        Unchanged(
            random.States(),
            groups => MultiState.Fit(groups).ToTable(),
            groups => MultiState.Fit(groups).Map(curves => curves.TimeInStates(3)).ToTable(),
            groups => MultiState.Transitions(groups).ToTable(),
            groups => groups.Map(group => group.ToEventTable()).ToTable(),
            groups => groups.Map(group => group.ToCauseTable()).ToTable());
        Unchanged(
            random.Repeats(),
            groups => Recurrent.Fit(groups, UntilDeath).ToTable(),
            groups => Recurrent.Test(groups, UntilDeath).ToTable());
    }

    [Theorem(60)]
    public void The_variance_of_the_test_of_mean_counts_is_the_jackknifes(Seed seed, bool hasTerminal)
    {
        const double Step = 1e-6;
        var rows = new RandomHistories(seed.Item).Repeats();
        var options = hasTerminal ? UntilDeath : UntilDeath.WithTerminal();
        ValueList<GroupScore> Scores(string? unit, double factor) => Recurrent.Test(
            Histories.ByGroup(
                rows.Select(row => (row.Cluster ?? row.Subject) == unit ? row with { Weight = row.Weight * factor } : row),
                Weighting.Sampling), options).Groups;

        var slopes = rows.Select(row => row.Cluster ?? row.Subject).Distinct()
            .Select(
                unit =>
                    Scores(unit, 1 + Step)
                        .Zip(Scores(unit, 1 - Step), (up, down) => (up.Score - down.Score) / (2 * Step))
                        .ToArray()).ToArray();
        Assert.All(Scores(null, 1), (group, index) => Close.To(slopes.Sum(slope => slope[index] * slope[index]), group.Variance, 1e-6));
    }

    [Theorem]
    public void Person_time_in_a_life_table_is_each_spells_time_in_the_interval(Seed seed, bool isSampled)
    {
        var rows = new RandomHistories(seed.Item).States();
        var table = Histories.From(rows, isSampled ? Weighting.Sampling : Weighting.Frequency).ToEventTable();
        foreach (var row in LifeTable.Fit(table, Breaks.Every(2)).Rows)
        {
            double Inside(HistoryRow spell) =>
                Math.Min(spell.Time, row.Interval.End!.Value) - Math.Max(spell.Entry!.Value, row.Interval.Start);
            var time = rows.Sum(spell => spell.Weight * Math.Max(0, Inside(spell)));
            Close.To(time, row.PersonTime);
            Close.To(time > 0 ? row.Interval.Events / time : null, row.Rate?.Value);
        }
    }

    [Theorem]
    public void A_fold_over_groups_sees_each_tables_own_rows(Seed seed)
    {
        var tables = Histories.ByGroup(new RandomHistories(seed.Item).OneSpell("dead", "ill")).Map(group => group.ToCauseTable());
        var stream = tables.ToEventStream();
        foreach (var (origin, (_, table)) in tables.Groups.Index())
        {
            var seen = stream.Scan(default(RiskSet), (_, at) => at[origin]);
            Assert.Equal(table.AnyCause.Rows, seen.Where(row => row.Events + row.Censored + row.Entered > 0));
            Assert.All(stream.Destinations, (cause, index) =>
                Close.To(table.CauseSpecific(cause).Events, stream.Fold(0.0, (sum, at) => sum + at.Count(origin, index))));
        }
    }

    private static void Same(ExactEstimate? exact, Estimate? ours)
    {
        Close.To(exact?.Value.Nearest(), ours?.Value);
        Close.To(exact?.Variance.Nearest(), ours?.Variance, 1e-11, "Variance");
    }

    private static void Same(Estimate? expected, Estimate? actual, bool hasSameError)
    {
        Close.To(expected?.Value, actual?.Value);
        Close.To(hasSameError ? expected?.Variance : actual?.Variance, actual?.Variance, what: "Variance");
    }
}
