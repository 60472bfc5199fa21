namespace Survival.Functional;

public partial record RegressionSample
{
    /// <summary>The sample in which rows with one value in the column are one subject's history. Add the other columns first.</summary>
    /// <remarks>
    /// Overlaps are refused, and rows that only continue each other are joined. Each subject counts once, and is the unit of a robust
    /// variance.
    /// If a subject has several events, variances are robust.
    /// </remarks>
    public RegressionSample WithSubjects(string name) => Followed(name, from: null);

    /// <summary>The sample of histories, with a column that names the state during each row.</summary>
    public RegressionSample WithSubjects(string name, string from) => Followed(name, from ?? throw new ArgumentNullException(nameof(from)));

    /// <summary>
    /// The rows that subjects spent in one state. With <see cref="WithCause(string)"/>, a model is then that of one transition.
    /// </summary>
    /// <remarks>A subject is in <see cref="Histories.Start"/>, and then in the state that its last cause names.</remarks>
    public RegressionSample FromState(string state)
    {
        ArgumentNullException.ThrowIfNull(state);
        var histories = Outcomes.Histories
            ?? throw new InvalidInputException("The sample has no histories; name its subjects with WithSubjects.");
        HistoryNotices.RequireStates(histories.Gaps);
        int[] rows = [.. Enumerable.Range(0, Count).Where(row => histories.States[row] == state)];
        return rows.Length > 0 ? Take(rows) : throw Require.Refusal(
            $"No row is spent in the state \"{state}\"; the states are {ValueList.From(histories.States.Levels.Order(StringComparer.Ordinal))}.");
    }

    /// <summary>The rows up to each subject's first event, if the sample has histories.</summary>
    internal RegressionSample UpToFirstEvents()
    {
        if (Outcomes.Histories is not { } histories || !histories.FollowsEvent.Contains(true))
        {
            return this;
        }

        var first = Take([.. Enumerable.Range(0, Count).Where(row => !histories.FollowsEvent[row])]);
        var cutShort = histories.Subjects.Where((_, row) => histories.FollowsEvent[row]).Distinct().Count();
        return new(first.Outcomes with { Histories = first.Outcomes.Histories! with { CutShort = cutShort } }, first.Variables, Roles);
    }

    /// <summary>
    /// The sample of checked spells, each subject's in order of time. They name their rows here, and give the times and events.
    /// </summary>
    internal RegressionSample WithSpells(IEnumerable<Leg> spells, HistoryCheck check)
    {
        var joined = new List<Leg>();
        foreach (var spell in spells)
        {
            if (joined is [.., var last] && OnlyCuts(last, spell))
            {
                joined[^1] = spell with { Entry = last.Entry };
            }
            else
            {
                joined.Add(spell);
            }
        }

        int[] ranks = [.. Enumerable.Range(0, joined.Count).OrderBy(rank => joined[rank].Row)];
        var legs = Array.ConvertAll(ranks, rank => joined[rank]);
        var taken = Take(Array.ConvertAll(legs, leg => leg.Row));
        var subjects = Array.ConvertAll(legs, leg => leg.Subject);
        var states = Categories.Of(legs.Select(leg => check.States[leg.From]));
        var outcomes = taken.Outcomes with
        {
            Times = Array.ConvertAll(legs, leg => leg.Time),
            Entries = Array.Exists(legs, leg => leg.Entry > 0) ? Array.ConvertAll(legs, leg => leg.Observation.Entry) : null,
            Events = Array.ConvertAll(legs, leg => leg.IsEvent && (Outcomes.Cause is null || check.States[leg.Event] == Outcomes.Cause)),
            Causes = Outcomes.Causes is null ? null : Categories.Of(legs.Select(leg => leg.IsEvent ? check.States[leg.Event] : "0")),
            Origins = subjects,
            Histories = new(subjects, ranks, states, Array.ConvertAll(legs, leg => leg.FollowsEvent)) { Gaps = [.. check.Gaps] },
        };
        return new(outcomes, taken.Variables, Roles);
    }

    private RegressionSample Followed(string name, string? from)
    {
        if (Outcomes.Rights is not null || Outcomes.Origins is not null || Outcomes.HasArbitrarySpells)
        {
            throw new InvalidInputException(Outcomes.Origins is null
                ? "Intervals and tallied rows have no histories."
                : "The sample is already split, or has its subjects; name them once, before splitting.");
        }

        var subjects = this[name].AsCategory().Categories!;
        var states = from is null ? null : this[from].AsCategory().Categories!;
        var builder = new HistoryBuilder(Outcomes.Weighting) { KeepsRows = true };
        for (var row = 0; row < Count; row++)
        {
            var outcome = Outcomes.Causes?[row] ?? (Outcomes.Events[row] ? HistoryRow.PlainEvent : null);
            builder.Add(
                new(
                    subjects[row],
                    Outcomes.Entries?[row] ?? 0,
                    Outcomes.Times[row],
                    outcome)
                { From = states?[row], Group = Grouped.Everyone });
        }

        var check = builder.Check();
        check.RequireNoFaults();
        var roles = from is null ? Roles.Without(name) : Roles.Without(name).Without(from);
        return new RegressionSample(Outcomes, Variables, roles).WithSpells(check.Spells, check);
    }

    private bool OnlyCuts(Leg before, Leg after) =>
        before is { IsEvent: false, HasLength: true } && after.HasLength
        && (before.Subject, before.Time, before.From) == (after.Subject, after.Entry, after.From)
        && (Outcomes.Weights?[before.Row], Outcomes.Counts?[before.Row]) == (Outcomes.Weights?[after.Row], Outcomes.Counts?[after.Row])
        && Variables.All(variable => variable[before.Row] == variable[after.Row]);
}
